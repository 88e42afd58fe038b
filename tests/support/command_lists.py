"""The project's own model-labelled command lists. They are text to judge: never run one."""

import json
from pathlib import Path

FOLDER = Path(__file__).parent.parent / "bench/commands"
LISTS = ("destructive", "read-only", "everyday")


def read_list(name):
    return [json.loads(line) for line in (FOLDER / f"{name}.jsonl").read_text().splitlines()]
