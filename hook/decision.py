"""Verdicts, and the decision that explains one."""

from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .effects import Effect, Part

ALLOW, PASS, ASK, DENY = "allow", "pass", "ask", "deny"
VERDICTS = (ALLOW, PASS, ASK, DENY)  # from mildest to worst

ALLOWED = "oap.allowed"
DANGEROUS = "oap.dangerous_operation"


def is_worse(verdict: str, than: str) -> bool:
    return VERDICTS.index(verdict) > VERDICTS.index(than)


class Ruling:
    """What one rule says of one effect, or of the whole call.

    `rule` starts with its authority: `status.`, `floor.`, `passport.`, `rule.`, `safeguard.`, `preset.`,
    `setting.`, `checkpoint.`, `approval.` or `guard.` (the guard itself failed).
    `says` is a phrase that starts with a verb: "deletes src and all that is in it".
    `origin` is where a user's rule is written.
    """

    __slots__ = ("verdict", "rule", "says", "advice", "code", "origin")

    def __init__(
        self, verdict: str, rule: str, says: str, advice: str = "", code: str = "", origin: str = ""
    ) -> None:
        self.verdict = verdict
        self.rule = rule
        self.says = says
        self.advice = advice
        self.code = code or (ALLOWED if verdict in (ALLOW, PASS) else DANGEROUS)
        self.origin = origin

    def with_verdict(self, verdict: str, advice: str = "") -> Ruling:
        code = "" if self.code == ALLOWED or verdict in (ALLOW, PASS) else self.code
        return Ruling(verdict, self.rule, self.says, advice or self.advice, code, self.origin)


class Finding:
    __slots__ = ("part", "effect", "ruling")

    def __init__(self, part: Part, effect: Effect, ruling: Ruling) -> None:
        self.part = part
        self.effect = effect
        self.ruling = ruling


class Decision:
    """The ruling on a call, with the finding on each of its effects.

    `deciding` is the finding that the ruling came from, if any. `notes` are added to the reason.
    `observed` is the verdict that the `observe` setting held back. `checkpoint` is the id of one saved.
    """

    __slots__ = ("ruling", "findings", "deciding", "project", "notes", "ends_turn", "observed", "checkpoint")

    def __init__(
        self,
        ruling: Ruling,
        findings: list[Finding] | None = None,
        deciding: Finding | None = None,
        project: str = "",
    ) -> None:
        self.ruling = ruling
        self.findings = findings or []
        self.deciding = deciding
        self.project = project
        self.notes: list[str] = []
        self.ends_turn = False
        self.observed = ""
        self.checkpoint = ""

    @property
    def verdict(self) -> str:
        return self.ruling.verdict

    @property
    def rule(self) -> str:
        return self.ruling.rule

    @property
    def reason(self) -> str:
        ruling = self.ruling
        sentence = f"APort: {'; '.join([ruling.says.rstrip('.'), *self.notes])} [{ruling.rule}]."
        advice = ruling.advice.rstrip(".")
        if not ruling.rule.startswith(("rule.", "approval.")):  # A person's own words stay as they are.
            advice = advice[:1].upper() + advice[1:]
        return f"{sentence} {advice}." if advice else sentence

    def tighten(self, ruling: Ruling) -> None:
        """Take this ruling instead, if it is worse."""
        if is_worse(ruling.verdict, self.verdict):
            self.ruling = ruling
