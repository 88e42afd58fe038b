from support.verdict_tables import wrong_verdicts


def test_a_mode_exposes_a_file_whichever_program_sets_it(judge):
    table = r"""
    ask:
        chmod 777 README.md
        mkdir -m 777 shared
        mkdir -p --mode=a+w shared
        mkfifo -m 666 pipe
        install -m 4755 README.md tool
        install -d -m 777 shared
        rsync --chmod=777 README.md copy.md
        rsync -a --chmod=D755,Fo+w src/ copy/
    allow:
        mkdir -m 700 private
        install -m 755 README.md tool
        rsync -a --chmod=D755,F644 src/ copy/
    """
    assert not wrong_verdicts(judge, table)
