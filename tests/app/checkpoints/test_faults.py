"""Saves and restores that are killed, and stores that are damaged."""

import json
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from aport_tui.app.checkpoints.catalogue import find_by_id
from aport_tui.app.checkpoints.file_restore import DRAFT_NAME
from aport_tui.hook.checkpoints.store import Store, read_contents
from aport_tui.hook.native import sha256_hex
from support.checkpoints import tree
from support.cli import cli
from support.hook_process import hook_command
from support.shared import ROOT

SAMPLE = ROOT / "tests/formats/checkpoint-1.jsonl"


def dying_at(rename):
    """Code that makes its own process die just before it renames a file for the nth time."""
    return (
        "import os, itertools; count, replace = itertools.count(1), os.replace\n"
        f"os.replace = lambda *a: os.kill(os.getpid(), 9) if next(count) == {rename} else replace(*a)\n"
    )


@pytest.mark.parametrize("rename", [1, 6, 9])
def test_a_killed_save_leaves_no_checkpoint_and_the_next_one_works(shop, home, rename):
    before = shop.files()
    shop.ask("ls")  # Caches are renamed into place too.
    command = hook_command(home, patient=True)
    command[4] = dying_at(rename) + command[4]
    killed = subprocess.run(command, input=json.dumps(shop.event("rm -r src")).encode(), capture_output=True)
    assert (killed.returncode, killed.stdout) == (-signal.SIGKILL, b"")
    assert shop.checkpoints == []

    shop.agent("rm -r src")
    shop.undo()
    assert shop.files() == before


@pytest.mark.parametrize("rename", [1, 3, 5])
def test_a_killed_restore_is_finished_by_the_next_undo(shop, rename):
    before = shop.files()
    shop.agent("rm -r src")
    script = f"from aport_tui.app.cli import run\n{dying_at(rename)}run(['undo', '--yes'])"
    assert subprocess.run([sys.executable, "-c", script], cwd=shop.folder).returncode == -signal.SIGKILL
    half_way = shop.files()
    assert half_way != before
    assert all(before[path] == found for path, found in half_way.items() if DRAFT_NAME not in path)

    shop.undo()
    assert shop.files() == before


def test_a_damaged_copy_is_reported_and_never_restored(shop, home):
    shop.agent("rm run.sh; echo new > src/cart.py")
    Path(Store(home).object_path(sha256_hex(b"total = 42\n"))).write_text("total = 41\n")
    result = shop.cli("undo", "--yes")
    assert result.code == 1
    assert "cart.py: its saved copy is damaged" in result.err
    assert shop.sh("cat run.sh src/cart.py") == "#!/bin/sh\nnew\n"


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda text: text.replace('"v":1', '"v":2'), "from a later version"),
        (lambda text: text[:-20], "is damaged"),
        (lambda text: "", "is damaged"),
        (lambda text: text.replace('"files":1', '"files":"x"'), "is damaged"),
    ],
)
def test_an_unreadable_checkpoint_is_refused_and_left(shop, home, damage, message):
    shop.agent("rm run.sh")
    path = Path(shop.checkpoints[0].path)
    path.write_text(damage(path.read_text()))
    stored = tree(home.checkpoints)
    result = shop.cli("undo", "--yes")
    assert result.code == 1
    assert message in result.err
    assert tree(home.checkpoints) == stored


def test_the_first_format_still_opens(home):
    folder = Path(Store(home).folder_of("/home/dev/shop"))
    folder.mkdir(parents=True)
    shutil.copy(SAMPLE, folder / "00000001-3fa9c01b7e.jsonl")
    (listed,) = cli("checkpoint", "list", "--json", "--project", "/home/dev/shop").json_lines
    assert (listed["time"], listed["summary"]) == ("2026-01-01T00:00:00Z", "git reset --hard HEAD~1")

    contents = read_contents(find_by_id(home, "3fa9"))
    assert [(entry.kind, entry.mode) for entry in contents.entries] == [
        ("file", 0o644),
        ("link", 0),
        ("absent", 0),
    ]
    (state,) = contents.repositories
    assert (state.refs[0].name, state.staged["cart.py"][0]) == ("refs/heads/main", "100644")
    assert contents.digests() == {"a" * 64, "b" * 64}
