"""The importer that reads the hook's modules from one byte-compiled file, which `bundler` writes.

Finding, opening and checking sixty small files costs more than all that the hook then does. Only the
bundled modules use this importer. It has no relative imports, as it runs before them.
"""

import builtins
import gc
import marshal
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable, Sequence
    from types import ModuleType
    from typing import Any, BinaryIO

PACKAGE = "aport_hook"


def load_main(file: "BinaryIO") -> "Callable[[], None]":
    """The hook's entry point, from a bundle that has been read up to its index."""
    gc.disable()  # The process ends in milliseconds.
    index: dict[str, tuple[int, int, bool]] = marshal.loads(marshal.load(file))
    start, modules = file.tell(), sys.modules

    def load(name: str) -> "ModuleType":
        parent, _, last = name.rpartition(".")
        package = modules.get(parent) or load(parent) if parent else None
        if name in modules:
            return modules[name]
        offset, size, is_package = index[name]
        module = modules[name] = type(sys)(name)
        vars(module).update(__builtins__=own_builtins, __package__=name if is_package else parent)
        file.seek(start + offset)
        try:
            exec(marshal.loads(file.read(size)), vars(module))
        except BaseException:
            del modules[name]
            raise
        if package:
            setattr(package, last, module)
        return module

    def import_(
        name: str, scope: "Any" = None, _: "Any" = None, names: "Sequence[str]" = (), level: int = 0
    ) -> "Any":
        if not level:
            return __import__(name, None, None, names)
        base = scope["__package__"].rsplit(".", level - 1)[0]
        full = f"{base}.{name}" if name else base
        module = modules.get(full) or load(full)
        if index[full][2]:
            for inner in names:
                if f"{full}.{inner}" in index and not hasattr(module, inner):
                    load(f"{full}.{inner}")
        return module

    own_builtins = {**vars(builtins), "__import__": import_}
    main: Callable[[], None] = load(PACKAGE + ".main").main
    return main
