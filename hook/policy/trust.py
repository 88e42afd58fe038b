"""Which projects' policies the user has accepted, each pinned to its content."""

from __future__ import annotations

from ..errors import GuardError
from ..files import explain_os_error, parse_json_object, read_text

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..locations import Home

FORMAT = 1
TRUSTED, UNTRUSTED, CHANGED = "trusted", "untrusted", "changed"


def read_pins(home: Home) -> dict[str, str]:
    """The digest of the trusted policy, by project."""
    mend = "Delete it, then run `aport-tui trust` in each project."
    try:
        document = parse_json_object(read_text(home.trust), home.trust)
    except FileNotFoundError:
        return {}
    except OSError as error:
        raise GuardError(explain_os_error(error, home.trust)) from None
    except GuardError as error:
        raise GuardError(f"{error} {mend}") from None
    version, pins = document.get("format"), document.get("projects")
    if isinstance(version, int) and version > FORMAT:
        raise GuardError(
            f"{home.trust} has format {version}, and this release reads {FORMAT}. Upgrade aport-tui."
        )
    if version != FORMAT or not isinstance(pins, dict):
        raise GuardError(f"{home.trust} is not a list of trusted projects. {mend}")
    return pins


def trust_state(home: Home, project: str, digest: str) -> str:
    pinned = read_pins(home).get(project)
    return UNTRUSTED if pinned is None else TRUSTED if pinned == digest else CHANGED
