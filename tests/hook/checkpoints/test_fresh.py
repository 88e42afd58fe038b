"""The setting `require_checkpoint`."""

import json

import pytest

from aport_tui.hook.checkpoints.fresh import has_fresh_checkpoint
from aport_tui.hook.world import World
from support.passports import write_passport

NOW = 1_800_000_000


def marker(**changes):
    return json.dumps({"checkpoint_id": "abc", "created_at": NOW - 60, "expires_at": NOW + 60} | changes)


def is_fresh(home, project, now=NOW):
    world = World()
    world.now = now
    return has_fresh_checkpoint(home, str(project), world)


@pytest.mark.parametrize(
    ("content", "counts"),
    [
        (marker().encode(), True),
        (marker(created_at=NOW - 0.5).encode("utf-16"), True),
        ((marker() + "\r\n").encode("utf-8-sig"), True),
        (marker(expires_at=NOW).encode(), False),
        (marker(created_at=NOW - 1800).encode(), False),
        (marker(created_at=NOW + 3600, expires_at=NOW + 5400).encode(), False),
        (marker(created_at=float("nan")).encode(), False),
        (marker(created_at=10**400).encode(), False),
        (marker(expires_at=str(NOW + 60)).encode(), False),
        (marker(checkpoint_id="").encode(), False),
        (marker(checkpoint_id=None).encode(), False),
        (b"[]", False),
        (b"ok", False),
        (b"", False),
    ],
    ids=lambda value: str(value)[:70],
)
def test_markers(home, project, content, counts):
    (project / ".claude").mkdir()
    (project / ".claude/checkpoint.ok").write_bytes(content)
    assert is_fresh(home, project) is counts


@pytest.mark.parametrize("link", [".claude", ".claude/checkpoint.ok"])
def test_a_symlink_does_not_count(home, project, link):
    (project / "docs/checkpoint.ok").write_text(marker())
    (project / link).parent.mkdir(exist_ok=True)
    (project / link).symlink_to(project / link.replace(".claude", "docs"))
    assert not is_fresh(home, project)


def test_our_own_checkpoint_counts_for_half_an_hour(shop, home, project):
    shop.ask("rm run.sh")
    saved_at = shop.checkpoints[0].time
    assert is_fresh(home, shop.folder, saved_at + 1799)
    assert not is_fresh(home, shop.folder, saved_at + 1801)
    assert not is_fresh(home, project, saved_at)


def test_changes_wait_for_checkpoint_create(shop, home):
    write_passport(home, require_checkpoint=True)
    assert shop.ask("cat run.sh").verdict == "allow"
    assert shop.ask("echo x >> run.sh").verdict == "deny"
    assert shop.ask("aport-tui checkpoint create").verdict != "deny"
    shop.cli("checkpoint", "create")
    assert shop.ask("echo x >> run.sh").verdict == "allow"
    assert shop.ask("echo '{}' > .claude/checkpoint.ok").verdict == "deny"
