"""From a call to its parts and their effects."""

from __future__ import annotations

from . import effects as fx
from .call import POWERSHELL
from .effects import Effect, Part
from .errors import GuardError
from .targets import host_of, resolve_path
from .words import TOKEN, UNKNOWN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .call import Call
    from .world import World

_LOCATED_KINDS = fx.PATH_KINDS | {fx.RECORD, fx.DISCARD}
_WEB_SCHEMES = ("http", "https", "ws", "wss")


def analyse(call: Call, world: World) -> list[Part]:
    """Never empty, and every part has at least one effect."""
    folder = world.real_path(call.workdir)
    parts = _parts_of_code(call, folder, world)
    if call.effects or not parts:
        own = Part(call.summary or call.tool, [call.tool])
        for effect in call.effects:
            own.effects += _resolved(effect, folder, world)
        if not call.known:
            own.effects.append(Effect(fx.UNRECOGNISED, call.tool))
        parts.append(own)
    for part in parts:
        if not part.effects:
            part.effects.append(Effect(fx.INSPECT))
    return parts


def _parts_of_code(call: Call, folder: str, world: World) -> list[Part]:
    # Imported here so that each sort of tool pays only for its own reader.
    if call.mcp:
        from .programs.mcp import mcp_effects

        return mcp_effects(*call.mcp, call.input, folder, world)
    if call.command is None:
        return []
    if call.shell == POWERSHELL:
        from .programs.powershell import powershell_effects

        return powershell_effects(call.command, folder, world)
    from .shell.walker import walk

    return walk(call.command, folder, world)


def _resolved(effect: Effect, folder: str, world: World) -> list[Effect]:
    if UNKNOWN in effect.target or TOKEN in effect.target:
        raise GuardError(
            "the path or URL holds a null or reserved character. Remove it.", "oap.invalid_context"
        )
    if effect.kind == fx.FETCH and effect.target:
        return _url_effects(effect.target, folder, world)
    target = effect.target
    if effect.kind in _LOCATED_KINDS:
        if target == "~" or target.startswith("~/"):
            target = world.user_home + target[1:]
        target = resolve_path(target, folder, world, follow=effect.kind != fx.DELETE)
    if effect.kind in (fx.RECORD, fx.DISCARD):
        target = world.repository(target) or target
    return [
        Effect(effect.kind, target, effect.detail, effect.tags, advice=effect.advice, content=effect.content)
    ]


def _url_effects(url: str, folder: str, world: World) -> list[Effect]:
    scheme, colon, rest = url.strip().partition(":")
    if scheme.lower() == "file":
        from urllib.parse import unquote, urlsplit

        return _resolved(Effect(fx.READ, unquote(urlsplit(url.strip()).path)), folder, world)
    is_bare_host = not colon or rest[:1].isdigit() or "/" in scheme
    is_web = is_bare_host or (scheme.lower() in _WEB_SCHEMES and rest.startswith("//"))
    effects = [Effect(fx.FETCH, host_of(url) if is_web else UNKNOWN)]
    from .audit.redact import find_live_secret

    if secret := find_live_secret(url):
        effects.append(Effect(fx.SECRET, secret))
    return effects
