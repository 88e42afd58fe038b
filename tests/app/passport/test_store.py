import errno
import json
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from aport_tui.app.passport import store
from aport_tui.app.passport.changes import set_capability, set_settings
from aport_tui.app.passport.model import new_passport
from aport_tui.app.passport.repair import repair_passport
from aport_tui.hook.capabilities import WEB
from aport_tui.hook.errors import GuardError
from aport_tui.hook.policy.passport import load_passport
from support.passports import passport_document, write_passport
from support.shared import SHARED, needs_shared


def no_web(document):
    set_capability(document, WEB, False)


def test_an_edit_keeps_unknown_keys_and_is_logged(home):
    Path(home.passport).write_text(json.dumps(passport_document(novel=1) | {"theirs": ["é"]}), "utf-16")
    passport = store.edit_passport(home, no_web, "web off")
    assert WEB not in load_passport(home.passport).capabilities
    assert (passport.document["theirs"], passport.document["metadata"]["aport_tui"]["novel"]) == (["é"], 1)
    assert "web off" in Path(home.log).read_text()


@needs_shared
def test_aports_passport_changes_only_where_it_is_edited(home):
    original = json.loads((SHARED / "oap/aport-1.0.36-passport.json").read_text())
    Path(home.passport).write_text(json.dumps(original))
    store.suspend(home)
    assert store.resume(home).document | {"updated_at": original["updated_at"]} == original


def test_edits_at_once_all_survive(home):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda name: store.suspend_session(home, name), "abcd"))
    assert sorted(store.resume_session(home, "b").settings.suspended_sessions) == ["a", "c", "d"]


def test_an_edit_that_breaks_the_passport_is_not_saved(home):
    with pytest.raises(GuardError, match="status"):
        store.edit_passport(home, lambda document: document.update(status="on"), "typo")
    assert load_passport(home.passport).status == "active"


def test_creating_keeps_a_passport_that_exists(home):
    assert store.create_passport(home, new_passport("Other")).name == "Test Agent"


@pytest.mark.parametrize("action", [store.suspend, store.resume, repair_passport])
def test_a_later_format_is_left_alone(home, action):
    write_passport(home, format=2)
    before = Path(home.passport).read_bytes()
    with pytest.raises(GuardError, match="Upgrade"):
        action(home)
    assert Path(home.passport).read_bytes() == before


@pytest.mark.parametrize("state", [{"status": "revoked"}, {"expires_at": "2020-01-01"}])
def test_only_force_resumes_a_revoked_or_expired_passport(home, state):
    write_passport(home, **state)
    store.suspend(home)
    with pytest.raises(GuardError, match="--force"):
        store.resume(home)
    assert store.resume(home, force=True).standing(2e9) == "active"


def test_suspend_needs_neither_the_log_nor_the_lock(home):
    os.mkdir(home.log)
    with store.passport_lock(home):
        assert store.suspend(home).status == "suspended"


def test_suspend_works_on_a_full_disk(home, monkeypatch):
    def full(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(store, "write_atomically", full)
    with pytest.raises(OSError, match="No space"):
        store.edit_passport(home, lambda document: set_settings(document, observe=True), "observe")
    store.suspend(home)
    assert load_passport(home.passport).status == "suspended"


def test_repair_forgives_a_comment_and_a_trailing_comma(home):
    text = json.dumps(passport_document(preset="strict"))[:-1] + ", // mine\n}"
    Path(home.passport).write_text(text)
    repair = repair_passport(home)
    assert (repair.lost, repair.passport.status, repair.passport.settings.preset) == ((), "active", "strict")
    assert Path(repair.backup).read_text() == text


def test_repair_drops_only_the_wrong_field_and_suspends(home):
    write_passport(home, limits={WEB: {"allowed_domains": "a.example", "max_requests_per_min": 3}})
    repair = repair_passport(home)
    assert repair.lost == ("limits.web.fetch.allowed_domains",)
    assert (repair.passport.status, repair.passport.limits[WEB]) == ("suspended", {"max_requests_per_min": 3})


@pytest.mark.parametrize("data", [b"", b"[]", b'{"status": "act', b"\xff\x00\x01", b"{}"])
def test_repair_of_a_ruin_starts_again_suspended(home, data):
    Path(home.passport).write_bytes(data)
    repair = repair_passport(home)
    assert load_passport(home.passport).status == "suspended"
    assert Path(repair.backup).read_bytes() == data
