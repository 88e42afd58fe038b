"""Writing JSON files that people also edit, and keeping copies of them."""

import json
import os
import re
import time
from itertools import count

from aport_tui.hook.files import write_atomically


def render_json(document: object, like: str = "") -> str:
    """JSON text, indented as the text `like` is."""
    indented = re.search(r"^([ \t]+)\S", like, re.MULTILINE)
    text = json.dumps(document, indent=indented[1] if indented else 2, ensure_ascii=False)
    # Half a surrogate pair has no UTF-8 form, so it stays an escape.
    return text.encode(errors="backslashreplace").decode() + "\n"


def keep_backup(path: str, data: bytes, label: str = "backup") -> str:
    """Save `data` privately beside `path`, under a name that is not taken."""
    stem = f"{path}.{label}-{time.strftime('%Y%m%d-%H%M%S')}"
    names = (f"{stem}-{number}" if number else stem for number in count())
    backup = next(name for name in names if not os.path.lexists(name))
    write_atomically(backup, data)
    return backup
