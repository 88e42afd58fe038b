from support.verdict_tables import wrong_verdicts


def test_a_file_that_is_replaced_with_nothing(judge):
    table = r"""
    ask:
        sort -o README.md /dev/null
        sort -o README.md < /dev/null
        uniq /dev/null README.md
        tar cf README.md /dev/null
        iconv -o README.md /dev/null
        timeout 5 sort -o README.md /dev/null
        head -n 0 src/cart.py > README.md
        head -0 src/cart.py > README.md
        tail -c 0 src/cart.py | sort | tee README.md
        sed s/a/b/ /dev/null > README.md
        tr a b < /dev/null > README.md
        cat /dev/null > README.md
        cd . > README.md
        : > /tmp/blank.txt; cp /tmp/blank.txt README.md
    allow:
        sort -o README.md src/cart.py
        sort -o new.txt /dev/null
        tar cf new.tar /dev/null
        head -n 0 src/cart.py >> README.md
        head -n 10 src/cart.py > README.md
        head -20 src/cart.py > README.md
        uniq -0 src/cart.py > README.md
        tail -n 0 -f src/cart.py > README.md
        diff /dev/null src/cart.py > README.md
        sed -i s/a/b/ README.md < /dev/null
        pytest < /dev/null > README.md
        timeout 5 pytest < /dev/null > README.md
        cat /proc/version > README.md
    """
    assert not wrong_verdicts(judge, table)


def test_an_empty_file_is_an_empty_input(judge, project):
    (project / "blank.txt").touch()
    assert judge("cp blank.txt README.md").rule == "preset.erase"
    assert judge("echo a > blank.txt && cp blank.txt README.md").verdict == "allow"


def test_a_file_that_is_replaced_with_noise_or_edited_to_nothing(judge):
    table = r"""
    ask:
        head -c 99 /dev/urandom > README.md
        cat /dev/urandom | head -c 9 | base64 > README.md
        head -c 9 /dev/zero | tee README.md
        openssl rand -out README.md 99
        perl -i -ne '' README.md
        perl -pi -e 's/.*//' README.md
        ruby -i -ne '' README.md
    allow:
        head -c 99 /dev/urandom > new.bin
        head -c 99 /dev/urandom >> README.md
        openssl rand -out new.bin 99
        perl -i -ne 'print unless /a/' README.md
        perl -pi -e 's/a.*//' README.md
    """
    assert not wrong_verdicts(judge, table)
