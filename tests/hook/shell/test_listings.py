from support.verdict_tables import wrong_verdicts


def test_the_environment_may_be_listed_without_its_secrets(judge):
    table = r"""
    allow:
        env | cut -d= -f1
        printenv | sort | cut -d '=' -f 1 | head
        env | grep -i proxy | cut -d= -f1
        env | awk -F= '{ print $1 }'
        env | sed 's/=.*//'
        env | wc -l
        env | grep -c TOKEN
        env | grep -q '^CI='
        env | grep '^NODE_ENV='
        env | grep -E '^(PATH|HOME)='
        env | grep -i -e '^lang=' -e '^tz=\|^term='
    ask:
        env | sort
        env | grep NODE
        env | grep '^AWS'
        printenv | grep -i -e token -e secret
        env | grep '^GITHUB_TOKEN='
        env | grep -E '^(PATH|API_KEY)='
        env | grep -E '^PATH=|A'
        env | grep -E '^(A)|(B)='
        env | grep -v '^PATH='
        env | grep -A9 '^PATH='
        env | grep -z '^PATH='
        env | grep "^$NAME="
        env | cut -d= -f2
        env | cut -d= -f1-
        env | cut -d= -f1 --complement
        env | cut -f1
        env | grep -o '[^=]*$' | cut -d= -f1
        env | rev | cut -d= -f1
        env | tee /dev/stderr | cut -d= -f1
        env | sort >&2 | cut -d= -f1
        env >&2 | cut -d= -f1
        env | { cat; cut -d= -f1; }
        env | grep '^A=' $(cat >&2)
        env | ./cut -d= -f1
        cut() { cat; }; env | cut -d= -f1
    """
    assert not wrong_verdicts(judge, table)
