"""A unified diff, coloured."""

from textual.content import Content

from .look import MUTED, lines, plain

_STYLES = {"+": "$text-success", "-": "$text-error", "@": "$text-primary"}


def coloured_diff(diff: str) -> Content:
    return lines(*(plain(line, _STYLES.get(line[:1], MUTED), keep_lines=True) for line in diff.splitlines()))
