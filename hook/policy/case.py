"""One call under one passport: all that the rules may look at."""

from __future__ import annotations

from .. import effects as fx
from ..decision import Ruling
from ..words import FOUND, display
from .presets import verdict_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..call import Call
    from ..effects import Effect, Part
    from ..state.memory import Memory
    from .policy import Policy
    from .scope import Scope

# What an effect does, when its program has not put it better.
_PHRASES = {
    fx.INSPECT: "changes nothing",
    fx.LIST: "looks at {}",
    fx.READ: "reads {}",
    fx.WRITE: "writes {}",
    fx.DELETE: "deletes {}",
    fx.RECORD: "records a change in the repository",
    fx.DISCARD: "discards uncommitted work",
    fx.REWRITE: "rewrites history",
    fx.PUSH: "pushes to {}",
    fx.FETCH: "fetches from {}",
    fx.UPLOAD: "sends data to {}",
    fx.REMOTE: "changes something remote with {}",
    fx.DESTROY: "destroys data with {}",
    fx.INSTALL: "installs {}",
    fx.CHECK: "runs a check with {}",
    fx.RUN: "runs the project's code ({})",
    fx.SERVICE: "starts or stops {}",
    fx.SYSTEM: "changes this machine with {}",
    fx.PRIVILEGE: "runs with raised privilege",
    fx.SIGNAL: "signals {}",
    fx.SECRET: "shows a secret ({})",
    fx.AGENT: "starts an agent ({})",
    fx.MCP: "calls the MCP tool {}",
    fx.GUARD: "changes the guard with {}",
    fx.UNRECOGNISED: "runs {}, which the guard does not know",
    fx.OPAQUE: "runs code that the guard cannot see",
}
_PATH_PHRASES = (
    (fx.MOVED, "moves {}"),
    (fx.ERASE, "empties {}"),
    (fx.MODE, "changes the permissions of {}"),
    (fx.CREATE, "creates {}"),
    (fx.APPEND, "appends to {}"),
    (fx.EDIT, "edits {}"),
)
_REPOSITORY_KINDS = (fx.RECORD, fx.DISCARD, fx.REWRITE)
_MAX_TARGET = 200


class Case:
    __slots__ = (
        "call", "parts", "scope", "world", "policy", "passport", "settings", "memory",
        "worked_out", "secrets_reaching", "credentials_shown",
    )  # fmt: skip

    def __init__(self, call: Call, parts: list[Part], scope: Scope, policy: Policy, memory: Memory) -> None:
        self.call = call
        self.parts = parts
        self.scope = scope
        self.world = scope.world
        self.policy = policy
        self.passport = policy.passport
        self.settings = policy.passport.settings
        self.memory = memory
        # Facts about the whole call, kept so that judging each effect does not find them again.
        self.worked_out: dict[str, frozenset[str]] = {}
        self.secrets_reaching: dict[Part, str | None] = {}
        self.credentials_shown: dict[Effect, str | None] = {}

    def effects(self) -> list[tuple[Part, Effect]]:
        return [(part, effect) for part in self.parts for effect in part.effects]

    def targets(self, *kinds: str, tag: str = "") -> frozenset[str]:
        """The targets of all of the call's effects of these kinds."""
        key = " ".join((*kinds, tag))
        if key not in self.worked_out:
            effects = (effect for _, effect in self.effects() if effect.kind in kinds)
            self.worked_out[key] = frozenset(
                effect.target for effect in effects if not tag or tag in effect.tags
            )
        return self.worked_out[key]

    def by_preset(
        self, row: tuple[str, ...], rule: str, says: str, advice: str = "", preset: str = ""
    ) -> Ruling:
        return Ruling(verdict_of(row, preset or self.settings.preset), rule, says, advice)

    def describe(self, part: Part, effect: Effect) -> str:
        """What the effect does and to what, as a phrase that starts with a verb."""
        is_path = effect.kind in fx.PATH_KINDS
        target = self.scope.show(effect.target) if is_path and not part.place else display(effect.target)
        if len(target) > _MAX_TARGET:
            target = "…" + target[-_MAX_TARGET:]
        if effect.detail:
            phrase = display(effect.detail)
            if target and target not in phrase and effect.kind not in _REPOSITORY_KINDS:
                phrase += f" ({target})"
        else:
            tagged = (phrase for tag, phrase in _PATH_PHRASES if is_path and tag in effect.tags)
            phrase = next(tagged, _PHRASES[effect.kind]).format(target or _stand_in(part, effect))
            if effect.kind == fx.DELETE and phrase.startswith("deletes") and self.is_tree(part, effect):
                phrase += " and all that is in it"
        where = f" on {display(part.place)}" if part.place else ""
        return phrase + where + (f", in {self.scope.show(part.origin)}" if part.origin else "")

    def is_tree(self, part: Part, effect: Effect) -> bool:
        """Whether a recursive effect has, or may have, a folder as its target."""
        if fx.RECURSIVE not in effect.tags:
            return False
        if part.place or FOUND in effect.target:
            return True
        is_link = effect.kind == fx.DELETE and self.world.is_link(effect.target)
        return not is_link and self.world.kind(effect.target) != "file"


def _stand_in(part: Part, effect: Effect) -> str:
    if effect.kind in (fx.FETCH, fx.UPLOAD, fx.PUSH):
        return "the network"
    return display(part.argv[0]) if part.argv else "it"
