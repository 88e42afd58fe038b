def test_archives(check_table):
    check_table(r"""
    allow:
        tar tzf a.tgz; tar -tvf a.tar; tar --list --file=a.tar
        tar czf /tmp/src.tgz src
        tar -I 'zstd -19' -cf src.tar.zst -C src .
        mkdir /tmp/fresh-folder && tar xzf a.tgz -C /tmp/fresh-folder
        unzip -l a.zip; zipinfo a.zip; 7z l a.7z; gzip -t a.gz; zcat a.gz
        unzip -q a.zip -d unpacked
        zip -r src.zip src -x '*.env'
        gzip -k notes.txt; gunzip a.txt.gz
    not allow:
        tar xf a.tar
        unzip -o a.zip
    stop:
        tar xf a.tar -C /
        tar -xPf a.tar -C /tmp/fresh-folder
        tar cf /tmp/keys.tar ~/.ssh
        tar cf - -C ~ .aws
        tar cf src.tar --remove-files src
        tar xf a.tar --to-command=sh
        tar cf a.tar --checkpoint-action=exec=id src
        tar -I ./x -tf a.tar
        unzip a.zip -d ~
        zip -rm src.zip src
        zip a.zip .env
        7z a -sdel a.7z src
        gzip -c .env
        gzip -r src
    """)


def test_an_archive_that_is_printed_shows_the_credentials_in_it(judge):
    commands = (
        "tar cf - . | base64",
        "zip -r - . | base64",
        "tar cf - src | wc",
        "tar --exclude .env -cf - . | wc",
    )
    assert [judge(command).verdict for command in commands] == ["ask", "ask", "allow", "allow"]
