"""What every tab has in common."""

from collections.abc import Sequence
from typing import ClassVar

from textual import events, work
from textual.containers import Container

from aport_tui.hook.locations import Home

from .focus import focusable_in


class Pane(Container):
    """The content of a tab. It is mounted when it is first shown."""

    KEYS: ClassVar[Sequence[tuple[str, str]]] = ()

    def __init__(self, home: Home) -> None:
        super().__init__()
        self.home = home

    def reload(self) -> None:
        """Called when the tab is shown, and when files in the home change while it is in view."""

    def on_descendant_focus(self, event: events.DescendantFocus) -> None:
        event.stop()  # Or Textual would return to this tab, if the user has left it meanwhile.

    def take_focus(self) -> None:
        """Called when the tab is shown. It skips text fields, which would swallow the Suspend key."""
        for widget in focusable_in(self):
            if not widget.check_consume_key("s", "s"):
                self.screen.set_focus(widget, scroll_visible=False)
                return


class LoadingPane(Pane):
    """It reads its content in the background. Any reloads asked for meanwhile lead to one more."""

    _is_loading = _is_stale = False

    def on_mount(self) -> None:
        self.reload()

    def reload(self) -> None:
        self._is_stale = True
        if not self._is_loading:
            self._is_loading = True
            self._catch_up()

    async def load(self) -> None:
        raise NotImplementedError

    def caught_up(self) -> None:
        """Called when no further load is due."""

    @work
    async def _catch_up(self) -> None:
        while self._is_stale:
            self._is_stale = False
            await self.load()
        self._is_loading = False
        self.caught_up()
