"""Whenever bash runs a command hidden in random punctuation, we see it, or say that we cannot.

Bash gets no PATH, loops or redirections here: all that it can do is call `hit`, which prints a word.
"""

import random
import subprocess

PUNCTUATION = [
    *"' \" \\ ` $ ${ ${v:- ${v# ${v/ } { $( ) ( $(( )) $' $[ ] [ # ; | && v= v[ ]= , : echo E".split(),
    *["\n", " ", " ", "\\\n", "<<E\n", "<<'E'\n", "\nE\n", "<<<", "[[ ", " ]]", "case v in ", " esac", ";;"],
]
HITS = ["$(hit)", "`hit`", ";hit;", "\nhit\n", "<(hit)", "hit"]
PAIRS = [
    *(("'", "'"), ('"', '"'), ("`", "`"), ("$(", ")"), ("${v:-", "}"), ("${v#", "}"), ("${v/", "}"), ("$'", "'")),
    *(("$((", "))"), ("${v[", "]}"), ("<<E\n", "\nE\n"), ("<<'E'\n", "\nE\n"), ("#", "\n"), ("$(: ", ")")),
]  # fmt: skip
RUNNER = r"""
PATH=/nonexistent; hit() { printf '%s\n' "$number" >&9; }; exec 9>&1 >/dev/null 2>&1 </dev/null; number=0
for script; do (set --; eval "$script"; wait); number=$((number + 1)); done
"""


def hidden_command(rng):
    script = rng.choice(HITS)
    for _ in range(rng.randint(1, 4)):
        before, after = rng.choice(PAIRS) if rng.random() < 0.6 else ("", "")
        noise = ["".join(rng.choices(PUNCTUATION, k=rng.choice([0, 0, 1, 2]))) for _ in range(2)]
        script = before + noise[0] + script + noise[1] + after
    return rng.choice(["", ": ", ": ", "v=1; : "]) + script


def missed(bash, parts, folder, scripts):
    """How many ran the command, and those in which we failed to see it."""
    printed = subprocess.run([bash, "-c", RUNNER, "bash", *scripts], cwd=folder, capture_output=True).stdout
    ran = [scripts[int(number)] for number in set(printed.split())]
    return len(ran), [script for script in ran if not any(map(shows_hit, parts(script)))]


def shows_hit(part):
    return part.argv[:1] == ["hit"] or any(effect.kind == "opaque" for effect in part.effects)


def test_no_command_hides_from_the_parser(bash, parts, project):
    rng = random.Random(1)
    ran, unseen = missed(bash, parts, project, [hidden_command(rng) for _ in range(1000)])
    assert ran > 100
    assert unseen == []
