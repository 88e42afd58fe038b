"""What the names and expressions of a piece of Python stand for, as far as its text shows."""

from __future__ import annotations

import ast
import builtins

from ...words import FOUND, UNKNOWN

_MAX_VALUES = 32
_MAX_STEPS = 20_000
_MAX_CHARS = 4096
_SAME_PATH = ("pathlib.Path", "str", "os.path.abspath", "os.path.realpath", "os.path.join")


class Code:
    def __init__(self, tree: ast.Module, argv: list[str], home: str) -> None:
        self.nodes = list(ast.walk(tree))
        self.parents = {child: node for node in self.nodes for child in ast.iter_child_nodes(node)}
        self.imports: dict[str, str] = {}
        self.modules: list[str] = []
        self.bindings: dict[str, list[ast.AST]] = {}
        self._argv = argv
        self._home = home
        self._steps = 0
        self._passed_on: set[str] = set()  # variables that are used other than by looping over them
        for node in self.nodes:
            self._note(node)
        if any(self.name_of(node) == "sys.argv" and not self._is_indexed(node) for node in self.nodes):
            self._argv = []  # It may have been changed.

    def _note(self, node: ast.AST) -> None:
        if isinstance(node, ast.Import):
            for alias in node.names:
                top = alias.name.partition(".")[0]
                self._import(alias.asname or top, alias.name if alias.asname else top, node)
                self.modules.append(alias.name)
        elif isinstance(node, ast.ImportFrom):
            self.modules.append("." * node.level + (node.module or ""))
            for alias in node.names:
                self._import(alias.asname or alias.name, f"{self.modules[-1]}.{alias.name}", node)
        elif isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            self.bindings.setdefault(node.id, []).append(node)
        elif isinstance(node, ast.Name) and getattr(self.parents[node], "iter", None) is not node:
            self._passed_on.add(node.id)
        elif isinstance(node, ast.arg):
            self.bindings.setdefault(node.arg, []).append(node)
        elif isinstance(node, (ast.FunctionDef, ast.ExceptHandler)) and node.name:
            self.bindings.setdefault(node.name, []).append(node)

    def _import(self, name: str, meaning: str, node: ast.AST) -> None:
        if self.imports.setdefault(name, meaning) != meaning:
            self.bindings.setdefault(name, []).append(node)

    def _is_indexed(self, node: ast.AST) -> bool:
        parent = self.parents[node]
        return isinstance(parent, ast.Subscript) and isinstance(parent.ctx, ast.Load)

    def name_of(self, node: ast.AST, depth: int = 0) -> str:
        """The dotted name of an imported or built-in thing; empty for any other value."""
        if isinstance(node, ast.Name):
            if node.id in self.imports or node.id in self.bindings:
                return self.imports.get(node.id, "")
            starred = self.imports.get("*", "*")[:-1]
            return node.id if hasattr(builtins, node.id) else starred + node.id
        if depth > 8:
            return ""
        if isinstance(node, ast.Attribute):
            owner = self.name_of(node.value, depth + 1)
            return f"{owner}.{node.attr}" if owner else ""
        if isinstance(node, ast.Call) and node.args and isinstance(node.args[-1], ast.Constant):
            function, text = self.name_of(node.func, depth + 1), str(node.args[-1].value)
            if function in ("__import__", "importlib.import_module"):
                return text
            if function == "getattr" and (owner := self.name_of(node.args[0], depth + 1)):
                return f"{owner}.{text}"
        return ""

    def call_of(self, node: ast.AST) -> ast.Call | None:
        """The call whose function this is."""
        parent = self.parents.get(node)
        return parent if isinstance(parent, ast.Call) and parent.func is node else None

    def texts(self, node: ast.AST | None, depth: int = 0) -> list[str]:
        """Every string or path that the expression can be. UNKNOWN stands for what we cannot tell."""
        self._steps += 1
        if node is None or depth > 16 or self._steps > _MAX_STEPS:
            return [UNKNOWN]
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            return [node.value]
        if isinstance(node, ast.Name):
            return self._variable(node.id, depth + 1)
        if isinstance(node, ast.JoinedStr):
            return self._joined(list(node.values), "", depth)
        if isinstance(node, ast.FormattedValue) and node.conversion < 0 and not node.format_spec:
            return self.texts(node.value, depth + 1)
        if isinstance(node, ast.BinOp) and isinstance(node.op, (ast.Add, ast.Div)):
            return self._joined([node.left, node.right], "/" if isinstance(node.op, ast.Div) else "", depth)
        if isinstance(node, ast.Subscript) and isinstance(node.slice, ast.Constant):
            index, owner = node.slice.value, self.name_of(node.value)
            if owner == "sys.argv" and isinstance(index, int) and index < len(self._argv):
                return [self._argv[index]]
            if owner == "os.environ" and index == "HOME":
                return [self._home]
        return self._result(node, depth + 1) if isinstance(node, ast.Call) else [UNKNOWN]

    def _result(self, call: ast.Call, depth: int) -> list[str]:
        name = self.name_of(call.func)
        if name in _SAME_PATH and not call.keywords:
            return self._joined(list(call.args), "/", depth)
        if name == "pathlib.Path.home":
            return [self._home]
        inner: ast.AST | None = None
        if name == "os.path.expanduser" and call.args:
            inner = call.args[0]
        elif isinstance(call.func, ast.Attribute) and call.func.attr == "expanduser":
            inner = call.func.value
        return [self._expand_home(text) for text in self.texts(inner, depth)]

    def _expand_home(self, text: str) -> str:
        if text == "~" or text.startswith("~/"):
            return self._home + text[1:]
        return UNKNOWN if text.startswith("~") else text

    def _variable(self, name: str, depth: int) -> list[str]:
        values: list[str] = []
        for binding in self.bindings.get(name, [])[: _MAX_VALUES + 1]:
            parent = self.parents[binding]
            if isinstance(parent, ast.Assign) and isinstance(binding, ast.Name):
                values += self.texts(parent.value, depth)
            elif isinstance(parent, (ast.For, ast.comprehension)) and parent.target is binding:
                values += self._members(parent.iter, depth)
            else:
                values.append(UNKNOWN)
        return values if 0 < len(values) <= _MAX_VALUES else [UNKNOWN]

    def _members(self, node: ast.AST, depth: int) -> list[str]:
        if isinstance(node, (ast.List, ast.Tuple)):
            return [text for member in node.elts for text in self.texts(member, depth)]
        if isinstance(node, ast.Name) and depth < 16:
            return self._members(self._unchanged_value(node.id) or ast.Pass(), depth + 1)
        if isinstance(node, ast.Call) and len(node.args) == 1 and depth < 16:
            name = self.name_of(node.func)
            if name in ("sorted", "list"):
                return self._members(node.args[0], depth + 1)
            if name in ("glob.glob", "glob.iglob"):
                return [_as_found(pattern) for pattern in self.texts(node.args[0], depth)]
            if isinstance(node.func, ast.Attribute) and node.func.attr in ("glob", "rglob"):
                return [_as_found(path) for path in self._joined([node.func.value, node.args[0]], "/", depth)]
        return [UNKNOWN]

    def _unchanged_value(self, name: str) -> ast.AST | None:
        """What a variable holds, when it is assigned once and only ever looped over."""
        bindings = self.bindings.get(name, [])
        parent = self.parents[bindings[0]] if len(bindings) == 1 else None
        if not isinstance(parent, ast.Assign) or len(parent.targets) > 1 or name in self._passed_on:
            return None
        return parent.value

    def _joined(self, pieces: list[ast.expr], separator: str, depth: int) -> list[str]:
        results = [""]
        for piece in pieces:
            values = self.texts(piece, depth + 1)
            results = [
                value if separator and (not start or value.startswith("/")) else start + separator + value
                for start in results
                for value in values
            ]
            if len(results) > _MAX_VALUES or any(len(text) > _MAX_CHARS for text in results):
                return [UNKNOWN]
        return [UNKNOWN if UNKNOWN in text else text for text in results]


def _as_found(pattern: str) -> str:
    """Only a pattern that fixes the file's ending says enough about what it finds."""
    if "?" in pattern or "[" in pattern or "." not in pattern.rpartition("*")[2]:
        return UNKNOWN
    return pattern.replace("**/", "").replace("*", FOUND)
