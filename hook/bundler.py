"""Writing the bundle: a .pyc file of `bundle`, followed by an index and every module's code."""

import __future__

import ast
import marshal
import sys
from importlib.util import MAGIC_NUMBER
from pathlib import Path

from .bundle import PACKAGE

_PYC_HEADER = MAGIC_NUMBER.ljust(16, b"\0")


def build(folder: str) -> None:
    """Bundle the package in this folder, for the interpreter that runs this."""
    index, codes, offset = {}, {}, 0
    for path in sorted(Path(folder, PACKAGE).rglob("*.py")):
        name = ".".join(path.relative_to(folder).with_suffix("").parts).removesuffix(".__init__")
        codes[name] = _compiled(path)
        index[name] = (offset, len(codes[name]), path.stem == "__init__")
        offset += len(codes[name])
    pieces = [_PYC_HEADER, codes[PACKAGE + ".bundle"], marshal.dumps(marshal.dumps(index)), *codes.values()]
    Path(folder, f"bundle.{sys.implementation.cache_tag}.pyc").write_bytes(b"".join(pieces))


def _compiled(path: Path) -> bytes:
    """Without what only people and type checkers read, since every byte is loaded on every call."""
    tree = ast.parse(path.read_bytes())
    tree.body = [node for node in tree.body if getattr(node, "module", "") != "__future__"]
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef):
            node.returns = None
        elif isinstance(node, ast.arg):
            node.annotation = None
    return marshal.dumps(compile(tree, str(path), "exec", __future__.annotations.compiler_flag, optimize=2))
