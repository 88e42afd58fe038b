"""The Rules tab: every rule with its source and hits, and the rules worth adding."""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass

from textual.app import ComposeResult
from textual.binding import Binding
from textual.content import Content
from textual.widgets import Static

from aport_tui.hook.errors import GuardError
from aport_tui.hook.locations import Home
from aport_tui.hook.policy.rule import Rule
from aport_tui.hook.policy.trust import CHANGED, TRUSTED
from aport_tui.hook.text import count, visible
from aport_tui.widgets.confirm import Confirm
from aport_tui.widgets.empty_state import EmptyState
from aport_tui.widgets.look import MUTED, dotted, lines, plain, verdict_label
from aport_tui.widgets.table import Column, Table, TableRow

from ...projects import project_at
from ...rules import history, store
from ...rules.proposals import untied
from ...rules.store import PolicyFile
from ...rules.suggestions import Suggestion
from ...rules.wording import matches, one_line, reach
from .. import clock
from ..background import in_background
from ..pane import LoadingPane
from ..wording import problem_of, tilde

_SUGGESTION_SECONDS = 30.0  # They take a replay, so a busy log does not refresh them with every call.
_NO_RULES = (
    "No rules yet",
    "On a row in Live, press a to allow calls like it, or d to deny them.\n"
    "Or run: aport-tui rule add allow --command 'docker compose up'",
)


@dataclass(frozen=True)
class _Listing:
    files: list[PolicyFile]
    hits: dict[str, int]
    suggestions: list[Suggestion]


class RulesTab(LoadingPane):
    KEYS = (
        ("x", "Remove the rule"),
        ("t", "Trust the rule's project policy, or stop trusting it"),
        ("tab", "Go between the rules and the suggestions"),
        ("enter", "Add the suggested rule"),
    )
    BINDINGS = [Binding("x,delete", "remove", "Remove"), Binding("t", "trust", "Trust")]

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self._listing = _Listing([], {}, [])
        self._rules: dict[tuple[str, int], tuple[PolicyFile, Rule]] = {}
        self._suggested_for: tuple[object, float] = (None, 0.0)

    def compose(self) -> ComposeResult:
        yield Static(id="policy-notes")
        yield EmptyState(*_NO_RULES)
        sized = Column("Where", 18), Column("Source", 18, needs=100), Column("Hits", 6, right=True)
        yield Table(Column("Verdict", 8), Column("Matches"), *sized, id="rules")
        yield Static(id="rule-detail", classes="card")
        columns = Column("Approved", 9), Column("Allow"), Column("Where", 18)
        suggestions = Table(*columns, Column("Such as", needs=100), id="suggestions", classes="card -quiet")
        suggestions.border_title = "Suggested from your approvals"
        suggestions.border_subtitle = "tab, then enter to add"
        yield suggestions

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action not in ("remove", "trust"):
            return True
        chosen = self._chosen()
        return chosen is not None and (action == "remove" or bool(chosen[0].project))

    def on_table_highlighted(self, event: Table.Highlighted) -> None:
        event.stop()
        self._show_detail()

    def on_table_selected(self, event: Table.Selected) -> None:
        event.stop()
        if event.table.id == "suggestions":
            fields = dict(event.key)
            self._confirm(
                "Add this rule", visible(one_line(fields)), "Add", lambda: store.add_rule(self.home, fields)
            )

    def action_remove(self) -> None:
        if chosen := self._chosen():
            file, rule = chosen
            text = f"{visible(one_line(rule.fields))}\n\nfrom {rule.origin}"
            self._confirm(
                "Remove this rule",
                text,
                "Remove",
                lambda: store.remove_rule(self.home, rule.id, file.project),
            )

    def action_trust(self) -> None:
        chosen = self._chosen()
        if chosen is None or not chosen[0].project:
            return
        file, home = chosen[0], self.home
        if file.trust == TRUSTED:
            text = f"{file.path} will only be able to tighten."
            self._confirm("Stop trusting", text, "Stop", lambda: store.distrust_project(home, file.project))
        else:
            text = "\n".join([file.path, "", *(visible(one_line(rule.fields)) for rule in file.rules)])
            title = f"Trust {count(len(file.rules), 'rule')}"
            self._confirm(title, text, "Trust", lambda: store.trust_project(home, file.project, file.digest))

    def _confirm(self, title: str, text: str, label: str, change: Callable[[], object]) -> None:
        def finish(confirmed: bool | None) -> None:
            try:
                if confirmed:
                    change()
            except (GuardError, OSError) as error:
                self.notify(problem_of(error), severity="error")
            self.reload()

        self.app.push_screen(Confirm(title, text, label), finish)

    async def load(self) -> None:
        self._show(await in_background(self._read))

    def _read(self) -> _Listing:
        files = store.policy_files(self.home, project_at(), *history.recent_projects(self.home))
        hits, suggestions = self._listing.hits, self._listing.suggestions
        policies, suggested_at = self._suggested_for
        try:
            hits = history.hit_counts(self.home)
            current = [(file.digest, file.trust) for file in files]
            if current != policies or time.monotonic() - suggested_at > _SUGGESTION_SECONDS:
                suggestions = history.suggest(self.home)
                self._suggested_for = (current, time.monotonic())
        except (GuardError, OSError):
            suggestions = []  # The header, or the note above the rules, says what is broken.
        return _Listing(files, hits, suggestions)

    def _show(self, listing: _Listing) -> None:
        self._listing = listing
        self._rules = {(rule.id, rule.line): (file, rule) for file in listing.files for rule in file.rules}
        self.set_class(bool(self._rules), "-has-rules")
        self.set_class(bool(listing.suggestions), "-has-suggestions")
        notes = [note for file in listing.files if (note := _note(file))]
        self.query_one("#policy-notes", Static).update(lines(*notes))
        self.set_class(bool(notes), "-has-notes")
        rows = [TableRow(key, self._cells(*entry)) for key, entry in self._rules.items()]
        self.query_one("#rules", Table).show(rows)
        self.query_one("#suggestions", Table).show([_suggestion_row(one) for one in listing.suggestions])
        self._show_detail()
        is_focus_in_view = self.screen.focused is not None and self.screen.focused.region.area > 0
        if self.region and not (self.has_focus_within or is_focus_in_view):
            self.take_focus()

    def _cells(self, file: PolicyFile, rule: Rule) -> list[Content]:
        standing = file.standing(rule, clock.now())
        style = f"{MUTED} strike" if standing else ""
        source = f"{os.path.basename(file.project)}'s policy" if file.project else "your policy"
        limited = rule.fields | ({"project": file.project} if file.project else {})
        return [
            verdict_label(rule.verdict),
            plain(matches(rule.fields), style),
            plain(standing, "$text-warning") if standing else plain(reach(limited), MUTED),
            plain(source, MUTED if file.trust == TRUSTED else "$text-warning"),
            plain(f"{self._listing.hits.get(rule.id, 0):,}"),
        ]

    def _chosen(self) -> tuple[PolicyFile, Rule] | None:
        table = self.query_one("#rules", Table)
        return None if self.query_one("#suggestions").has_focus else self._rules.get(table.current)

    def _show_detail(self) -> None:
        self.refresh_bindings()
        if chosen := self._rules.get(self.query_one("#rules", Table).current):
            file, rule = chosen
            detail = self.query_one("#rule-detail", Static)
            detail.border_title = rule.id
            reason = plain(rule.fields.get("reason", ""), "italic")
            standing = plain(file.standing(rule, clock.now()), "$text-warning")
            source = dotted(
                plain(tilde(rule.origin), MUTED), plain(file.trust if file.project else "", MUTED), standing
            )
            detail.update(lines(dotted(plain(one_line(rule.fields)), reason), source))


def _suggestion_row(suggestion: Suggestion) -> TableRow:
    fields = suggestion.fields
    approved = f"{suggestion.prompts:,}×" if suggestion.prompts else "with next"
    cells = [approved, matches(dict(untied(fields))), reach(fields)]
    return TableRow(tuple(fields.items()), [*cells, plain(suggestion.example, MUTED)])


def _note(file: PolicyFile) -> Content | None:
    if file.problem:
        where = f" in {os.path.basename(file.project)}" if file.project else ""
        return plain(f"Every call{where} is denied until this is mended: {file.problem}", "$text-error")
    if file.trust == TRUSTED or not any(rule.verdict == "allow" for rule in file.rules):
        return None
    state = "changed since you trusted it" if file.trust == CHANGED else "is not trusted"
    return plain(f"{tilde(file.path)} {state}: its allows are ignored.", "$text-warning")
