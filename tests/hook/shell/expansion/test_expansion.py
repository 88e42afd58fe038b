"""Words expand as in bash. The only thing that bash runs here is `printf`, in a scratch project."""

import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aport_tui.hook.words import FOUND, TOKEN, UNKNOWN, GlobMatch

SETUP = "e=; s='a  b'; p=src/app.tar.gz; g='src/*.py'; t=' x '; a=(1 '2 3' ''); set -- one 'two three'; "

WORDS = r"""
a 'b c' "d e" f\ g '' ""
"a\"b\$c\\d\e" 'a\b' $'a\tb\x41\101\'\u00e9' $"a" $ a$ "$" $'a\0b'c
$s "$s" x$s"y" $e "$e" $e$e ''$e x${t}y $t
$1 $2 "$2" $3 $# "$@" $@ "$*" $* "x$@y" "${@:2}"
${a[0]} "${a[1]}" "${a[@]}" ${a[@]} "${a[*]}" ${#a[@]} $a "${a[@]:1}" "${a[7]}"
${e:-d} ${e-d} ${s:+y} "${e:+y}" ${e:-a b} "${e:-a b}" ${e:-"a b"} ${e:-~} "${e:-~}" ${e:-$s}
${e:=new} $e
${p#*.} ${p##*.} ${p%.*} ${p%%.*} ${p##*/} ${p%/*} ${p#"src"} ${p#'*'} ${#p}
${p/a/X} ${p//a/X} ${p/#src/lib} ${p/%gz/xz} ${p//[a-c]} ${p//\//_} ${p:4} ${p:4:3} ${p^} ${p^^}
{a,b} x{a,b}y {a,b}{1,2} {a,{b,c}} {a} {} {a,} x{,} '{a,b}' {a\,b} {a,b {$s,c} {a}{b,c}
{1..3} {3..1} {01..03} {a..c} {1..7..3} {-1..1} {1..a} {1..}
~ ~/a "~" \~ a~ ~/"a b" x=~/a x=a:~/b --x=~/a {~,a}/b $HOME ~+
src/*.py "src/*.py" src/\*.py $g "$g" */ */*.md .e* src/[a-c]* src/[!c]* src/?art.py no*match [ a[ [[:upper:]]*
$(echo a b) "$(echo a b)" `echo c` "$(printf '%s-%s\n' a b c)" $(echo) "$(pwd)" "$(cd src && pwd)"
"$(printf '%03d|%-3s|%%|%b' 7 a 'x\ty')" "$(echo -n a)" "$(echo -e 'a\tb')" "$(cat <<< $s)"
""".strip().split("\n")

SCRIPTS = [
    "IFS=:; v=a::b:; show $v",
    "IFS=': '; v=' a : b  c'; show $v",
    "IFS=; show $s",
    'IFS=,; show "$*"',
    'v=1; v+=2; a+=(4); show $v "${a[@]}"',
    "v=1; v=2 show $v",
    "v=1; v=2 true; show $v",
    "v=1; (v=2); show $v",
    "v=1 w=$v; show $w",
    'f() { local s=in; v=$1; }; f x; show "$s" $v $1',
    'shift; show "$@"',
    "unset s; show ${s-gone}",
    'export v=$s; show "$v"',
    "v=s; show ${!v}",
    'read -r v w <<< "x y z"; show "$v" "$w"',
    'IFS=: read v w <<< "x:y"; show "$v" "$w" $s',
    'printf -v v "%s." a b; show $v',
    "for v in a b; do w=$v; done; show $w",
    "set -f; show src/*",
    "shopt -s dotglob; show *env*",
    "cd src; show * $PWD",
    "pushd src >/dev/null; popd >/dev/null; show $PWD",
    'show "$(cat <<E\n$s \\$s "q" \\\nx\nE\n)"',
    "show \"$(cat <<-'E'\n\t$s\n\tE\n)\"",
    "eval 'v=$1'; show $v",
]


def compare(bash, parts, project, script):
    script = SETUP + script.replace("show", r"printf '%s\0' start")
    printed = subprocess.run([bash, "-c", script], cwd=project, capture_output=True, text=True).stdout
    ours = [part.argv[2:] for part in parts(script) if part.argv[2:3] == ["start"]]
    assert ours == [printed.split("\0")[:-1]]


@pytest.mark.parametrize("script", [f"show {words}" for words in WORDS] + SCRIPTS)
def test_agrees_with_bash(bash, parts, project, script):
    compare(bash, parts, project, script)


PIECES = """a / . , { } {x,y} * ? ' ' '' "" $s "$s" $e ${t} "$@" $* \\  ${e:-$t} src/ "${a[@]}" """.split()


@given(st.lists(st.sampled_from([piece for piece in PIECES if piece not in ("'", "\\", "/")]), max_size=5))
def test_any_mix_of_pieces_agrees_with_bash(bash, parts, project, pieces):
    compare(bash, parts, project, "show x" + "".join(piece + "''" for piece in pieces))


@pytest.mark.parametrize(
    ("script", "expected"),
    [
        ('echo "$OUTSIDE/a"', [UNKNOWN + "/a"]),
        ("echo a/$OUTSIDE.b", ["a/" + UNKNOWN, UNKNOWN + ".b"]),
        ('echo "${OUTSIDE:-a}"', [UNKNOWN]),
        ("echo $? $$ $RANDOM $((1 + 2))", [TOKEN] * 4),
        ("echo ${TMPDIR:-/tmp}/a", ["/tmp/a"]),
        ("echo $(mktemp -d)", ["/tmp/tmp." + TOKEN]),
        ("echo $(find src -name '*.py')", [f"src/{FOUND}.py"]),
        ('echo "$(mktemp; frobnicate)"', [f"/tmp/tmp.{TOKEN}\n{UNKNOWN}"]),
        ('echo "$(cd missing && pwd)"', [UNKNOWN]),
        ('echo "$(pwd > /dev/null)"', [""]),
        ('v=a; test -f x && v=b; echo "$v"', [UNKNOWN]),
        ('v=a; while test -f x; do w=$v; v=b; done; echo "$v"', [UNKNOWN]),
        ("i=0; while test -f x; do i=$((i + 1)); done; echo $i", [TOKEN]),
        ('readonly v=a; v=b; echo "$v"', [UNKNOWN]),
        ('v=a; read v; echo "$v"', [UNKNOWN]),
        ("echo {1..100000}", ["1", TOKEN, "100000"]),
    ],
)
def test_what_cannot_be_known_is_marked(parts, script, expected):
    assert parts(script)[-1].argv[1:] == expected


def test_a_match_stays_a_match_through_a_variable(parts):
    (word,) = parts('for f in docs/*; do g=$f; echo "${g%.md}.txt"; done')[-1].argv[1:]
    assert isinstance(word, GlobMatch)
    assert (word, word.pattern) == ("docs/guide.txt", "docs/*")


def test_a_huge_glob_ends_in_a_marker(parts, project):
    for number in range(600):
        (project / f"docs/{number}.txt").touch()
    argv = parts("echo docs/*.txt")[0].argv
    assert (len(argv), argv[-1]) == (502, f"docs/{FOUND}.txt")
