"""Following folders, variables and files to what a script would really touch. Nothing here is run."""

import pytest

from aport_tui.hook.words import UNKNOWN


@pytest.mark.parametrize(
    ("script", "deleted"),
    [
        ("cd src; rm a", ["src/a"]),
        ("cd missing && rm a", ["missing/a"]),
        ("cd missing; rm a", ["missing/a", "a"]),
        ("cd missing || exit 1; rm a", ["missing/a"]),
        ("cd missing || (exit 1); rm a", ["missing/a", "a"]),
        ("cd missing || return; rm a", ["missing/a", "a"]),
        ("cd missing || echo no && rm a", ["missing/a", "a"]),
        ("set -e; cd missing; rm a", ["missing/a"]),
        ("set -e; cd missing && true; rm a", ["missing/a", "a"]),
        ("set -e; set +e; cd missing; rm a", ["missing/a", "a"]),
        ("if cd missing; then rm a; else rm b; fi", ["missing/a", "b"]),
        ("mkdir -p new/x; cd new; rm a", ["new/a"]),
        ("mkdir new/x; cd new/x; rm a", ["new/x/a", "a"]),
        ("test -f x && mkdir new; cd new; rm a", ["new/a", "a"]),
        ("rm -r src; cd src; rm a", ["src", "src/a", "a"]),
        ("cd missing/../src; rm a", ["src/a", "a"]),
        ("cd src < missing; rm a", ["src/a", "a"]),
        ("mkdir src || cd docs; rm a", ["a", "docs/a"]),
        ("echo > missing/f || cd docs; rm a", ["a", "docs/a"]),
        ("mkdir -p new && cd $_; rm a", ["new/a"]),
        ("ls || exit; t=a; trap 'rm $t' EXIT", ["a"]),
        ("v=a; ((w = v + 1)); rm $v", ["a"]),
        ('v=a; ((0 && (v = 1))); rm -- "$v"', [UNKNOWN]),
        ('v=a; v=b :; rm -- "$v"', [UNKNOWN]),
        ("local v=1 || cd docs; rm a", ["a", "docs/a"]),
        ("ln -s a b; rm " + "b/" * 100, [UNKNOWN]),
        ('v=a; for i in 1; do v=b eval break; done; rm -- "$v"', [UNKNOWN]),
        ("(cd src); rm a", ["a"]),
        ("cd src | cat; rm a", ["a"]),
        ("cd src & rm a", ["a"]),
        ("{ cd src; }; rm a", ["src/a"]),
        ("cd src; cd -; rm a", ["a"]),
        ("cd; rm a", ["~/a"]),
        ("command cd src; builtin cd ..; eval cd docs; rm a", ["docs/a"]),
        ("env cd src; rm a", ["a"]),
        ("f() { cd src; }; f; rm a", ["src/a"]),
        ('cd "$D" && rm a', [UNKNOWN + "/a"]),
        ("CDPATH=/ cd etc && rm a", [UNKNOWN + "/a"]),
        ("for d in src docs; do (cd $d && rm a); done", ["src/a", "docs/a"]),
        ('for f in a b; do test -f x && break; v=$f; done; rm -- "$v"', [UNKNOWN]),
        ("printf 'a\\nb\\n' | while read f; do rm $f; done", ["a", "b"]),
        ("f() { rm \"$@\"; }; f a 'b c'", ["a", "b c"]),
        ('f() { test -f x && local v=1; v=b; }; v=a; f; rm -- "$v"', [UNKNOWN]),
        ("(rm() { :; }); rm a", ["a"]),
        ("rm() { :; }; command rm a; bash -c 'rm b'", ["a", "b"]),
        ("rm() { :; }; unset -f rm; rm a", ["a"]),
        ("trap 'rm $t' EXIT; t=a; t=b", ["b"]),
        ("v=a; export w=b; sh -c 'rm -- \"$v\" $w $1' sh c", [UNKNOWN, "b", "c"]),
        ("true || rm a; exit; rm b", ["a", "b"]),
        ("ln -s ~ k && rm k/a", ["~/a"]),
        ("echo 'rm a' > x.sh; echo 'rm b' >> x.sh; sh x.sh", ["a", "b"]),
        ("echo a > list; xargs rm < list", ["a"]),
        ("touch docs/new.md; rm docs/*", ["docs/guide.md", "docs/new.md"]),
        ("ssh box 'cd /srv && rm a* ~/b'", ["/srv/a*", "~/b"]),
    ],
)
def test_deletes(targets, script, deleted):
    assert targets(script) == deleted


@pytest.mark.parametrize(
    "script",
    [
        "echo $(X) `true`",
        'echo "`X`"',
        "v=$(X)",
        "v=(a $(X))",
        "v[$(X)]=1",
        "export v=$(X)",
        "echo $((1 + $(X)))",
        "echo $(( '$(X)' ))",
        "echo $[$(X)]",
        "(( $(X) ))",
        "echo ${v:-$(X)}",
        "echo \"${v:-'$(X)'}\"",
        "echo ${v:-<(X)}",
        "echo ${v#$(X)}",
        "echo ${v/a/$(X)}",
        "echo ${v:$(X)}",
        "echo ${v[$(X)]}",
        "echo {a,$(X)}",
        "echo > $(X)",
        "cat <<< $(X)",
        "cat <<E\n$(X)\nE",
        "cat <<E\n'`X`'\nE",
        "cat <<E\nE\\\n\nX\nE",
        "echo $(cat <<E\na\nE)\nX",
        "cat <(X)",
        "echo > >(X)",
        "[[ -n $(X) ]]",
        "[[ a =~ ($(X)) ]]",
        "case $(X) in a) ;; esac",
        "case a in $(X)) ;; esac",
        "for v in $(X); do :; done",
        "for ((i = $(X); ; )); do :; done",
        "{ :; } < $(X)",
        "echo a#b; X",
        "echo a # b \\\nX",
        "coproc X",
        "alias l='X'",
        "PAGER='X' git log",
    ],
)
def test_finds_a_command_wherever_it_can_stand(targets, script):
    assert set(targets(script.replace("X", "rm a"))) == {"a"}


@pytest.mark.parametrize(
    "script",
    [
        "echo '$(X)' \"\\$(X)\" \\`X\\`",
        "cat <<'E'\n$(X)\nE",
        "cat <<E\nX\n\\$(X)\nE",
        "echo a # ; X",
        "git commit -m 'X'",
        "grep -r 'X' src",
        "frobnicate --message 'X'",
        "bash -n -c 'X'",
    ],
)
def test_text_is_data(targets, script):
    assert targets(script.replace("X", "rm a")) == []


@pytest.mark.parametrize(
    ("script", "tags", "content"),
    [
        ("echo a > f", {"redirect"}, "a\n"),
        ("echo a >> f", {"redirect", "append"}, "a\n"),
        ("cat > f <<E\na\nE", {"redirect"}, "a\n"),
        ("{ echo a; echo b; } > f", {"redirect"}, "a\nb\n"),
        ("git log > f", {"redirect"}, None),
        ("echo a 2> f", {"redirect"}, None),
        ("echo a >& f", {"redirect"}, "a\n"),
        ("sort f > f", {"redirect", "erase"}, None),
        ("cat f | sort > f", {"redirect", "erase"}, None),
        ("> f", {"redirect", "erase"}, ""),
        (": > f", {"redirect", "erase"}, ""),
        ("cat /dev/null > f", {"redirect", "erase"}, ""),
        ("echo a > f > /dev/null", {"redirect", "erase"}, ""),
    ],
)
def test_redirections(parts, project, script, tags, content):
    (write,) = [effect for part in parts(script) for effect in part.effects if effect.kind == "write"]
    assert (write.target, set(write.tags), write.content) == (str(project / "f"), tags, content)


def test_streams_are_not_files(parts):
    assert parts("true >/dev/null 2>&1 >&2 3>&- </dev/null 2>/dev/stderr")[0].effects == []


def test_a_task_definition_keeps_only_what_we_understand(parts, project):
    (project / "package.json").write_text('{"scripts": {"test": "frobnicate && cat \\"$F\\"; rm -r src"}}')
    inner = [part for part in parts("npm test") if part.origin]
    assert [effect.kind for part in inner for effect in part.effects] == ["delete"]
