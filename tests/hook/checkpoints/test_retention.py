import os
import time
from pathlib import Path

import pytest

from aport_tui.hook.checkpoints.manifest import FILE, Checkpoint, Contents, Entry
from aport_tui.hook.checkpoints.retention import GRACE_SECONDS, prune
from aport_tui.hook.checkpoints.store import LEAVING, Store
from aport_tui.hook.errors import LaterFormatError
from aport_tui.hook.policy.settings import Settings
from support.checkpoints import tree
from support.passports import write_passport

DAY = 86400


@pytest.fixture
def store(home):
    return Store(home)


@pytest.fixture
def save(store, monkeypatch):
    def save(days_ago, *contents, project="/p"):
        then = time.time() - days_ago * DAY
        entries = [
            Entry(f"/p/{n}", FILE, 0o644, len(data), store.add_bytes(data)) for n, data in enumerate(contents)
        ]
        checkpoint = Checkpoint(project, "loss", "rm")
        with monkeypatch.context() as patch:
            patch.setattr(time, "time", lambda: then)
            store.add(checkpoint, Contents(entries, []))
        for entry in entries:
            os.utime(store.object_path(entry.data), (then, then))
        return checkpoint.path

    return save


def stored(store):
    return {content for _, content in tree(store.objects).values() if content}


def settings(**changes):
    chosen = Settings()
    vars(chosen).update(changes)
    return chosen


def test_old_checkpoints_go_with_the_objects_that_only_they_use(store, save):
    save(15, b"old", b"shared")
    recent = save(13, b"shared")
    assert prune(store, settings(checkpoint_days=0), time.time()) == 0
    assert prune(store, settings(), time.time()) == 1
    assert (store.paths(), stored(store)) == ([recent], {b"shared"})


def test_over_the_size_limit_the_oldest_go_but_never_the_newest(store, save):
    paths = [save(3 - number, bytes([number]) * 400_000, project=f"/p{number}") for number in range(3)]
    prune(store, settings(checkpoint_store_mb=1), time.time())
    assert set(store.paths()) == set(paths[1:])
    prune(store, settings(checkpoint_store_mb=0.1), time.time())
    assert (store.paths(), len(stored(store))) == (paths[2:], 1)


def test_a_save_under_way_keeps_its_objects(store, save):
    save(20, b"reused")
    store.add_bytes(b"reused")
    store.add_bytes(b"new")
    Path(store.objects, "scrap.tmp").write_bytes(b"draft")
    prune(store, settings(), time.time())
    assert stored(store) == {b"reused", b"new", b"draft"}
    prune(store, settings(), time.time() + GRACE_SECONDS + 1)
    assert stored(store) == set()


def test_a_save_just_as_an_object_is_being_removed(store, save, monkeypatch):
    save(20, b"contested")
    replace = os.replace

    def save_then_replace(source, target):
        if target.endswith(LEAVING):
            store.add_bytes(b"contested")
        replace(source, target)

    monkeypatch.setattr(os, "replace", save_then_replace)
    prune(store, settings(), time.time())
    assert stored(store) == {b"contested"}


def test_an_object_set_aside_by_a_killed_pruning_is_still_there(store, save):
    save(1, b"kept")
    digest = store.hash_bytes(b"kept")
    os.replace(store.object_path(digest), store.object_path(digest) + LEAVING)
    with store.open_object(digest) as file:
        assert file.read() == b"kept"
    prune(store, settings(), time.time())
    assert os.path.exists(store.object_path(digest))


def test_nothing_is_pruned_beside_a_later_format(store, save):
    save(30, b"old")
    later = Path(save(30, b"later"))
    later.write_text(later.read_text().replace('"v":1', '"v":2'))
    with pytest.raises(LaterFormatError):
        prune(store, settings(), time.time())
    assert (len(store.paths()), stored(store)) == (2, {b"old", b"later"})


def test_order_survives_a_clock_that_steps_back(store, save):
    first, second = save(0, b"a"), save(2, b"b")
    assert store.paths("/p") == [second, first]


def test_the_hook_prunes_once_an_hour(shop, home, save):
    write_passport(home, checkpoint_days=1)
    old = save(2, b"old")
    shop.ask("rm run.sh")
    assert os.path.exists(old)
    os.utime(home.checkpoints + "/prune.lock", (0, 0))
    shop.ask("rm run.sh")
    give_up_at = time.monotonic() + 60
    while os.path.exists(old) and time.monotonic() < give_up_at:
        time.sleep(0.02)
    assert not os.path.exists(old)
    assert len(shop.checkpoints) == 2
