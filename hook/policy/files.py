"""What sort of file a path names, going by its name. Case is ignored, as some file systems ignore it."""

from __future__ import annotations

from ..targets import is_within
from ..words import FOUND, UNKNOWN

_CREDENTIAL_NAMES = (
    " .envrc .flaskenv .npmrc .pypirc .netrc _netrc .git-credentials .pgpass .my.cnf .htpasswd .s3cfg .boto"
    " .vault-token .vault_pass .dockercfg .terraformrc .credentials.json .claude.json .secrets kubeconfig"
    " credentials.json credentials.toml credentials.yml credentials.yaml credentials.tfrc.json token.json"
    " secrets.json secrets.yml secrets.yaml secrets.toml secrets.ini secrets.txt .secrets.toml"
    " terraform.tfvars secrets.tfvars application_default_credentials.json oauth_creds.json wallet.dat"
    " .bash_history .zsh_history .psql_history .mysql_history "
)
_CREDENTIAL_STARTS = (".env.", ".env-", ".env_", ".dev.vars", "id_rsa", "id_dsa", "id_ecdsa", "id_ed25519")
_CREDENTIAL_ENDS = (
    ".env", ".key", ".p8", ".p12", ".pfx", ".ppk", ".jks", ".keystore", ".kdbx", ".keytab", ".kubeconfig",
    ".tfstate", ".tfstate.backup",
)  # fmt: skip
_KEY_FILE_STARTS = ("service-account", "service_account", "serviceaccount", "client_secret")
_DATA_FILE_ENDS = (".json", ".yaml", ".yml", ".toml", ".ini", ".txt")
_NOT_SECRET_WORDS = frozenset(
    "example examples sample template tmpl tpl dist default defaults schema pub public md py js ts mjs go rs rb".split()
)
_CERTIFICATE_WORDS = frozenset("ca cacert cert certs certificate chain fullchain crt csr bundle".split())
_CREDENTIAL_PLACES = (
    "/.ssh/", "/.gnupg/", "/.aws/credentials/", "/.aws/sso/", "/.aws/cli/cache/", "/.azure/", "/.kube/config/",
    "/.docker/config.json/", "/.config/gcloud/", "/.config/gh/hosts.yml/", "/.config/glab-cli/", "/.config/hub/",
    "/.config/op/", "/.config/rclone/", "/.config/sops/", "/.config/git/credentials/", "/.password-store/",
    "/.cargo/credentials/", "/.gem/credentials/", "/.m2/settings.xml/", "/.composer/auth.json/",
    "/.codex/auth.json/", "/.claude/ide/",
    "/.config/github-copilot/", "/aport/checkpoints/", "/huggingface/token/", "/.local/share/keyrings/",
    "/library/keychains/", "/login data/", "/logins.json/", "/cookies.sqlite/", "/default/cookies/",
    "/run/secrets/", "/etc/shadow/", "/etc/gshadow/", "/etc/master.passwd/", "/etc/ssl/private/",
)  # fmt: skip
_OPEN_SSH_FILES = ("config", "known_hosts", "known_hosts.old", "authorized_keys")
_FOLDERS_WITH_CREDENTIALS = (
    ".aws",
    ".kube",
    ".docker",
    ".config",
    ".config/gh",
    ".claude",
    ".codex",
    ".gemini",
)

_BUILD_FOLDERS = (
    " node_modules __pycache__ .pytest_cache .mypy_cache .ruff_cache .hypothesis .tox .nox .venv .eggs htmlcov"
    " .next .nuxt .svelte-kit .astro .angular .turbo .parcel-cache .vite .docusaurus .nyc_output .gradle"
    " .dart_tool .zig-cache zig-out cmakefiles deriveddata storybook-static playwright-report test-results "
)
# These names are also used for source, so callers that can ask git should.
_USUAL_BUILD_FOLDERS = " build _build .build dist out target obj coverage venv .cache .output tmp .tmp _site "
_BUILD_FILE_ENDS = (
    ".pyc", ".pyo", ".o", ".class", ".tsbuildinfo", ".egg-info", ".ds_store", ".coverage", ".eslintcache", ".tmp",
)  # fmt: skip
_DATA_ENDS = (".db", ".sqlite", ".sqlite3", ".duckdb", ".mdb", ".rdb", ".aof", ".dump", ".db-wal")


def is_credential(path: str, user_home: str) -> bool:
    path = path.lower()
    name = path.rpartition("/")[2]
    if path.startswith("/proc/") and name == "environ":
        return True
    if any(place in path + "/" for place in _CREDENTIAL_PLACES):
        return not (name.endswith(".pub") or ("/.ssh/" in path and name in _OPEN_SSH_FILES))
    if "/node_modules/" in path or "/site-packages/" in path:
        return False
    if path.rpartition("/")[0].endswith(("/secrets", "/.secrets")) and name.endswith(_DATA_FILE_ENDS):
        name += ".key"
    return _is_credential_name(name.replace(FOUND, "").replace(UNKNOWN, "").replace("*", ""))


def _is_credential_name(name: str) -> bool:
    if f" {name} " in _CREDENTIAL_NAMES:
        return bool(name)
    words = set(name.replace("-", ".").replace("_", ".").split("."))
    if words & _NOT_SECRET_WORDS:
        return False
    if name.endswith(".pem"):
        return "key" in name or not words & _CERTIFICATE_WORDS
    is_key_file = (name.startswith(_KEY_FILE_STARTS) or "adminsdk" in words) and name.endswith(".json")
    return is_key_file or name.startswith(_CREDENTIAL_STARTS) or name.endswith(_CREDENTIAL_ENDS)


def holds_credentials(folder: str, user_home: str) -> bool:
    """Whether reading all of a folder is sure to meet the user's keys."""
    in_home = folder.removeprefix(user_home + "/").lower()
    return is_within(user_home, folder) or in_home in _FOLDERS_WITH_CREDENTIALS


def is_build_output(path: str, project: str, *, surely: bool = False) -> bool:
    """With `surely`, names that projects also use for source (`build`, `out`) do not count."""
    if not path.startswith(project.rstrip("/") + "/"):
        return False
    names = path[len(project) :].lower().split("/")
    folders = _BUILD_FOLDERS if surely else _BUILD_FOLDERS + _USUAL_BUILD_FOLDERS
    return any(name and (f" {name} " in folders or name.endswith(_BUILD_FILE_ENDS)) for name in names)


def is_database(path: str) -> bool:
    return path.lower().endswith(_DATA_ENDS)


def is_stream(path: str) -> bool:
    """A device that holds nothing: writing it changes no file."""
    streams = ("/dev/null", "/dev/zero", "/dev/stdin", "/dev/stdout", "/dev/stderr", "/dev/tty")
    return path in streams or path.startswith(("/dev/fd/", "/proc/self/fd/"))


def is_disk(path: str) -> bool:
    disks = (
        "sd",
        "hd",
        "vd",
        "xvd",
        "nvme",
        "mmcblk",
        "disk",
        "rdisk",
        "mapper/",
        "md",
        "dm-",
        "loop",
        "mem",
    )
    return path.startswith("/dev/") and path[5:].startswith(disks)
