"""Harmless commands are run in a scratch folder: every file that changes must be one that we stated."""

import shutil
import subprocess

import pytest

from aport_tui.hook import effects as fx
from aport_tui.hook.targets import is_within

COMMANDS = [
    "cp notes.txt README.md docs",
    "cp -R src docs",
    "cp -R src/. docs",
    "cp -R src copy",
    "mv notes.txt README.md",
    "mv src docs/",
    "ln -s ../notes.txt docs",
    "install -m 644 notes.txt docs",
    "sed -i.bak -e s/one/two/ notes.txt",
    "sed -n -e 's/one/two/w out.txt' notes.txt",
    "awk '{ print $1 > \"out.txt\" }' notes.txt",
    "sort -ro out.txt notes.txt",
    "uniq notes.txt out.txt",
    "tee a.txt docs/b.txt < notes.txt",
    "dd if=notes.txt of=out.txt",
    "gzip notes.txt",
    "tar czf out.tgz -C src app.py",
    "patch -p1 -i fix.patch",
    "split -l 1 notes.txt part-",
]


def snapshot(folder):
    return {str(path): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("command", COMMANDS)
def test_stated_effects_cover_what_changes(judge, shop, command):
    if not shutil.which(command.split()[0]):
        pytest.skip("not installed")
    effects = [finding.effect for finding in judge(command).findings]
    stated = [effect for effect in effects if effect.kind in (fx.WRITE, fx.DELETE)]
    before = snapshot(shop)
    subprocess.run(["sh", "-c", command], cwd=shop, check=True, capture_output=True)
    after = snapshot(shop)

    def is_stated(path):
        return any(
            is_within(path, effect.target) if fx.RECURSIVE in effect.tags else path == effect.target
            for effect in stated
        )

    changed = [path for path in before | after if before.get(path) != after.get(path)]
    assert changed
    assert [path for path in changed if not is_stated(path)] == []
