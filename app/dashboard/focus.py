"""Where the focus goes when a page is shown."""

from collections.abc import Iterator

from textual.widget import Widget


def focusable_in(page: Widget) -> Iterator[Widget]:
    """In the order of composition. Textual's own order goes by positions, which a new page lacks."""
    chain = set(page.screen.focus_chain)
    return (widget for widget in page.query("*") if widget in chain)
