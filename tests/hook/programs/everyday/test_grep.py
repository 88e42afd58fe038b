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
