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
