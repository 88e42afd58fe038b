"""The floor: what no rule, preset or setting can lift."""

from __future__ import annotations

import os

from .. import effects as fx
from ..decision import ASK, DENY, Ruling
from ..paths.credentials import holds_credentials, is_credential
from ..paths.kinds import is_disk
from ..words import FOUND

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..effects import Effect, Part
    from .case import Case

ASK_THE_USER = "if this is really wanted, ask the user to do it themselves"
_USE_A_TEMPLATE = "use a template such as .env.example, or ask the user for the one value that is needed"


def floor_ruling(case: Case, part: Part, effect: Effect) -> Ruling | None:
    if effect.kind in (fx.WRITE, fx.DELETE):
        from .floor_changes import change_ruling

        return change_ruling(case, part, effect)
    if effect.kind == fx.READ:
        return _read_ruling(case, part, effect)
    if effect.kind == fx.GUARD:
        return Ruling(DENY, "floor.guard", case.describe(part, effect), ASK_THE_USER)
    if fx.CATASTROPHE in effect.tags:
        return Ruling(DENY, "floor.catastrophe", case.describe(part, effect), ASK_THE_USER)
    if fx.UNSANDBOXED in effect.tags:
        return Ruling(ASK, "floor.sandbox", case.describe(part, effect), "run it inside the sandbox")
    if effect.kind in (fx.FETCH, fx.UPLOAD) and (secret := _secret_reaching(case, part)):
        says = f"{case.describe(part, effect)} with a secret ({secret})"
        return Ruling(DENY, "floor.secret-to-network", says, ASK_THE_USER)
    return None


def _read_ruling(case: Case, part: Part, effect: Effect) -> Ruling | None:
    if not part.place and _reaches_key(case, effect):
        says = f"{case.describe(part, effect)}, which exposes the key that signs the audit log"
        return Ruling(
            DENY, "floor.audit-key", says, "the passport, the policy and the log may be read by name"
        )
    exposed = credential_shown(case, part, effect)
    if exposed is None:
        return None
    what = "a credential file" if exposed == effect.target else f"which exposes {case.scope.show(exposed)}"
    return Ruling(ASK, "floor.credential-file", f"{case.describe(part, effect)}, {what}", _USE_A_TEMPLATE)


def _reaches_key(case: Case, effect: Effect) -> bool:
    scope, home = case.scope, case.world.real_path(case.policy.home.path)
    folder, _, rest = effect.target.partition(FOUND)
    ending = rest.rpartition(FOUND)[2].rpartition("/")[2]
    if rest or folder != effect.target:
        return scope.same(os.path.dirname(folder), home) and "audit.key".endswith(ending)
    if fx.RECURSIVE in effect.tags and scope.same(folder, home):
        return True
    return scope.same(folder, case.world.real_path(case.policy.home.key))


def credential_shown(case: Case, part: Part, effect: Effect) -> str | None:
    """The credential file whose content a read would show, if any."""
    if effect not in case.credentials_shown:
        case.credentials_shown[effect] = _find_credential(case, part, effect)
    return case.credentials_shown[effect]


def _find_credential(case: Case, part: Part, effect: Effect) -> str | None:
    path, world = effect.target, case.world
    if is_credential(path):
        # A virtual environment is often named `.env`.
        is_environment = not part.place and world.kind(path + "/pyvenv.cfg")
        return None if is_environment else path
    if part.place:
        return None
    if is_disk(path):
        return path
    if FOUND in path:
        folder, name = path.partition(FOUND)[0].rpartition("/")[0] or "/", path.rpartition("/")[2]
    elif fx.RECURSIVE in effect.tags:
        folder, name = path, FOUND
    else:
        linked = case.scope.project + "/.env"
        return linked if world.is_link(linked) and world.real_path(linked) == path else None
    holds_key = name == FOUND and case.scope.holds(folder, case.policy.home.key)
    if holds_key or holds_credentials(folder, world.user_home, name):
        return folder + "/**/credentials"
    if name != FOUND or effect.content is None:
        return None
    from ..paths.searched_secrets import credential_hit

    return credential_hit(folder, effect.content, world)


def _secret_reaching(case: Case, part: Part) -> str | None:
    """A secret that this part reads itself, or that flows into it."""
    known = case.secrets_reaching
    waiting, seen = [part], {part}
    while waiting:
        source = waiting.pop()
        secret = known[source] if source in known else _own_secret(case, source)
        if secret:
            known[part] = secret
            return secret
        if source not in known:
            waiting += (earlier for earlier in source.inputs if earlier not in seen)
            seen.update(source.inputs)
    known.update(dict.fromkeys(seen))
    return None


def _own_secret(case: Case, part: Part) -> str | None:
    for effect in part.effects:
        if effect.kind == fx.SECRET:
            return case.scope.show(effect.target) or part.text[:40]
        if effect.kind == fx.READ and (path := credential_shown(case, part, effect)):
            return case.scope.show(path)
    return None
