"""The shared look of verdicts, numbers and other people's text."""

from textual.content import Content

from aport_tui.hook.text import visible

MUTED = "$foreground 62%"
FAINT = "$foreground 28%"

# A symbol as well as a colour, so that verdicts stay apart without colour.
_VERDICTS = {
    "allow": ("✓", "$text-success"),
    "pass": ("→", "$text-primary"),
    "ask": ("?", "$text-warning"),
    "deny": ("✗", "$text-error"),
}
_NO_VERDICT = ("·", "$text-accent")


def plain(text: str, style: str = "", *, keep_lines: bool = False) -> Content:
    """Text that is never read as markup, with its control characters spelled out."""
    shown = visible(text, keep_lines=keep_lines)
    return Content.styled(shown, style) if style else Content(shown)


def verdict_style(verdict: str) -> str:
    return _VERDICTS.get(verdict, _NO_VERDICT)[1]


def verdict_symbol(verdict: str) -> str:
    return _VERDICTS.get(verdict, _NO_VERDICT)[0]


def verdict_label(verdict: str) -> Content:
    weight = " bold" if verdict in ("ask", "deny") else ""
    return plain(f"{verdict_symbol(verdict)} {verdict}", verdict_style(verdict) + weight)


def fit(content: Content, width: int, *, right: bool = False) -> Content:
    """Exactly `width` cells: cut with an ellipsis, or padded."""
    if width <= 0:
        return Content()
    if content.cell_length > width:
        content = content.truncate(width, ellipsis=True)
    gap = width - content.cell_length
    return content.pad_left(gap) if right else content.pad_right(gap)


def dotted(*parts: Content) -> Content:
    return Content.styled(" · ", MUTED).join(part for part in parts if part)


def lines(*parts: Content | str) -> Content:
    return Content("\n").join(parts)


def short_number(number: int) -> str:
    if number >= 1_000_000:
        return f"{number / 1_000_000:.1f}M"
    return f"{number // 1000}k" if number >= 10_000 else f"{number:,}"
