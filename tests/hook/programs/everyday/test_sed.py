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
