"""The targets, tags and items that checkpoints and safeguards are built on."""

import pytest

from aport_tui.hook import effects as fx
from aport_tui.hook.words import display


@pytest.fixture
def effects_of(judge, shop):
    def short(path):
        return display(path).replace(f"{shop}/", "").replace(str(shop), ".")

    def effects(command, *kinds):
        stated = (finding.effect for finding in judge(command).findings)
        return [
            " ".join((effect.kind, short(effect.target), *effect.tags, *map(short, effect.items)))
            for effect in stated
            if effect.kind in kinds
        ]

    return effects


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("cp notes.txt docs", ["write docs/notes.txt"]),
        ("cp -rT src docs", ["write docs recursive"]),
        ("cp -r src/. docs", ["write docs recursive"]),
        ("cp -t docs notes.txt src/app.py", ["write docs/notes.txt", "write docs/app.py"]),
        ("mkdir new && cp notes.txt new", ["write new create", "write new/notes.txt"]),
        ("mv src docs", ["delete src moved recursive", "write docs/src recursive"]),
        ("rm -rf src notes.txt", ["delete src recursive", "delete notes.txt"]),
        ("sed -i.bak s/a/b/ notes.txt", ["write notes.txt", "write notes.txt.bak"]),
        ("gzip notes.txt", ["write notes.txt.gz", "delete notes.txt moved"]),
        ("patch -p1 -i fix.patch", ["write src/app.py"]),
        ("curl -O https://example.com/a/b.tgz?x=1", ["write b.tgz"]),
    ],
)
def test_changes_name_the_real_files(effects_of, command, expected):
    assert effects_of(command, fx.WRITE, fx.DELETE) == expected


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("git -C src checkout -- app.py", ["discard . tracked src/app.py"]),
        ("git restore 'src/*.py'", ["discard . tracked src"]),
        ("git restore :/", ["discard . tracked"]),
        ("git reset --hard HEAD~1", ["discard . tracked", "rewrite . recoverable ref HEAD"]),
        ("git -C src clean -fdx", ["discard . untracked ignored src"]),
        ("git clean -fX", ["discard . ignored ."]),
        ("git stash drop 2", ["discard . ref stash@{2}"]),
        ("git branch -D a b", ["discard . ref refs/heads/a refs/heads/b"]),
        ("git add src", ["record . stage src"]),
        ("git commit -anm x", ["record . commit stage no-verify"]),
        ("git push origin a +b:c", ["push a .", "push c force ."]),
    ],
)
def test_git_says_what_it_touches(effects_of, command, expected):
    assert effects_of(command, fx.DISCARD, fx.REWRITE, fx.RECORD, fx.PUSH) == expected


def test_a_push_follows_the_configured_upstream(effects_of, shop):
    (shop / ".git/config").write_text(
        '[push]\r\n default = "upstream" # as we like it\r\n[branch "topic"]\r\n merge = refs/heads/main\r\n'
    )
    assert effects_of("git push", fx.PUSH) == ["push main ."]
