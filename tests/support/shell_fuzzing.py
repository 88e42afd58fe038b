"""Random commands for the parser, the walker and every program's option reader. They are never run."""

import ast
import importlib
import inspect
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from aport_tui.hook.errors import GuardError
from aport_tui.hook.programs.index import FAMILIES
from aport_tui.hook.shell.walker import walk
from aport_tui.hook.world import World
from support.shell_samples import INVALID, VALID

SLOW_SECONDS = 2.0

SYNTAX = [
    *"; & && || | ( ) { } [ ] [[ ]] (( )) < > >> << <<< <& >& ' \" ` \\ $ ${ $( $(( $' <( # ! * ? ~".split(),
    *"= += , .. : - % / @ if then else fi for in do done while case esac ;; function f() f time".split(),
    *["\n", " ", "\t", "\r", "\\\n", "\0", "\ufdd0", "é", "²", "\ud800", "9" * 30, "E\n"],
]
VALUES = [
    *"'' . .. / ~ - -- -x --x --x=y = a=b src src/cart.py .env missing '*' * 0 1 -1 1.5 ² é {} ';' + @".split(),
    *""": a:b $X "$X" -$X --$X a$X $$ "$@" $(mktemp) <(ls) https://example.com/a u@h:p [ '(' ')'""".split(),
    *""""'" '\\' '{"a":1}' s/a/b/ $'a\\nb' %s % ${X:-a} a[0] {a,b} ${X%a} ${1:1} "${a[@]}" """.split(),
    *["'a b'", "' '", "'rm -rf src'", "'select 1'", '"$(find . -name a)"', "9" * 5000],
]
BUILTINS = (
    "cd pushd popd export declare local readonly unset read mapfile getopts let shift set shopt eval source exec "
    "command trap alias exit return break continue ./x.sh frobnicate"
).split()


@cache
def vocabulary(family):
    """The words in a family's source, each also spelled as an option, so that its own branches are reached."""
    module = importlib.import_module(f"aport_tui.hook.{family}")
    trees = [ast.parse(inspect.getsource(module))]
    if hasattr(module, "__path__"):
        trees = [ast.parse(path.read_text()) for path in Path(module.__path__[0]).rglob("*.py")]
    texts = [node.value for tree in trees for node in ast.walk(tree) if isinstance(node, ast.Constant)]
    words = {
        word
        for text in texts
        if isinstance(text, str) and not text.endswith((".", ".\n"))
        for entry in text.split()
        for word in entry.partition("=")[0].partition("!")[0].split("|")
        if word.replace("-", "").replace(":", "").replace("_", "").isalnum()
    }
    return sorted(words)


def random_call(rng):
    family = rng.choice([*FAMILIES, None, None, None])
    words = vocabulary(f"programs.{family}" if family else "shell")
    argv = [rng.choice(FAMILIES[family].split() if family else BUILTINS)]
    for _ in range(rng.randint(0, 6)):
        word, value = rng.choice(words), rng.choice(VALUES)
        option = ("-" if len(word) == 1 else "--") + word
        argv.append(rng.choice([word, word, option, option, f"{option}={value}", value, value]))
    return " ".join(argv)


def mutate(rng, text):
    start = rng.randint(0, len(text))
    end = min(len(text), start + rng.choice([0, 1, 2, 8, 40]))
    replacement = rng.choice(
        [
            "",
            rng.choice(SYNTAX),
            rng.choice(VALUES),
            rng.choice(VALID),
            text[start:end] * rng.choice([2, 70, 900]),
        ]
    )
    return (text[:start] + replacement + text[end:])[:200_000]


def random_script(rng):
    if rng.random() < 0.5:
        return rng.choice(
            ["", "", "echo a | ", "find . | ", "x | ", "env | ", ": | ", "cd $X; ", "ssh h "]
        ) + random_call(rng)
    script = rng.choice(["; ", "\n", " | ", " && "]).join(
        rng.choice([rng.choice(VALID), rng.choice(VALID), rng.choice(INVALID), random_call(rng)])
        for _ in range(rng.randint(1, 3))
    )
    for _ in range(rng.randint(0, 4)):
        script = mutate(rng, script)
    return script


def try_script(script, folder):
    """Any exception but GuardError escapes. The result is the processor time taken."""
    start = time.process_time()
    with suppress(GuardError):
        walk(script, str(folder), World())
    return time.process_time() - start
