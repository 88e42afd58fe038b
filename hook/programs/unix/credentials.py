"""Password stores, key tools and certificates. They can print a secret, or delete or overwrite a key."""

from __future__ import annotations

from ... import effects as fx
from ...words import TOKEN
from ..toolkit.options import WORDS
from ..toolkit.table import SHOWS, Group, Row, only_asks_for_help, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_REVEALS = Row(does=(fx.SECRET, "shows a stored secret"))
_DELETES = Row(does=(fx.DESTROY, "deletes stored secrets or keys"))
_CHANGES = Row(does=(fx.SYSTEM, "changes stored secrets or keys"))
_ASKS_SERVER = Row(does=(fx.FETCH, "asks the secret store"))
_CHANGES_SERVER = Row(does=(fx.REMOTE, "changes the secret store"))


def _runs_with_secrets(command: Command) -> None:
    command.unrecognised("gives secrets to another command")
    if "--" in command.args[:-1]:
        command.run(command.args[command.args.index("--") + 1 :])


def _gpg(command: Command) -> None:
    syntax = (
        "k|K|list-keys|list-secret-keys|list-public-keys|list-sigs|fingerprint|verify|show-keys|export|"
        "list-packets|card-status|version|help|look "
        "export-secret-keys|export-secret-subkeys|d|decrypt|reveal "
        "delete-key|delete-keys|delete-secret-key|delete-secret-keys|delete-secret-and-public-key|delete "
        "send-keys o|output=write keyid-format= a|armor with-colons with-fingerprint with-keygrip batch "
        "r|recipient= u|local-user= homedir="
    )
    arguments = take_options(command, syntax)
    if arguments.has("reveal"):
        command.does(fx.SECRET, "a key or message", "shows a private key or decrypted text")
    elif arguments.has("delete"):
        _DELETES(command)
    elif arguments.has("send-keys"):
        command.does(fx.UPLOAD, "", "publishes a key")
    elif not arguments.has("look") or arguments.unknown or arguments.uncertain:
        command.unrecognised()
        for word in arguments.operands:
            command.reads(word)


def _ssh_keygen(command: Command) -> None:
    arguments = take_options(command, "l|y|L|B|e|look F= R= f= t= b= C= N= P= E= m= D=opaque w=opaque")
    path = arguments.value("f")
    if arguments.has("look", "F") and not arguments.has("R") and not arguments.unknown:
        command.lists(path or ".")
    elif path and not arguments.has("R"):
        command.writes(path)
        command.unrecognised("makes or changes a key")
    else:
        command.does(fx.SYSTEM, "the user's SSH files", "changes keys or known hosts")


_OPENSSL_OPTIONS = (
    "in= out=write keyout=write key|CAkey|signkey|inkey=list CA|CAfile|cert|config=list connect= servername= "
    "engine|provider|provider-path=opaque noout text pubout pubin nokeys hex base64 "
    "writerand|CAserial|keylogfile|sess_out|msgfile=write "
    "inform= outform= subj= days= newkey= passin= passout= ext= checkend="
)


def _openssl(command: Command) -> None:
    if not command.args or only_asks_for_help(command):
        return
    command.enter(action := command.args[0], command.args[1:])
    arguments = take_options(command, _OPENSSL_OPTIONS, WORDS)
    sources = arguments.values("in")
    shows_key = action in ("rsa", "ec", "pkey", "dsa", "pkcs8", "pkcs12") and not (
        arguments.has("pubin", "nokeys") or (arguments.has("pubout", "noout") and not arguments.has("text"))
    )
    if shows_key and not arguments.has("out"):
        command.does(fx.SECRET, "a private key", "shows a private key")
    elif action in ("enc", "base64") or action.startswith("aes") or shows_key:
        for word in sources:
            command.reads(word)
    elif action == "s_client":
        address = arguments.value("connect") or "".join(arguments.operands[:1]) or "localhost"
        if (command.stdin or "").strip() not in ("", "Q"):
            command.uploads(address)
        else:
            command.fetches(address)
    elif action in _OPENSSL_PLAIN.split():
        for word in sources + arguments.operands:
            command.lists(word)
    else:
        command.unrecognised()
    if action == "rand" and (out := arguments.value("out")) and command.kind_of(out) == "file":
        command.writes(out, fx.ERASE)
    if action == "rand" and arguments.has("hex") and not arguments.has("out"):
        command.output = TOKEN + "\n"


_OPENSSL_PLAIN = (
    "version list help ciphers rand dgst md5 sha1 sha256 sha512 x509 req crl verify rsa ec pkey dsa pkcs12 "
    "genrsa genpkey ecparam dhparam prime"
)
_DECRYPTS = (fx.SECRET, "shows decrypted text")
_VAULT_KV = {
    "get read unwrap": _REVEALS,
    "list": _ASKS_SERVER,
    "delete destroy revoke disable": _DELETES,
    "put write patch enable rollback undelete seal": _CHANGES_SERVER,
}

PROGRAMS: dict[str, Program] = {
    "security": Group(
        {
            "find-generic-password find-internet-password": Row(
                "w|g|reveal s= a= l=", when={"reveal": (fx.SECRET, "shows a password from the keychain")}
            ),
            "dump-keychain export": _REVEALS,
            "find-identity find-certificate verify-cert show-keychain-info help": SHOWS,
            "list-keychains default-keychain": Row("s d=", when={"s": _CHANGES.does}),
            "delete-keychain delete-generic-password delete-internet-password delete-certificate "
            "delete-identity": _DELETES,
        },
        "q v",
        otherwise=_CHANGES,
    ),
    "op": Group(
        {
            "read inject": _REVEALS,
            "run": _runs_with_secrets,
            "whoami": _ASKS_SERVER,
            "item document vault account user group": Group(
                {"list ls": _ASKS_SERVER, "get": _REVEALS, "delete remove rm": _DELETES},
                otherwise=_CHANGES_SERVER,
            ),
        },
        "account= format=",
    ),
    "bw lpass rbw": Group(
        {"get list show export unlock": _REVEALS, "status": SHOWS, "delete rm remove": _DELETES}, "session="
    ),
    "pass gopass": Group(
        {
            "ls list find search version help": SHOWS,
            "rm remove delete": _DELETES,
            "insert add edit generate mv cp init git": _CHANGES,
        },
        "c|clip",
        otherwise=_REVEALS,
    ),
    "keyring secret-tool": Group(
        {"get lookup search": _REVEALS, "del clear": _DELETES, "set store": _CHANGES}, "b|keyring-backend="
    ),
    "vault bao": Group(
        {
            **_VAULT_KV,
            "status version": _ASKS_SERVER,
            "print login": _REVEALS,
            "kv": Group({**_VAULT_KV, "metadata": Group({**_VAULT_KV, "get": _ASKS_SERVER})}),
            "secrets auth policy audit lease": Group({**_VAULT_KV, "read": _ASKS_SERVER}),
            "token": Group({"lookup create": _REVEALS, "revoke": _DELETES}),
            "operator": _CHANGES_SERVER,
        }
    ),
    "doppler infisical": Group(
        {
            "run": _runs_with_secrets,
            "export": _REVEALS,
            "secrets": Group(
                {"set upload": _CHANGES_SERVER, "delete": _DELETES},
                "p|project= c|config= env= json plain raw",
                bare=_REVEALS,
                otherwise=_REVEALS,
            ),
        }
    ),
    "sops": Group(
        {"decrypt exec-env exec-file": _REVEALS},
        "d|decrypt!secret e|encrypt!unrecognised",
        otherwise=Row(does=(fx.UNRECOGNISED, "")),
    ),
    "age rage": Row(
        "d|decrypt i|identity=list o|output=write r|recipient= R|recipients-file=list",
        "read*",
        when={"decrypt": _DECRYPTS},
    ),
    "git-crypt": Group({"status version help": SHOWS, "export-key": _REVEALS}),
    "keytool": Row(
        "list|printcert|help|look delete keystore=list file=list alias= providerpath=opaque",
        does=(fx.SYSTEM, "changes a key store"),
        unless="look",
        when={"delete": _DELETES.does},
        style=WORDS,
    ),
    "gpg gpg2": _gpg,
    "gpgconf": Row("list-dirs list-components list-options version", closed=True),
    "keyctl": Group({"show list describe": SHOWS, "print read pipe": _REVEALS}, otherwise=_CHANGES),
    "kdestroy": _DELETES,
    "docker-credential-desktop docker-credential-osxkeychain docker-credential-pass docker-credential-gcloud "
    "docker-credential-secretservice docker-credential-ecr-login": Group(
        {"list version": SHOWS, "get": _REVEALS}, otherwise=_CHANGES
    ),
    "mkcert": Row(
        "install|uninstall|trust",
        does=(fx.UNRECOGNISED, "makes certificates"),
        when={"trust": (fx.SYSTEM, "changes which certificates the machine trusts")},
        style=WORDS,
    ),
    "certbot": Group({"certificates": SHOWS, "delete revoke unregister": _DELETES}, otherwise=_CHANGES),
    "ssh-keygen": _ssh_keygen,
    "ssh-add": Row("l|L|list", "list*", does=(fx.SYSTEM, "changes the keys in the SSH agent"), unless="list"),
    "ssh-keyscan": Row("t= p= T= f=read", "fetch*"),
    "ssh-copy-id": Row(does=(fx.REMOTE, "lets a key log in to another machine")),
    "openssl": _openssl,
    "ldapdelete": Row(does=(fx.DESTROY, "deletes entries from a directory server")),
}
