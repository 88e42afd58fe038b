"""Reading the TOML of task files. Importing `tomllib` would double the hook's run time, so it only takes over
for what is rare in them. Numbers, dates and booleans, which no task needs, are read as None.
"""

from __future__ import annotations

from ...native import loads

_KEY_CHARS = frozenset("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-")
_SCALAR_CHARS = _KEY_CHARS | frozenset("+.:")


def read_toml(text: str) -> dict[str, object] | None:
    """None when it is not TOML."""
    try:
        return _Reader(text).document()
    except (ValueError, RecursionError):
        import tomllib

    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError):
        return None


class _Reader:
    def __init__(self, text: str) -> None:
        self._text = text.replace("\r\n", "\n")
        self._at = 0

    def document(self) -> dict[str, object]:
        root: dict[str, object] = {}
        table = root
        while self._skip(" \t\n"):
            if self._take("[["):
                *parents, name = self._keys("]]")
                members = _table_at(root, parents).setdefault(name, [])
                if not isinstance(members, list):
                    raise ValueError(name)
                members.append(table := {})
            elif self._take("["):
                table = _table_at(root, self._keys("]"))
            else:
                self._entry(table)
            if self._skip(" \t") not in ("\n", ""):
                raise ValueError(self._at)
        return root

    def _skip(self, blanks: str) -> str:
        """Pass blanks and comments, and return the character after them."""
        while (char := self._text[self._at : self._at + 1]) and (char in blanks or char == "#"):
            end = self._text.find("\n", self._at) if char == "#" else self._at + 1
            self._at = len(self._text) if end < 0 else end
        return char

    def _take(self, sign: str) -> bool:
        found = self._text.startswith(sign, self._at)
        self._at += len(sign) if found else 0
        return found

    def _word(self, chars: frozenset[str]) -> str:
        start = self._at
        while self._text[self._at : self._at + 1] in chars:
            self._at += 1
        if start == self._at:
            raise ValueError(start)
        return self._text[start : self._at]

    def _keys(self, closer: str) -> list[str]:
        keys: list[str] = []
        while not keys or self._take("."):
            keys.append(self._string() if self._skip(" \t") in ("'", '"') else self._word(_KEY_CHARS))
            self._skip(" \t")
        if not self._take(closer):
            raise ValueError(self._at)
        return keys

    def _entry(self, table: dict[str, object]) -> None:
        *parents, name = self._keys("=")
        _table_at(table, parents)[name] = self._value()

    def _value(self) -> object:
        if self._skip(" \t") in ("'", '"'):
            return self._string()
        if self._take("["):
            members = []
            while self._skip(" \t\n,") != "]":
                members.append(self._value())
            self._at += 1
            return members
        if self._take("{"):
            table: dict[str, object] = {}
            while self._skip(" \t\n,") != "}":
                self._entry(table)
            self._at += 1
            return table
        self._word(_SCALAR_CHARS)
        return None

    def _string(self) -> str:
        quote = self._text[self._at]
        closer = quote * 3 if self._text.startswith(quote * 3, self._at) else quote
        start = self._at + len(closer)
        end = self._text.index(closer, start)
        while quote == '"' and _is_escaped(self._text, end):
            end = self._text.index(closer, end + 1)
        self._at = end + len(closer)
        body = self._text[start:end].removeprefix("\n")
        return _unescaped(body) if quote == '"' and "\\" in body else body


def _is_escaped(text: str, position: int) -> bool:
    start = position
    while text[start - 1] == "\\":
        start -= 1
    return (position - start) % 2 == 1


def _unescaped(body: str) -> str:
    pieces = []
    for piece in body.split("\\\\"):
        first, *continued = piece.split("\\\n")
        joined = "".join([first, *(line.lstrip(" \t\n") for line in continued)])
        quoted = joined.replace('\\"', '"').replace('"', '\\"').replace("\n", "\\n").replace("\t", "\\t")
        pieces.append(str(loads(f'"{quoted}"')))  # JSON has the same escapes.
    return "\\".join(pieces)


def _table_at(table: dict[str, object], keys: list[str]) -> dict[str, object]:
    for key in keys:
        inner = table.setdefault(key, {})
        inner = inner[-1] if isinstance(inner, list) and inner else inner
        if not isinstance(inner, dict):
            raise ValueError(key)
        table = inner
    return table
