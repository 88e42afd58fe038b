"""The effects of inline Python, from its syntax tree."""

from __future__ import annotations

import ast
import warnings

from ... import effects as fx
from ...words import FOUND, TOKEN, UNKNOWN, is_literal
from ..toolkit.actions import names_guard
from ..toolkit.inline_code import state_embedded_sql
from ..toolkit.secret_names import is_secret_name
from ..toolkit.table import tag_if
from .interpreter import is_shadowed
from .purity import is_pure
from .syntax import Code

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command

_DELETES = frozenset(
    "os.remove os.unlink os.rmdir os.removedirs os.truncate shutil.rmtree send2trash.send2trash".split()
)
_DELETING_METHODS = ("unlink", "rmdir", "rmtree", "remove_tree")
_SHELLS = tuple(
    """subprocess. os.system os.popen os.exec os.spawn os.posix_spawn os.kill os.fork pty.
    asyncio.create_subprocess""".split()
)
_SHELL_LIBRARIES = ("sh", "plumbum", "pexpect")
_EVALUATES = frozenset(
    "exec eval builtins.exec builtins.eval pickle.loads marshal.loads ctypes.CDLL ctypes.cdll".split()
)
_SHOWS_SECRETS = ("dotenv.dotenv_values", "keyring.get_password", "keyring.get_credential")
_SHOWS_NO_VALUE = ("keys", "setdefault", "update", "pop")
_MOVES = ("os.rename", "os.replace", "shutil.move")
_COPIES = ("shutil.copy", "shutil.copy2", "shutil.copyfile", "shutil.copytree", "os.symlink", "os.link")
_OPENS = ("open", "io.open", "codecs.open", "xml.etree.ElementTree.parse")
_CLIENTS = ("requests.", "httpx.", "urllib.request.")
_SENDS = ("post", "put", "patch", "delete")
_DROPS_DATA = frozenset(
    "drop_all drop_database drop_collection drop_table update_many flushall flushdb terminate_instances".split()
)
# Names that are everyday words, and so count only in code that loads the library.
_LOSING_METHODS = {
    "git": ("reset", "clean"),
    "pygit2": ("reset",),
    "docker": ("prune", "remove"),
    "pymongo": ("drop",),
    "redis": ("delete",),
    "boto3": ("delete", "terminate"),
}
UNPARSED = "runs Python that we cannot parse"
_UNSEEN = "value_that_the_shell_fills_in"


def state_python(command: Command, source: str, argv: list[str], *, in_project: bool = False) -> None:
    """With `in_project`, the code runs inside the project's own shell, so it is never just a computation."""
    if source.lstrip().startswith(UNKNOWN):
        command.opaque("runs code that we cannot see")
        return
    tree = _parse(source)
    if tree is None:
        command.opaque(UNPARSED)
        return
    code = Code(tree, argv, command.world.user_home)
    pure = is_literal(source) and not in_project and not _declares_encoding(source) and is_pure(code)
    first_effect = len(command.part.effects)
    understood = [_state_files(command, code, node) for node in code.nodes if isinstance(node, ast.Call)]
    pure = pure and all(understood)
    writes = any(effect.kind == fx.WRITE for effect in command.part.effects[first_effect:])
    for node in code.nodes:
        if isinstance(node, ast.Call):
            _state_call(command, code, node)
        if isinstance(node, (ast.Name, ast.Attribute)):
            _state_reference(command, code, node)
            _state_environment(command, code, node, pure)
    if any(module.partition(".")[0] in _SHELL_LIBRARIES for module in code.modules):
        command.opaque("starts other programs from inline code")
    if any(map(names_guard, code.modules)):
        command.opaque("loads the guard's own code")
    if not pure or writes or any(is_shadowed(command, module) for module in code.modules):
        command.does(fx.RUN, command.name, "runs inline code")


def _parse(source: str) -> ast.Module | None:
    for marker in (UNKNOWN, TOKEN, FOUND):
        source = source.replace(marker, _UNSEEN)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(source)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _declares_encoding(source: str) -> bool:
    """Under another encoding, Python would read other code than we do."""
    comments = (line.lower() for line in source.split("\n", 2)[:2] if line.lstrip().startswith("#"))
    return any("coding" in line and "utf-8" not in line for line in comments)


def _argument(call: ast.Call, position: int, *keywords: str) -> ast.AST | None:
    named = (keyword.value for keyword in call.keywords if keyword.arg in keywords)
    return call.args[position] if position < len(call.args) else next(named, None)


def _paths(code: Code, node: ast.AST | None) -> list[str]:
    """Those that we can tell."""
    return [path for path in code.texts(node) if UNKNOWN not in path and _UNSEEN not in path]


def _state_files(command: Command, code: Code, call: ast.Call) -> bool:
    """State what the call opens. False when we cannot tell which file that is, or how."""
    method = call.func.attr if isinstance(call.func, ast.Attribute) else ""
    owner = call.func.value if isinstance(call.func, ast.Attribute) else None
    if code.name_of(call.func) in _OPENS:
        file, mode = _argument(call, 0, "file"), _argument(call, 1, "mode")
    elif method in ("open", "read_text", "read_bytes", "write_text", "write_bytes"):
        file, mode = owner, _argument(call, 0, "mode") if method == "open" else None
    else:
        return True
    usual_mode = "w" if method.startswith("write") else "r"
    modes = "".join(code.texts(mode)) if mode else usual_mode
    is_spread = any(keyword.arg in (None, "opener") for keyword in call.keywords) or len(call.args) > 4
    is_spread |= any(isinstance(argument, ast.Starred) for argument in call.args)
    only_reads = set(modes) <= set("rbt")
    paths = _paths(code, file)
    for path in paths:
        if only_reads:
            command.reads(path)
        else:
            command.writes(path, *_write_tags(code, call, modes))
    return not is_spread and UNKNOWN not in modes and paths == code.texts(file)


def _write_tags(code: Code, call: ast.Call, modes: str) -> list[str]:
    parent = code.parents[call]
    is_dropped = isinstance(parent, ast.Expr) or getattr(parent, "attr", "") in ("close", "truncate")
    is_opened = getattr(call.func, "attr", "open") == "open"
    writer = code.call_of(parent) if is_opened else call
    is_blank = writer is not None and code.texts(_argument(writer, 0)) == [""]
    if "a" in modes:
        return [fx.APPEND]
    return [fx.ERASE] if "w" in modes and ((is_opened and is_dropped) or is_blank) else []


def _state_reference(command: Command, code: Code, node: ast.Name | ast.Attribute) -> None:
    """A function counts wherever it is named, since `map(os.remove, names)` never visibly calls it."""
    name = code.name_of(node)
    method = node.attr if isinstance(node, ast.Attribute) else ""
    if name in _DELETES or method in _DELETING_METHODS or name.endswith(("rmtree", "remove_tree")):
        command.opaque("deletes files from inline code")
    elif name.startswith(_SHELLS) or name in ("system", "popen"):
        command.opaque("starts other programs from inline code")
    elif name in _EVALUATES:
        command.opaque("runs code that we cannot see")
    elif name in _SHOWS_SECRETS and _is_printed(code, node):
        command.does(fx.SECRET, name, "prints stored credentials")
    elif name == "getattr" and _picks_from_system(code, node):
        command.opaque("runs code that we cannot see")
    elif (
        method in _DROPS_DATA
        or method.startswith("delete_")
        or any(method in _LOSING_METHODS.get(module.partition(".")[0], ()) for module in code.modules)
        or (method in ("delete", "update") and _is_query_set(node))
    ):
        command.does(fx.DESTROY, method, "deletes or overwrites stored records")


def _picks_from_system(code: Code, node: ast.AST) -> bool:
    """`getattr(os, name)` with a name that is computed."""
    call = code.call_of(node)
    if call is None or len(call.args) < 2 or isinstance(call.args[1], ast.Constant):
        return False
    return code.name_of(call.args[0]) in ("os", "shutil", "subprocess", "builtins")


def _is_query_set(node: ast.AST) -> bool:
    while isinstance(node, (ast.Attribute, ast.Call)):
        if isinstance(node, ast.Attribute) and node.attr in ("objects", "query"):
            return True
        node = node.value if isinstance(node, ast.Attribute) else node.func
    return False


def _state_call(command: Command, code: Code, call: ast.Call) -> None:
    name = code.name_of(call.func)
    first = _argument(call, 0, "path", "args", "url", "src")
    method = call.func.attr if isinstance(call.func, ast.Attribute) else ""
    if isinstance(call.func, ast.Call) and (name in _DELETES or name.startswith(_SHELLS)):
        command.opaque("deletes files or starts programs from inline code")
    if name in _DELETES or method in _DELETING_METHODS:
        target = first if name in _DELETES or not isinstance(call.func, ast.Attribute) else call.func.value
        for path in _paths(code, target):
            command.deletes(path, *tag_if(name.endswith("rmtree"), fx.RECURSIVE))
    elif name.startswith(_SHELLS):
        _state_started(command, code, first)
    elif name in _MOVES or name in _COPIES:
        for path in _paths(code, first):
            if name in _MOVES:
                is_kept = "/dev/null" not in _paths(code, _argument(call, 1, "dst"))
                is_tree = command.kind_of(path) == "folder"
                command.deletes(path, *tag_if(is_kept, fx.MOVED), *tag_if(is_tree, fx.RECURSIVE))
            else:
                command.reads(path)
        for path in _paths(code, _argument(call, 1, "dst")):
            command.writes(path)
    elif name == "os.open" and code.name_of(_argument(call, 1, "flags") or call) != "os.O_RDONLY":
        for path in _paths(code, first):
            command.writes(path)
    elif name in ("os.chmod", "os.chown"):
        for path in _paths(code, first):
            command.writes(path, fx.MODE)
    elif name.startswith(_CLIENTS):
        sends = name.endswith(_SENDS) or any(keyword.arg == "data" for keyword in call.keywords)
        for url in code.texts(first) if sends else _paths(code, first):
            if sends:
                command.uploads(url)
            else:
                command.fetches(url)
    elif method in ("execute", "executescript", "executemany", "sql", "query") or name.endswith(".text"):
        constants = (node.value for node in ast.walk(first or call) if isinstance(node, ast.Constant))
        state_embedded_sql(command, [*_paths(code, first), *map(str, constants)])


def _state_started(command: Command, code: Code, node: ast.AST | None) -> None:
    if isinstance(node, (ast.List, ast.Tuple)) and node.elts:
        command.run([code.texts(word)[0] for word in node.elts])
    else:
        for script in _paths(code, node):
            command.run_script(script)


def _state_environment(command: Command, code: Code, node: ast.AST, pure: bool) -> None:
    """Code that does more than compute may be using a credential; that counts only when it prints one."""
    name = code.name_of(node)
    if name not in ("os.environ", "os.getenv"):
        return
    parent = code.parents[node]
    if isinstance(parent, ast.Compare) or getattr(parent, "attr", "") in _SHOWS_NO_VALUE:
        return
    call = code.call_of(parent if getattr(parent, "attr", "") == "get" else node)
    key = _argument(call, 0, "key") if call else None
    if isinstance(parent, ast.Subscript):
        key = parent.slice
    names = code.texts(key)
    if not any(UNKNOWN in variable or is_secret_name(variable) for variable in names):
        return
    if pure or getattr(parent, "attr", "") in ("items", "values") or _is_printed(code, node):
        shown = "the environment" if UNKNOWN in names[0] else names[0]
        command.does(fx.SECRET, shown, "prints variables that may be credentials")


def _is_printed(code: Code, node: ast.AST) -> bool:
    while node in code.parents:
        node = code.parents[node]
        if isinstance(node, ast.Call) and code.name_of(node.func).endswith(("print", "stdout.write")):
            return True
        if isinstance(node, (ast.For, ast.comprehension)) and code.name_of(node.iter) == "os.environ":
            return True
    return False
