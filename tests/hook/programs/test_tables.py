"""Broad, model-labelled tables of how people spell read-only and destructive uses. Nothing here is run."""

from pathlib import Path

import pytest


@pytest.mark.parametrize("name", ["read_only", "destructive", "rarer_uses", "near_twins"])
def test_table(check_table, name):
    check_table((Path(__file__).parent / "tables" / f"{name}.txt").read_text())
