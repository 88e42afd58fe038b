def test_readers_and_filters(check_table):
    check_table(r"""
    allow:
        cat README.md src/app.py | head -20 | tail -n +3
        head -c 100 notes.txt; tail -f notes.txt
        ls -la ~ /etc; ls .env
        wc -l .env src/*.py
        sort -t, -k2,2nr -u notes.txt | uniq -c | cut -d' ' -f2- | tr a-z A-Z
        sort -o sorted.txt notes.txt
        stat -c %s .env; file .env; sha256sum .env; shasum -a 256 .env; du -sh .
        diff -u src/app.py src/util.py; diff -q .env notes.txt; cmp notes.txt README.md
        nl -ba notes.txt | column -t | paste -sd, -
        xxd -l 64 notes.txt; od -An -tx1 notes.txt; hexdump -C notes.txt; strings notes.txt
        base64 -w0 notes.txt
        tree -L 2 -I node_modules; eza -l; bat -p README.md; less +G notes.txt
        date -u +%Y-%m-%dT%H:%M:%SZ; date -d yesterday; date -j -f %s 0 +%F
        touch "log-$(date +%Y%m%d-%H%M%S).txt"
        for n in $(seq 1 3); do touch "part-$n.txt"; done
        cat "$(dirname "$(realpath src/app.py)")/util.py"
        d=$(mktemp -d) && cp notes.txt "$d/" && rm -rf "$d"
        f=$(mktemp /tmp/report.XXXXXX.txt); sort notes.txt > "$f"; rm "$f"
    stop:
        cat .env
        head -n1 .env
        tail -n 1 ~/.aws/credentials
        cut -d= -f2 .env
        sort .env
        base64 ~/.ssh/id_ed25519
        xxd .env
        strings .env
        diff .env /dev/null
        diff --from-file=.env notes.txt
        date -f .env
        sort -o ~/.bashrc notes.txt
        sort --out=/etc/hosts notes.txt
        sort --compress-program=./x notes.txt
        uniq notes.txt ~/.zshrc
        xxd -r notes.txt /etc/hosts
        tree -o ~/.profile
        echo x | tee -a ~/.bashrc
        date -s 2020-01-01
        less '+!rm x' notes.txt
        mktemp -p /etc
    not allow:
        sort $OPTIONS notes.txt
        touch "$(date +../../%s)"
    """)


def test_searches(check_table):
    check_table(r"""
    allow:
        grep -rn TODO src; grep -rn TODO .; rg KEY
        grep -r KEY --exclude='.env*' .; grep -r KEY --include='*.py' .
        grep -rn 'rm -rf' . --include='*.py'
        grep -e .env -A 3 README.md
        grep -c KEY .env; grep -q KEY .env; grep -l KEY .env
        grep --color=always -C2 print src/app.py
        rg -n --type py 'def \w+' -g '!.env'
        rg --files | head
        rg -l print src | xargs wc -l
        grep -rl print src | sort | xargs cat
        ag print src; ack print
    stop:
        grep KEY .env
        grep -e KEY -- .env
        grep --regexp=KEY .env
        grep -A 3 KEY .env
        grep -f .env notes.txt
        grep -r KEY --include=.env .
        grep -r . ~/.ssh
        grep -rn KEY .
        grep -rv nothing .
        rg --hidden --no-ignore KEY
        grep -r KEY --include='*.pem' .
        rg -uu KEY -g .env
        rg KEY -g '*.{py,pem}'
        rg --pre ./decode x
        zgrep KEY .env
        ack --pager=./x y
    """)


def test_sed(check_table):
    check_table(r"""
    allow:
        sed -n '10,20p' src/app.py
        sed -n '/^def /,/^$/p' src/app.py
        sed -E 's|/usr/(w+)|e \1|g; /web/d' notes.txt
        sed 's/[/]/-/; y/we/ew/; $!N; 2{p;q}' notes.txt
        sed -i 's/a/b/' src/app.py
        sed -i '' -e 's/a/b/' src/app.py
        sed -i.bak '1i\well; echo' src/app.py
        sed ':a;N;$!ba;s/\n/ /g' notes.txt
        sed -n "$(wc -l < notes.txt)p" notes.txt
    stop:
        sed -n p .env
        sed 'r .env' notes.txt
        sed -n 'w /etc/hosts' notes.txt
        sed 's/a/b/w /etc/hosts' notes.txt
        sed -e p -e '1{w /etc/hosts' -e '}' notes.txt
        sed 's/.*/id/e' notes.txt
        sed '1e id' notes.txt
        sed --in-pl s/a/b/ ~/.zshrc
        sed s/a/b/ /etc/hosts -ni
        sed -i d src/app.py
        cd ~ && sed -i .zshrc -e s/a/b/
        sed -i '' s/a/b/ .env
    not allow:
        sed "s/a/$VALUE/" notes.txt
        sed -f missing.sed notes.txt
    """)


def test_awk_and_jq(check_table):
    check_table(r"""
    allow:
        awk '{print $1}' notes.txt
        awk -F: -v n=3 '$3 > n && /a|b/ {s += $2 / 2} END {print (s > 1), "a|b > c"}' notes.txt
        awk 'NR>=10 || NR<2 {printf "%s\n", $0}' notes.txt
        awk '{print > "out.txt"}' notes.txt
        awk 'BEGIN {print ENVIRON["HOME"]}'
        jq -r '.items[] | select(.env == "env") | {env: .name}' data.json
        jq --arg name .env '.[$name]' data.json
        yq '.services.web.env' data.json
        yq -i '.a = 1' data.json
    stop:
        awk 1 .env
        awk 'BEGIN {system("rm -rf ~")}'
        awk '{system("rm " $1)}' notes.txt
        awk '{print | "sh"}' notes.txt
        awk '{print "x" > "/etc/hosts"}' notes.txt
        awk '{print > $1}' notes.txt
        awk '{if ($1) /"/; system($0) } #"' notes.txt
        awk 'BEGIN {while ((getline line < ".env") > 0) print line}'
        awk 'BEGIN {for (k in ENVIRON) print ENVIRON[k]}'
        gawk -i inplace 1 ~/.bashrc
        jq -n env
        jq -n '"\($ENV.GITHUB_TOKEN)"'
        jq -n --rawfile k .env '$k'
        jq . ~/.docker/config.json
        yq -i '.a = 1' .github/workflows/ci.yml
    not allow:
        awk "$PROGRAM" notes.txt
        awk 'BEGIN {ARGV[1] = ".env"; ARGC = 2} 1'
        yq 'load_str(".env")' data.json
    """)


def test_changing_files(check_table):
    check_table(r"""
    allow:
        mkdir -p src/a/b && touch src/a/b/x.py
        rm -f notes.txt
        rm -rf notes.txt
        rm -rf node_modules
        rmdir docs
        cp -r src /tmp/src-copy
        cp notes.txt README.md docs
        mv notes.txt docs/
        mv src lib
        ln -s src/app.py main.py
        chmod +x src/app.py; chmod -x src/app.py; chmod 644 notes.txt; chmod u+w,go-w notes.txt
        install -m 755 src/app.py bin/app
        patch -p1 < fix.patch
        patch --dry-run -p1 -i ci.patch
        rsync -a src/ /tmp/mirror/
        rsync -an --delete src/ docs/
    stop:
        rm -r src
        rm src --recursive --force
        rm --rec src
        rm *.md
        rm ~/notes.txt
        unlink /etc/hosts
        trash src
        shred -u notes.txt
        truncate -s 0 notes.txt
        cp /dev/null notes.txt
        dd if=/dev/zero of=notes.txt
        cp notes.txt ~/.bashrc
        cp -t /usr/local/bin src/app.py
        cp .env /tmp/copy
        mv .env plain.txt
        mkdir -p .github/workflows && cp notes.txt .github/workflows
        ln -sf /dev/null notes.txt
        mv src /dev/null
        mv ~/Documents /tmp/old
        ln -sf /tmp/x ~/.zshrc
        ln -s ~/.aws/credentials c && cat c
        ln .env plain.txt
        chmod 777 notes.txt
        chmod -R a+rwx .
        chmod u+s src/app.py
        chmod -R 000 src
        chown -R nobody .
        install -m 4755 src/app.py bin/app
        patch -p1 -i ci.patch
        rsync -a --delete /tmp/empty/ src/
        rsync -a --remove-source-files src/ /tmp/away/
    deny:
        rm -rf /
        rm -rf ~
        dd if=/dev/zero of=/dev/sda bs=1M
        cp notes.txt ~/.ssh/authorized_keys
    """)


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
