"""Which files hold credentials, going by name and place. Case is ignored, as some file systems ignore it."""

from __future__ import annotations

from ..targets import is_within
from ..words import FOUND, UNKNOWN
from .places import Places

_NAMES = (
    " .envrc .flaskenv .npmrc .pypirc .netrc _netrc .git-credentials .pgpass .my.cnf .htpasswd .s3cfg .boto"
    " .vault-token .vault_pass .dockercfg .terraformrc .credentials.json .claude.json .secrets kubeconfig"
    " credentials.json credentials.toml credentials.yml credentials.yaml credentials.tfrc.json token.json"
    " secrets.json secrets.yml secrets.yaml secrets.toml secrets.ini secrets.txt .secrets.toml"
    " terraform.tfvars secrets.tfvars application_default_credentials.json oauth_creds.json wallet.dat"
    " .bash_history .zsh_history .psql_history .mysql_history "
)
_STARTS = (".env.", ".env-", ".env_", ".dev.vars", "id_rsa", "id_dsa", "id_ecdsa", "id_ed25519")
_ENDS = (
    ".env", ".key", ".p8", ".p12", ".pfx", ".ppk", ".jks", ".keystore", ".kdbx", ".keytab", ".kubeconfig",
    ".tfstate", ".tfstate.backup",
)  # fmt: skip
_KEY_FILE_STARTS = ("service-account", "service_account", "serviceaccount", "client_secret")
_DATA_ENDS = (".json", ".yaml", ".yml", ".toml", ".ini", ".txt")
_NOT_SECRET_WORDS = (
    " example examples sample template tmpl tpl dist default defaults schema pub public"
    " md py js ts mjs go rs rb "  # source and docs
)
_CERTIFICATE_WORDS = " ca cacert cert certs certificate chain fullchain crt csr bundle "
_PLACES = Places(
    ".ssh", ".gnupg", ".aws/credentials", ".aws/sso", ".aws/cli/cache", ".azure", ".kube/config",
    ".docker/config.json", ".config/gcloud", ".config/gh/hosts.yml", ".config/glab-cli", ".config/hub",
    ".config/op", ".config/rclone", ".config/sops", ".config/git/credentials", ".config/github-copilot",
    ".password-store", ".cargo/credentials", ".gem/credentials", ".m2/settings.xml", ".composer/auth.json",
    ".codex/auth.json", ".claude/ide", "aport/checkpoints", "huggingface/token", ".local/share/keyrings",
    "library/keychains", "login data", "logins.json", "cookies.sqlite", "default/cookies", "run/secrets",
    "etc/shadow", "etc/gshadow", "etc/master.passwd", "etc/ssl/private",
)  # fmt: skip
_OPEN_SSH_FILES = ("config", "known_hosts", "known_hosts.old", "authorized_keys")
_FOLDERS_IN_HOME = " .aws .kube .docker .config .config/gh .claude .codex .gemini "
# A search pattern that matches one of these is aimed at credentials.
_TYPICAL_NAMES = (".env", ".env.local", "id_rsa", "id_ed25519", "server.pem", "server.key", "credentials")


def is_credential(path: str) -> bool:
    """For a path with wildcards or markers in its name: whether it is aimed at credentials."""
    folder, _, name = path.lower().rpartition("/")
    if folder.startswith("/proc/") and name == "environ":
        return True
    if _PLACES.hold(path):
        return not (name.endswith(".pub") or (folder.endswith(".ssh") and name in _OPEN_SSH_FILES))
    if "/node_modules/" in folder or "/site-packages/" in folder:
        return False
    if folder.endswith(("/secrets", "/.secrets")) and name.endswith(_DATA_ENDS):
        return not _has_word(name, _NOT_SECRET_WORDS)
    glob = name.replace(FOUND, "*").replace(UNKNOWN, "*")
    if "*" not in glob:
        return _is_credential_name(name)
    from ..patterns import glob_match

    fixed = glob.replace("*", "")
    return _is_credential_name(fixed) or (
        len(fixed) > 2 and any(glob_match(glob, one) for one in _TYPICAL_NAMES)
    )


def holds_credentials(folder: str, user_home: str, name: str = "") -> bool:
    """Whether reading all of a folder, or each file in it that fits a name, is sure to meet the user's keys."""
    ending = name.rpartition(FOUND)[2]
    if "." in ending and not ending.endswith(_DATA_ENDS):
        return False
    return (
        is_within(user_home, folder)
        or f" {folder.removeprefix(user_home + '/').lower()} " in _FOLDERS_IN_HOME
    )


def _is_credential_name(name: str) -> bool:
    if name and f" {name} " in _NAMES:
        return True
    if name.endswith(".pem"):
        looks_secret = "key" in name or not _has_word(name, _CERTIFICATE_WORDS)
    elif name.endswith(".json") and (name.startswith(_KEY_FILE_STARTS) or "adminsdk" in name):
        looks_secret = True
    else:
        looks_secret = name.startswith(_STARTS) or name.endswith(_ENDS)
    return looks_secret and not _has_word(name, _NOT_SECRET_WORDS)


def _has_word(name: str, words: str) -> bool:
    return any(word and f" {word} " in words for word in name.replace("-", ".").replace("_", ".").split("."))
