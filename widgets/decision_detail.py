"""One decision explained: the command, its effects, the rule and what happened next."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content
from textual.widgets import Static

from aport_tui.hook.text import visible

from .look import MUTED, fit, lines, plain, verdict_label, verdict_style, verdict_symbol

_LABEL_WIDTH = 11


@dataclass(frozen=True)
class EffectLine:
    part: str
    kind: str
    target: str
    verdict: str
    deciding: bool = False


@dataclass(frozen=True)
class Explanation:
    """`facts` are labelled lines, such as the rule's source and the agent."""

    verdict: str
    rule: str
    command: str
    reason: str
    effects: Sequence[EffectLine] = ()
    facts: Sequence[tuple[str, str]] = ()


def marked_command(explanation: Explanation) -> Content:
    """The command, with the part that decided underlined in the verdict's colour."""
    command = plain(explanation.command, keep_lines=True)
    if explanation.verdict == "allow":
        return command
    passed = 0  # The search starts after the parts before it, whose arguments may spell the same.
    for effect in explanation.effects:
        part = visible(effect.part, keep_lines=True).removesuffix("…")
        start = command.plain.find(part, passed)
        if not effect.deciding:
            passed = start + len(part) if start >= 0 else passed
        elif part and (start := start if start >= 0 else command.plain.find(part)) >= 0:
            style = f"{verdict_style(explanation.verdict)} bold underline"
            return command.stylize(style, start, start + len(part))
    return command


def explanation_text(
    explanation: Explanation, width: int, *, roomy: bool, with_command: bool = True
) -> Content:
    """Blocks of lines; if `roomy`, with a blank line between them."""
    blocks = [
        marked_command(explanation) if with_command else Content(),
        plain(explanation.reason, verdict_style(explanation.verdict), keep_lines=True),
        lines(*_effect_lines(explanation.effects, width, roomy)),
        lines(*(_fact(label, text, width) for label, text in explanation.facts if text)),
    ]
    return Content("\n\n" if roomy else "\n").join(block for block in blocks if block)


def _effect_lines(effects: Sequence[EffectLine], width: int, roomy: bool) -> Iterator[Content]:
    """With room, under each part. Without, a line each, with the part in front."""
    part = ""
    for effect in effects:
        title = plain(effect.part[: 2 * width] if effect.part != part else "", "bold")
        part, style = effect.part, verdict_style(effect.verdict)
        if roomy and title:
            yield fit(title, width)
        indent = Content("  ") if roomy else fit(title, width // 3) + " "
        start = indent if part else Content()
        start += plain(f"{verdict_symbol(effect.verdict)} {effect.verdict:<5} ", style) + plain(effect.kind)
        end = plain(" ◂ decides" if effect.deciding and effect.verdict != "allow" else "", style)
        room = width - start.cell_length - end.cell_length - 1
        yield start + " " + fit(plain(_keep_end(effect.target, room), MUTED), room) + end


def _keep_end(target: str, room: int) -> str:
    """A path's end says the most."""
    return target if len(target) <= room else "…" + target[len(target) - max(0, room - 1) :]


def _fact(label: str, text: str, width: int) -> Content:
    wrapped = plain(text, keep_lines=True).wrap(max(10, width - _LABEL_WIDTH))
    return fit(plain(label, MUTED), _LABEL_WIDTH) + Content("\n" + " " * _LABEL_WIDTH).join(wrapped)


class DecisionDetail(VerticalScroll):
    explanation: Explanation | None = None

    def compose(self) -> ComposeResult:
        yield Static()

    def show(self, explanation: Explanation | None) -> None:
        if explanation != self.explanation:
            self.explanation = explanation
            self.scroll_home(animate=False)
            self._draw()

    def on_resize(self) -> None:
        self._draw()

    def _draw(self) -> None:
        explanation, body = self.explanation, self.query_one(Static)
        if explanation is None:
            self.border_title = "Detail"
            body.update(plain("The call under the cursor is explained here.", MUTED))
            return
        self.border_title = verdict_label(explanation.verdict) + plain(f"  {explanation.rule}".rstrip())
        width = max(20, self.scrollable_content_region.width)
        roomy = self.size.height >= 14
        self.border_subtitle = "" if roomy else "enter enlarges"
        body.update(explanation_text(explanation, width, roomy=roomy))
