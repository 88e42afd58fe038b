"""Passports for tests that do not need a whole installation."""

import json
from pathlib import Path

from aport_tui.hook.capabilities import CAPABILITIES


def passport_document(
    *, status="active", capabilities=CAPABILITIES, limits=None, expires_at=None, **settings
):
    document = {
        "passport_id": "0b0c7f0e-5f0a-4c56-9d0b-0d4f3c1f8a11",
        "kind": "template",
        "spec_version": "oap/1.0",
        "owner_id": "dev",
        "owner_type": "user",
        "assurance_level": "L0",
        "status": status,
        "capabilities": [{"id": name} for name in capabilities],
        "limits": limits or {},
        "regions": [],
        "metadata": {"name": "Test Agent", "aport_tui": {"format": 1, **settings}},
        "created_at": "2026-01-01T00:00:00Z",
        "updated_at": "2026-01-01T00:00:00Z",
        "version": "1.0.0",
    }
    return document | ({"expires_at": expires_at} if expires_at else {})


def write_passport(home, **changes):
    Path(home.passport).write_text(json.dumps(passport_document(**changes), indent=2))
