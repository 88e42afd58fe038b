"""A text field with its title, its hint, and room for an error."""

from dataclasses import dataclass

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.message import Message
from textual.widgets import Input, Static

from aport_tui.hook.text import visible

from .look import plain


class FieldRow(VerticalGroup):
    """`saved` is the text that its owner last gave it. While the user's text differs, theirs is kept."""

    @dataclass
    class Entered(Message):
        """Enter was pressed on a changed text."""

        row: "FieldRow"
        text: str

    def __init__(
        self,
        key: str,
        title: str,
        hint: str = "",
        text: str = "",
        *,
        placeholder: str = "",
        saves: bool = True,
    ) -> None:
        super().__init__()
        self.key = key
        self.saved = visible(text)
        self.problem = ""
        self._title = title
        self._hint = hint
        self._saves = saves
        self.input = Input(self.saved, placeholder, compact=True, select_on_focus=False)
        self._note = Static(plain(hint), classes="field-note")

    def compose(self) -> ComposeResult:
        yield Static(plain(self._title), classes="field-title")
        yield self.input
        yield self._note

    @property
    def edited(self) -> bool:
        return self.input.value != self.saved

    def show(self, text: str) -> None:
        """Show the stored value in place of whatever was typed."""
        self.saved = self.input.value = visible(text)
        self.complain("")

    def complain(self, problem: str) -> None:
        self.problem = problem
        self.set_class(bool(problem), "-invalid")
        self._note.update(plain(f"✗ {problem}" if problem else self._hint))

    def on_input_changed(self) -> None:
        if self.problem:
            self.complain("")

    def on_input_submitted(self) -> None:
        if self.edited:
            self.post_message(self.Entered(self, self.input.value))

    def on_input_blurred(self) -> None:
        # Leaving never saves: a key that was meant for the app may have landed in the field.
        if self.edited and self._saves and not self.problem:
            self.complain("Not saved yet. In the field, enter saves and esc discards.")
