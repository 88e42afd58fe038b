"""Splitting SQL into statements of tokens, by each dialect's own rules for quotes and comments."""

from __future__ import annotations

POSTGRES, MYSQL, SQLITE, TSQL = "postgres", "mysql", "sqlite", "tsql"
DIALECTS = (POSTGRES, MYSQL, SQLITE, TSQL)

# A string's token starts with this, a quoted name's with NAME. Words are in upper case.
STRING, NAME = "'", '"'
# A client's own command is a statement of two tokens: this, and its line.
META = "\\"


def statements(text: str, dialect: str) -> list[list[str]]:
    found: list[list[str]] = [[]]
    position = 0
    while position < len(text):
        char = text[position]
        if char.isspace():
            position += 1
        elif (end := _comment_end(text, position, dialect)) > position:
            position = end
        elif char == ";":
            found.append([])
            position += 1
        elif char == "\\" or (not found[-1] and (char == "." or text.startswith(("!!", ":"), position))):
            end = _meta_end(text, position, dialect)
            found += [[META, text[position:end].strip()], []]
            position = end
        else:
            token, position = _token(text, position, dialect)
            found[-1].append(token)
    return [tokens for tokens in found if tokens]


def _line_end(text: str, position: int) -> int:
    while position < len(text) and text[position] not in "\r\n":
        position += 1
    return position


def _meta_end(text: str, position: int, dialect: str) -> int:
    if text[position] == "\\" and dialect == MYSQL and text[position + 1 : position + 2] in ("G", "g"):
        return position + 2
    if text[position] != "\\" or text.startswith("\\!", position):
        return _line_end(text, position)
    if text.startswith("\\\\", position):
        return position + 2  # psql goes back to SQL here
    end = position + 1
    while end < len(text) and text[end] not in "\\\r\n" and not (text[end] == ";" and dialect == MYSQL):
        end += 1
    return end


def _comment_end(text: str, position: int, dialect: str) -> int:
    pair = text[position : position + 2]
    if dialect == MYSQL:
        if text.startswith(("/*!", "/*M!"), position):  # MySQL runs what these hold
            position = text.index("!", position) + 1
            while text[position : position + 1].isdigit():
                position += 1
            return position
        if pair[0] == "#" or (pair == "--" and not text[position + 2 : position + 3].strip()):
            return _line_end(text, position)
    elif pair == "--":
        return _line_end(text, position)
    if pair != "/*":
        return position
    depth, position = 1, position + 2
    while depth and position < len(text):
        pair = text[position : position + 2]
        step = -1 if pair == "*/" else int(pair == "/*" and dialect in (POSTGRES, TSQL))
        depth += step
        position += 2 if step else 1
    return position


def _token(text: str, start: int, dialect: str) -> tuple[str, int]:
    char = text[start]
    if char in "eE" and dialect == POSTGRES and text.startswith("'", start + 1):
        return _quoted(text, start + 1, "'", STRING, escapes=True)
    if char in "'\"":
        return _quoted(text, start, char, char, escapes=dialect == MYSQL)
    if char == "`" and dialect in (MYSQL, SQLITE):
        return _quoted(text, start, "`", NAME, escapes=False)
    if char == "[" and dialect in (SQLITE, TSQL):
        return _quoted(text, start, "]", NAME, escapes=False)
    end = start + 1
    if char == "$" and dialect == POSTGRES:
        while end < len(text) and (text[end].isalnum() or text[end] == "_"):
            end += 1
        if text.startswith("$", end) and not text[start + 1].isdigit():
            tag = text[start : end + 1]
            close = text.find(tag, end + 1)
            close = len(text) if close < 0 else close
            return STRING + text[end + 1 : close], close + len(tag)
    elif char.isdigit():
        while end < len(text) and text[end].isdigit():
            end += 1
    elif char.isalpha() or char == "_":
        while end < len(text) and (text[end].isalnum() or text[end] in "_$"):
            end += 1
    return text[start:end].upper(), end


def _quoted(text: str, start: int, closer: str, mark: str, *, escapes: bool) -> tuple[str, int]:
    position = start + 1
    while position < len(text):
        if (escapes and text[position] == "\\") or text.startswith(closer * 2, position):
            position += 2
        elif text[position] == closer:
            break
        else:
            position += 1
    return mark + text[start + 1 : position].replace(closer * 2, closer), position + 1
