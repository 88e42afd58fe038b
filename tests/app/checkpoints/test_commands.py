"""`undo` and `checkpoint …` as a person types them."""

import json
import os
from pathlib import Path

from aport_tui.app.audit.reader import last_records
from aport_tui.hook.checkpoints.fresh import has_fresh_checkpoint
from aport_tui.hook.locations import Home
from aport_tui.hook.world import World
from support.cli import cli
from support.passports import write_passport


def test_undo_previews_asks_and_logs(shop, home):
    shop.agent("rm src/cart.py")
    for refusal in (shop.cli("undo", stdin="n\n"), shop.cli("undo", stdin="")):
        assert refusal.code == 1
        assert "recreate src/cart.py" in refusal.out
    assert shop.cli("undo", "--dry-run").code == 0
    assert not (shop.folder / "src/cart.py").exists()

    result = shop.cli("undo", stdin="y\n")
    assert (shop.folder / "src/cart.py").read_text() == "total = 42\n"
    assert f"aport-tui undo {shop.checkpoints[0].id}" in result.out
    record = last_records(home, 1)[0]
    assert (record.event, record.what, record.checkpoint) == ("change", "undo", shop.checkpoints[0].id)


def test_the_preview_says_what_happens_to_head(shop):
    shop.agent("git reset --hard HEAD~1")
    preview = shop.cli("undo", "--dry-run").out
    assert "move     branch main" in preview
    assert "HEAD, the index and the files follow" in preview
    assert "+tax = 1" in shop.cli("checkpoint", "diff").out


def test_the_preview_offers_earlier_checkpoints(shop):
    shop.agent("rm run.sh")
    shop.agent("echo again > app.log")
    assert f"{shop.checkpoints[1].id}  before: rm run.sh" in shop.cli("undo", "--dry-run").out


def test_undo_of_chosen_paths_and_ids(shop):
    shop.agent("rm -r src")
    shop.agent("rm run.sh")
    first = shop.checkpoints[1].id
    shop.undo("src/tax.py")
    assert os.listdir(shop.folder / "src") == ["tax.py"]
    shop.undo(first[:6].upper(), "src/cart.py")
    assert sorted(os.listdir(shop.folder / "src")) == ["cart.py", "tax.py"]
    assert not (shop.folder / "run.sh").exists()
    assert "holds nothing at" in shop.cli("undo", first, "docs", "--yes").err
    assert "neither a checkpoint's id nor a path" in shop.cli("undo", "ffffffffff", "--yes").err


def test_latest_is_the_last_real_loss(shop):
    shop.agent("rm run.sh", report=True)
    shop.agent("cp src/tax.py src/tax2.py; cp src/tax2.py src/tax.py", report=True)  # changes nothing
    shop.agent("mv docs/guide.md docs/manual.md", report=True)  # loses nothing
    assert shop.ask("git reset --hard").verdict == "ask"  # and the person says no
    shop.sh("echo 'total = 43' > src/cart.py")
    assert len(shop.checkpoints) == 4

    shop.undo()
    assert shop.sh("cat run.sh src/cart.py; ls docs") == "#!/bin/sh\ntotal = 43\nmanual.md\n"


def test_a_loss_counts_even_if_the_client_never_reported_it(shop):
    shop.agent("rm run.sh", report=True)
    shop.agent("rm -r src")
    shop.undo()
    assert (shop.folder / "src/cart.py").exists()


def test_nothing_to_undo(shop, user_home):
    assert "there are no checkpoints" in shop.cli("undo").err
    shop.ask("rm -r src")
    assert "nothing to undo" in shop.cli("undo").err
    assert f"there are some for {shop.folder}" in cli("undo", "--project", user_home).err


def test_json_output(shop):
    shop.agent("echo 'total = 0' > src/cart.py")
    (listed,) = shop.cli("checkpoint", "list", "--json").json_lines
    assert (listed["summary"], listed["files"], listed["cause"]) == (
        "echo 'total = 0' > src/cart.py",
        1,
        "loss",
    )
    (difference,) = shop.cli("checkpoint", "diff", "--json").json_lines
    assert difference["diff"].endswith("-total = 0\n+total = 42")
    assert shop.cli("undo", "--json").code == 2
    done = shop.cli("undo", "--json", "--yes").json
    assert (done["restored"], done["undo_with"]) == (True, shop.checkpoints[0].id)


def test_diff_shows_neither_secrets_nor_control_characters(shop):
    shop.sh(r"printf 'a\033[2Jb\n' > $'odd\e[31m.txt'")
    shop.agent("rm .env odd* src/blob.bin")
    shown = shop.cli("checkpoint", "diff").out
    assert "not-a-real-key" not in shown
    assert "\x1b" not in shown
    assert r"+a\x1b[2Jb" in shown
    assert "# recreate src/blob.bin\n# binary" in shown


def test_create_saves_the_project_and_writes_the_marker(shop, user_home):
    saved = shop.cli("checkpoint", "create", "-m", "safe point", "--json").json
    before = shop.files()
    marker = json.loads((shop.folder / ".claude/checkpoint.ok").read_text())
    assert (marker["checkpoint_id"], marker["expires_at"] - marker["created_at"]) == (saved["id"], 1800)
    assert has_fresh_checkpoint(Home(user_home / "another"), str(shop.folder), World())
    assert "by hand: safe point" in shop.cli("checkpoint", "list").out

    shop.sh("echo broken > src/orders.py; rm -r docs .env")
    shop.undo()
    assert shop.files() == before


def test_create_falls_back_to_uncommitted_work(shop, home):
    write_passport(home, checkpoint_max_mb=0.01)
    shop.sh("head -c 20000 /dev/zero > big.log")
    assert "uncommitted work only" in shop.cli("checkpoint", "create", "--json").json["summary"]
    shop.sh("mv big.log big.txt")
    assert "Raise the setting checkpoint_max_mb" in shop.cli("checkpoint", "create").err


def test_create_replaces_a_marker_that_is_a_symlink(shop):
    shop.sh("mkdir .claude; ln -s ../src/cart.py .claude/checkpoint.ok")
    assert shop.cli("checkpoint", "create").code == 0
    assert (shop.folder / "src/cart.py").read_text() == "total = 42\n"
    assert not (shop.folder / ".claude/checkpoint.ok").is_symlink()


def test_undo_works_when_the_passport_and_the_log_are_broken(shop, home):
    shop.agent("rm run.sh")
    Path(home.passport).write_text("{")
    os.unlink(home.key)
    assert "not in the log" in shop.undo().err
    assert (shop.folder / "run.sh").exists()
