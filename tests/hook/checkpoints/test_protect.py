"""What the hook saves, and what it tells the person."""

import os
import resource
import signal
import stat
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from aport_tui.hook.call import Source
from aport_tui.hook.checkpoints import protect as protecting
from aport_tui.hook.checkpoints.file_survey import could_be
from aport_tui.hook.checkpoints.store import read_contents
from aport_tui.hook.clients.claude import read_call
from aport_tui.hook.decide import decide
from aport_tui.hook.policy.policy import load_policy
from aport_tui.hook.words import FOUND
from aport_tui.hook.world import World
from support.checkpoints import tree
from support.passports import write_passport


def protected(shop, command):
    call = read_call(Source("claude", str(shop.folder)), "Bash", {"command": command})
    policy, world = load_policy(shop.home), World()
    decision = decide(call, policy, world)
    protecting.protect(shop.home, call, decision, policy.passport.settings, world)
    return decision


def saved_names(shop):
    entries = read_contents(shop.checkpoints[0]).entries
    return {os.path.relpath(entry.path, shop.folder) for entry in entries if entry.kind != "folder"}


def test_the_prompt_says_what_is_at_stake(shop):
    shop.sh("echo x >> src/orders.py; echo x >> src/tax.py; git branch spike")
    for command, words in {
        "git reset --hard": "discards uncommitted changes in 3 files (src/cart.py, src/orders.py, …); a check",
        "git clean -fd src": "deletes 1 untracked file (src/blob.bin); a checkpoint is saved",
        "rm -r docs src": "at stake: 5 files (docs/guide.md, src/blob.bin, …); a checkpoint is saved",
        "git branch -D spike": "at stake: branch spike; a checkpoint is saved",
    }.items():
        decision = protected(shop, command)
        assert words in decision.reason
        assert decision.checkpoint == shop.checkpoints[0].id


def test_calls_that_lose_nothing_save_nothing(shop, home, request):
    descriptor, scratch = tempfile.mkstemp(dir="/tmp")
    os.close(descriptor)
    request.addfinalizer(lambda: os.unlink(scratch))
    for command in (
        "echo x >> src/cart.py",
        "echo x > new.txt",
        "rm -f missing.txt",
        "rm -rf node_modules",
        "ls > /dev/null 2> /dev/stderr",
        "chmod +x src/cart.py",
        f"rm {scratch}",
        "git checkout -- docs",
        f"ssh host \"rm '{shop.folder}/run.sh'\"",
    ):
        decision = protected(shop, command)
        assert (command, decision.checkpoint, decision.notes) == (command, "", [])
    assert not os.path.exists(home.checkpoints)


def test_only_what_the_command_would_hit_is_saved(shop):
    notes = 'naïve "notes".txt'
    for command, names in {
        "git clean -fd": {notes, "src/blob.bin"},
        "git clean -fdX": {".env", "app.log"},
        "git restore .": {"src/cart.py"},
        "find . -name '*.md' -delete": {"docs/guide.md"},
    }.items():
        protected(shop, command)
        assert saved_names(shop) == names


def test_an_unknown_target_is_not_claimed_as_saved(shop):
    alone = protected(shop, 'rm -r "$(cat list)"').reason
    assert "cannot be undone" in alone
    assert "is saved" not in alone
    assert (
        "cannot be undone; a checkpoint of the rest is saved"
        in protected(shop, 'rm run.sh "$(cat list)"').reason
    )


def test_saving_leaves_the_repository_alone_and_runs_none_of_its_programs(shop, user_home):
    shop.sh(
        "git stash -q; git stash apply -q; git branch spike; git add src; echo 'total = 43' > src/cart.py"
    )
    shop.sh(
        "touch src/tax.py; echo '* filter=spy' > .git/info/attributes; git config filter.spy.required true;"
        "git config filter.spy.clean 'touch ~/ran; cat'; git config core.fsmonitor 'touch ~/ran'"
    )
    before = tree(shop.folder)
    assert protected(
        shop, "git reset --hard @~; git clean -fdx; git stash drop; git branch -D spike"
    ).checkpoint
    assert tree(shop.folder) == before
    assert not (user_home / "ran").exists()


def test_the_store_is_private_and_holds_each_content_once(shop, home):
    protected(shop, "rm -r src .env")
    objects = tree(home.checkpoints + "/objects")
    protected(shop, "rm -r src")
    assert tree(home.checkpoints + "/objects") == objects
    for path in (Path(home.checkpoints), *Path(home.checkpoints).rglob("*")):
        assert stat.S_IMODE(path.stat().st_mode) == (0o700 if path.is_dir() else 0o600)


def test_over_the_size_limit_it_asks_and_keeps_what_fits(shop, home):
    write_passport(home, checkpoint_max_mb=0.01)
    shop.sh("head -c 20000 /dev/zero > big.bin")
    assert protected(shop, "rm run.sh").verdict == "allow"
    decision = protected(shop, "rm big.bin run.sh")
    assert (decision.verdict, decision.rule) == ("ask", "checkpoint.not-saved")
    assert "cannot be undone, as it is over the checkpoint limit of 0.01 MB" in decision.reason
    assert "is saved" not in decision.reason
    assert saved_names(shop) == {"run.sh"}
    assert protected(shop, "mv big.bin renamed.bin").verdict == "allow"


def test_out_of_time_it_asks(shop, monkeypatch):
    monkeypatch.setattr(protecting, "SAVE_SECONDS", -1)
    for command in ("rm run.sh", "git reset --hard"):
        decision = protected(shop, command)
        assert (decision.verdict, decision.checkpoint) == ("ask", "")
        assert "cannot be undone" in decision.reason


def test_a_full_disk_asks_and_leaves_no_scraps(shop, home):
    def limit_file_size():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (1_000_000, 1_000_000))

    shop.sh("head -c 2000000 /dev/zero > big.bin")
    answer = shop.ask("rm big.bin", preexec_fn=limit_file_size)
    assert answer.verdict == "ask"
    assert "cannot be undone" in answer.reason
    assert tree(home.checkpoints + "/objects") == {}


def test_an_unusable_store_is_a_denial_when_nobody_can_be_asked(shop, home):
    Path(home.checkpoints).write_text("")
    assert shop.ask("rm run.sh").verdict == "ask"
    write_passport(home, preset="unattended")
    assert shop.ask("rm run.sh").verdict == "deny"


def test_checkpoints_can_be_switched_off(shop, home):
    write_passport(home, checkpoints=False)
    assert protected(shop, "rm run.sh").checkpoint == ""


def test_a_pipe_in_the_tree_does_not_hang_the_save(shop):
    os.mkfifo(shop.folder / "docs/pipe")
    protected(shop, "rm -r docs")
    assert saved_names(shop) == {"docs/guide.md"}


def test_parallel_saves_are_all_kept(shop):
    with ThreadPoolExecutor(6) as pool:
        ids = set(pool.map(lambda _: protected(shop, "rm -r src").checkpoint, range(6)))
    assert len(ids) == 6
    assert ids == {checkpoint.id for checkpoint in shop.checkpoints}


@pytest.mark.parametrize(
    ("pattern", "path", "fits"),
    [
        ("/p/*.py", "/p/a/b.py", True),
        ("/p/*.py", "/p/a.pyc", False),
        ("/p/*/name", "/p/name", True),
        ("/p/*/test_*.py", "/p/a/test_b.py", True),
        ("/p/*/test_*.py", "/p/a/b.py", False),
        ("/p/ab*ba", "/p/aba", False),
    ],
)
def test_could_be(pattern, path, fits):
    assert could_be(pattern.replace("*", FOUND), path) is fits
