"""Whatever folder and values bash really reaches in a random script, the walker has judged.

The scripts only move between a scratch project's folders, set variables and print them.
"""

import random
import subprocess

from aport_tui.hook.words import TOKEN, UNKNOWN

STEPS = [
    *("cd src", "cd missing", 'cd "$top"', 'cd "$top/docs"', "cd -", "pushd src", "popd", 'cd "$v"'),
    *("v=src", "v=docs", "w=$v", "v=", "unset v", "v+=x", "export w=e", "local v=l", "declare w=d", "readonly w"),
    *("read v <<< r", "v=$(echo s)", "w=${v:-n}", ": ${v:=q}", "v=p true", "((v = 1))", "set -- a b", "shift"),
    *("true", "false", "test -d src", "test -d missing", "set -e", "set +e", "exit", "return", "break", "continue"),
    *["SHOW"] * 8,
]  # fmt: skip
FORMS = [
    *("A; B", "A; B", "A; B", "A && B", "A || B", "A && B || C", "( A )", "! A", "A | B", "v=$(A)", "v=t eval 'Q'"),
    *("if A; then B; fi", "if A; then B; else C; fi", "for v in src x; do A; done", "for i in 1 2; do A; B; done"),
    *("while A; do B; break; done", "case $v in src) A;; x) B;& *) C;; esac", "fN() { A; B; }; fN z", "A < missing"),
    *("while read i; do A; done <<< $'1\\n2'", "trap 'Q' EXIT", "A & wait"),
]  # fmt: skip
PRELUDE = "top=$PWD; v=0; w=0; set -- 1; "
SHOW = 'printf "%s|%s|%s|%s\\0" "$PWD" "$v" "$w" "$1" >&9'


def random_script(rng, depth):
    if not depth or rng.random() < 0.15:
        return rng.choice(STEPS)
    form = rng.choice(FORMS).replace("N", str(depth))
    in_while = form.startswith("while A")
    pieces = []
    for char in form:
        piece = f"{{ {random_script(rng, depth - 1)}; }}" if char in "ABC" else char
        pieces.append(rng.choice(STEPS) if char == "Q" else piece)
    script = "".join(pieces)
    return script.replace("continue", ":") if in_while else script


def covers(ours, real):
    return all(a == b or UNKNOWN in a or TOKEN in a for a, b in zip(ours, real, strict=True))


def unjudged(bash, parts, project, script):
    """What bash printed, and the lines of it that no part accounts for."""
    script = PRELUDE + script.replace("SHOW", SHOW) + "; " + SHOW
    runner = [bash, "-c", "exec 9>&1 >/dev/null 2>&1; " + script]
    printed = subprocess.run(
        runner, cwd=project, stdin=subprocess.DEVNULL, capture_output=True, text=True
    ).stdout
    shown = [part.argv[2:] for part in parts(script) if part.argv[:1] == ["printf"]]
    lines = printed.split("\0")[:-1]
    return lines, [line for line in lines if not any(covers(ours, line.split("|")) for ours in shown)]


def test_every_state_that_bash_reaches_is_judged(bash, parts, project):
    rng, compared = random.Random(1), 0
    for _ in range(200):
        script = random_script(rng, 3)
        lines, missed = unjudged(bash, parts, project, script)
        assert missed == [], script
        compared += len(lines)
    assert compared > 200
