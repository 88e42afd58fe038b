"""Cloud and hosting CLIs share a grammar of nouns and a verb. They deploy, delete live resources, and print
credentials and the variables that hold them.
"""

from __future__ import annotations

from ... import effects as fx
from ...words import is_literal
from ..databases.sql_subcommands import RunsSql
from ..toolkit import Launch
from ..toolkit.actions import (
    CONFIGURES,
    DEPLOYS,
    INSTALLS_TOOL,
    SERVES,
    asks_for_help,
    changes_remote,
    destroys,
)
from ..toolkit.checks import BUILD
from ..toolkit.options import EXACT, read_options
from ..toolkit.table import SHOWS, Group, lookup, take_options
from ..toolkit.verbs import CHANGING, DESTROYING, READING, words_of
from .buckets import state_transfer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_READING = frozenset(
    """list ls describe show get info inspect status logs log tail read view version versions whoami help
    history search query exists what check validate wait du stat top diff""".split()
)
# Groups of commands whose names are not plain plurals, or are also verbs.
_NOUNS = frozenset(
    """config auth logging storage app account pg redis env secret key namespace bucket d1 kv queue machine
    volume droplet cluster database db domain image server project service job node branch org deployment
    alias dns composite kubernetes asset container deploy release transfer logs log versions version status
    check""".split()
)
_DISTURBING = ("leave", "drain", "gc", "copy", "swap", "clean", "abort", "evict", "reload")
_REVEALS = ("--include-sensitive", "--show-secret", "--reveal", "--show-values", "--show-password")
_COMMON_OPTIONS = (
    "h|help version project= account= region= zone= location= format= output= config=list debug "
)


class Platform:
    """`special` maps the phrases that start a command, with `_` for a space, to what they do.

    `secrets` are phrases that print a credential, wherever they stand; one that ends in `$` must end the
    words. `listings` are nouns that list things when they stand alone.
    """

    __slots__ = ("options", "special", "secrets", "listings", "bare")

    def __init__(
        self,
        options: str = "",
        special: dict[str, Program] | None = None,
        *,
        secrets: str = "",
        listings: str = "",
        bare: Program | None = None,
    ) -> None:
        self.options = options
        self.special = special or {}
        self.secrets = secrets
        self.listings = listings
        self.bare = bare

    def __call__(self, command: Command) -> None:
        if asks_for_help(command.args) and {"run", "ssh", "exec"}.isdisjoint(command.args[:1]):
            return
        arguments = take_options(command, _COMMON_OPTIONS + self.options, EXACT)
        words = [piece for word in arguments.operands for piece in _split_topic(word)]
        words = words[1:] if words[:1] in (["alpha"], ["beta"]) else words
        is_listing = len(words) == 1 and words[0] in self.listings.split()
        if not words:
            if self.bare and not arguments.has("help", "version"):
                self.bare(command)
        elif self._names_secret(words) or any(option.startswith(_REVEALS) for option in arguments.unknown):
            command.does(fx.SECRET, " ".join([command.name, *words[:4]]), "prints credentials")
        elif not self._special(command, words) and not is_listing:
            _by_verb(command, words)

    def _names_secret(self, words: list[str]) -> bool:
        phrase = f"_{'_'.join(words)}$_"
        return any(f"_{secret}_" in phrase or f"_{secret}$_" in phrase for secret in self.secrets.split())

    def _special(self, command: Command, words: list[str]) -> bool:
        for length in range(min(3, len(words)), 0, -1):
            program = lookup(self.special, "_".join(words[:length]))
            if program:
                last = next(
                    at for at, word in enumerate(command.args) if words[length - 1] in _split_topic(word)
                )
                command.enter(" ".join(words[:length]), command.args[last + 1 :])
                program(command)
                return True
        return False


def _split_topic(word: str) -> list[str]:
    """`apps:destroy` is two words; a URL is one."""
    return [word] if "/" in word else word.split(":")


def _by_verb(command: Command, words: list[str]) -> None:
    """Any word could be the verb or a resource's name, so the worst one counts."""
    verb = _reading_verb(command, words)
    if verb is None:
        suspects = {piece for word in words for piece in words_of(word)[:1] + words_of(word)[-1:]}
    else:
        # `describe NAME`: what follows such a verb is a name, whatever it sounds like.
        later = words[verb + (2 if words[verb] == "describe" else 1) :]
        earlier = (word.partition("-")[0] for word in words[:verb] if word not in _NOUNS)
        suspects = {*earlier, *later}
    target = " ".join([command.name, *words[:5]])
    if suspects & DESTROYING:
        command.does(fx.DESTROY, target, "deletes live resources")
    elif suspects & CHANGING or (verb is None and _may_change(command, words, suspects)):
        command.does(fx.REMOTE, target, "changes live resources")
    elif verb is None:
        command.unrecognised()


def _may_change(command: Command, words: list[str], suspects: set[str]) -> bool:
    """gcloud and az have few verbs that read, and no end of others."""
    is_regular = command.name in ("gcloud", "az") and len(words) > 1 and all(map(is_literal, words))
    is_regular = is_regular and READING.isdisjoint(words) and not {"topic", "lint"} & set(words)
    return is_regular or words[-1] in ("on", "off") or not suspects.isdisjoint(_DISTURBING)


def _reading_verb(command: Command, words: list[str]) -> int | None:
    """Where a verb that only reads stands. It comes first or follows a noun; else it could be a name."""
    for index, word in enumerate(words):
        if not is_literal(word):
            return None
        before = words[index - 1] if index else "s"
        # az takes every name as an option's value.
        follows_noun = command.name == "az" or before in _NOUNS or before.endswith("s")
        precedes_word = "".join(words[index + 1 : index + 2]).replace("-", "").isalpha()
        is_group = word in _NOUNS and precedes_word and (index or command.name == "gcloud")
        if word.partition("-")[0] in _READING and follows_noun and not is_group:
            return index
    return None


def _transfer(command: Command) -> None:
    syntax = (
        "d|delete-unmatched-destination-objects|delete-removed|mirror n|dry-run x|exclude= h= a= z= project="
    )
    arguments = read_options(command.args, syntax, EXACT)
    if not (arguments.has("dry-run") and command.name.endswith("sync")):
        state_transfer(
            command, arguments.operands, moves=command.name.endswith("mv"), mirrors=arguments.has("mirror")
        )


def _prints_objects(command: Command) -> None:
    state_transfer(
        command, [*read_options(command.args, "r|range=", EXACT).operands, "-"], moves=False, mirrors=False
    )


def _remote_shell(command: Command) -> None:
    arguments = read_options(command.args, "C|command= a|app= zone= project= s|service=", EXACT)
    command.does(fx.REMOTE, command.name, "runs a command on a live machine")
    for script in arguments.values("command") or [" ".join(arguments.operands)]:
        command.run_script(script, launch=Launch(place=command.name))


def _with_live_settings(command: Command) -> None:
    argv = read_options(command.args, "s|service= e|environment=", EXACT, in_order=True).operands
    command.does(fx.RUN, command.name, "runs a command with the live service's settings")
    if argv:
        command.run(argv)


def _az_rest(command: Command) -> None:
    arguments = take_options(command, "m|method= u|url|uri=fetch output-file=write", EXACT)
    method = (arguments.value("method") or "get").lower()
    if method != "get":
        command.does(fx.DESTROY if method == "delete" else fx.REMOTE, command.name, "changes live resources")


def _pulls_variables(command: Command) -> None:
    command.does(fx.SECRET, command.name, "saves the project's live credentials to a file")


_DESTROYS = destroys("deletes live resources")
_CHANGES = changes_remote("changes live resources")
_LOCAL: dict[str, Program] = {"login logout link unlink init open": CONFIGURES, "dev serve": SERVES}
_VERCEL = Platform(
    "t|token= S|scope= cwd=cwd v|version",
    {"build": BUILD, "pull env_pull": _pulls_variables, "alias_set": _CHANGES, **_LOCAL},
    listings="projects domains teams",
    bare=DEPLOYS,
)


def _vercel(command: Command) -> None:
    """Its first word may be a folder to deploy."""
    first = "".join(command.args[:1])
    if first.startswith((".", "/")):
        DEPLOYS(command)
    else:
        _VERCEL(command)


def _bucket_setting(command: Command) -> None:
    if command.args[:1] != ["get"]:
        _CHANGES(command)


PROGRAMS: dict[str, Program] = {
    "gcloud": Platform(
        "configuration= verbosity= filter= limit= impersonate-service-account= q|quiet flags-file=unrecognised",
        {
            "storage_cp storage_mv storage_rsync": _transfer,
            "builds_log": SHOWS,
            "storage_cat": _prints_objects,
            "spanner_databases_execute-sql": RunsSql("sql= instance="),
            "compute_ssh": _remote_shell,
            "compute_scp pubsub_topics_publish functions_call run_jobs_execute": _CHANGES,
            "config_set config_unset config_configurations_activate auth_application-default_login"
            " auth_configure-docker auth_login init container_clusters_get-credentials": CONFIGURES,
            "components_install components_update components_remove": INSTALLS_TOOL,
        },
        secrets="""print-access-token print-identity-token print-refresh-token versions_access keys_create
        get-key-string config-helper kms_decrypt auth_describe get-auth-string""",
    ),
    "gsutil s3cmd s5cmd": Group(
        {
            "cp mv rsync sync put get": _transfer,
            "cat": _prints_objects,
            "ls du stat hash version help info": SHOWS,
            "rm rb del": _DESTROYS,
        },
        "m q D o= u=",
        otherwise=_bucket_setting,
    ),
    "az": Platform(
        "n|name= g|resource-group= o|output= query= subscription= l|location= ids= vault-name= account-name=",
        {
            "rest": _az_rest,
            "login logout acr_login account_set aks_get-credentials configure": CONFIGURES,
            "find interactive feedback": CONFIGURES,
            "extension_add upgrade": INSTALLS_TOOL,
            "bicep_build": BUILD,
        },
        secrets="""get-access-token secret_show secret_download keys_list list-keys show-connection-string
        credential_show credential_reset list-publishing-profiles list-publishing-credentials appsettings_list
        connection-string_list connection-string_show generate-sas create-for-rbac list-connection-strings
        admin-key_show secrets_list get-keys""",
    ),
    "vercel vc": _vercel,
    "netlify ntl": Platform(
        "s|site= auth= filter=",
        {"build": BUILD, **_LOCAL},
        secrets="env_get env_list",
    ),
    "fly flyctl": Platform(
        "a|app= c|config=list o|org= t|access-token=",
        {"ssh_console console machine_exec": _remote_shell, "launch machine_run": DEPLOYS, **_LOCAL},
        secrets="auth_token tokens_create",
        listings="releases doctor",
    ),
    "heroku": Platform(
        "a|app= r|remote= confirm= n|num= c|command=",
        {"run ps_exec": _remote_shell, "pg_psql psql": RunsSql("c|command|sql= f|file= a|app="), **_LOCAL},
        secrets="config$ config_get auth_token pg_credentials_url redis_credentials authorizations_create",
        listings="apps ps releases addons domains pg pipelines access regions maintenance",
    ),
    "wrangler": Platform(
        "c|config=list e|env= name= binding= namespace-id= cwd=cwd v|version",
        {
            "d1_execute": RunsSql("command|sql= file= local e|env="),
            "deploy publish": changes_remote("deploys the project", unless="dry-run"),
            "types": BUILD,
            "r2_object_get": CONFIGURES,
            **_LOCAL,
        },
    ),
    "firebase": Platform(
        "P|project= only= token= o|output=write V|version",
        {"emulators_start": SERVES, "use emulators_exec": CONFIGURES, **_LOCAL},
        secrets="secrets_access config_get login_ci auth_export",
    ),
    "railway": Platform(
        "s|service= e|environment= V|version",
        {"up": DEPLOYS, "down": _DESTROYS, "run": _with_live_settings, "ssh": _remote_shell, **_LOCAL},
        secrets="variables$ variable_list vars$",
    ),
    "azd": Platform(
        "e|environment=", {"down": _DESTROYS, "up": DEPLOYS, **_LOCAL}, secrets="get-values get-value"
    ),
    "mc azcopy": Group(
        {
            "rb rm remove": _DESTROYS,
            "cp mv copy sync mirror": _CHANGES,
            "ls list stat du": SHOWS,
        }
    ),
    "turso": Platform("", {"db_shell": RunsSql(""), **_LOCAL}, secrets="auth_token tokens_create"),
    "doctl hcloud linode-cli scw eksctl argocd flux amplify eb render pscale neonctl neon atlas nomad consul stripe"
    " kamal eas oci influx velero openstack kops ibmcloud vultr-cli civo koyeb databricks rpk confluent"
    " nats tkn kn argo rosa temporal": Platform(
        "n|namespace= cluster= name= context= o|output=",
        _LOCAL,
        secrets="auth_token connection-string kubeconfig_show initial-password config_view"
        " databases_get databases_connection var_get get-secret get_secrets",
    ),
}
