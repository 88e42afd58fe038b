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
