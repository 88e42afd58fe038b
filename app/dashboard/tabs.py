"""The tabs, in order. Each is imported when it is first shown, which keeps the first screen quick."""

from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from aport_tui.hook.locations import Home

from .pane import Pane

_HERE = Path(__file__).parent


@dataclass(frozen=True)
class Tab:
    """`name` is also its package, which holds `tab.py` and `NAME.tcss`."""

    name: str
    purpose: str

    @property
    def title(self) -> str:
        return self.name.capitalize()

    @property
    def stylesheet(self) -> Path:
        return _HERE / self.name / f"{self.name}.tcss"

    def build(self, home: Home) -> Pane:
        pane: Pane = getattr(import_module(f"{__package__}.{self.name}.tab"), f"{self.title}Tab")(home)
        return pane


TABS = {
    tab.name: tab
    for tab in (
        Tab("live", "Every decision, as it is made"),
        Tab("passport", "Capabilities, preset, safeguards, limits and settings"),
        Tab("rules", "Your own rules, and suggestions for more"),
        Tab("insights", "Verdicts over time, and what interrupts most"),
        Tab("checkpoints", "What was saved before a call could destroy it"),
        Tab("approvals", "Answer every session's prompts here"),
    )
}
