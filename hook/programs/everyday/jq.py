"""Filters for JSON, YAML and TOML. They can show the environment, load a file or edit in place."""

from __future__ import annotations

from ... import effects as fx
from ...words import UNKNOWN
from ..toolkit.options import EXACT
from ..toolkit.table import Row, take_options

TYPE_CHECKING = False
if TYPE_CHECKING:
    from ..toolkit import Command, Program

_JQ = "arg|argjson== slurpfile|rawfile|argfile==read f|from-file indent= L|library-path= args|jsonargs "
_YQ = _JQ + (
    "i|in-place|inplace o|output-format= p|input-format= I= expression= front-matter= "
    "s|split-exp=unrecognised security-enable-system-operator!opaque"
)


def _code(expression: str) -> str:
    """The filter with the text of its strings left out, but not what they interpolate."""
    kept, in_string, escaped = [], False, False
    depths: list[int] = []
    for char in expression:
        if in_string:
            if escaped and char == "(":
                depths.append(0)
            in_string = char != "(" if escaped else char != '"'
            escaped = not escaped and char == "\\"
        elif char == '"' or (char == ")" and depths[-1:] == [0]):
            in_string = True
            if char == ")":
                depths.pop()
            kept.append(" ")
        else:
            if depths:
                depths[-1] += (char == "(") - (char == ")")
            kept.append(char)
    # A comment may hold a stray quote, and then strings cannot be told from code.
    return expression if "#" in kept else "".join(kept)


def judge_filter(command: Command, expression: str) -> None:
    if not any(word in expression for word in ("env", "ENV", "load", "import", "include", "eval")):
        return
    spaced = _code(expression).replace("env(", "env.").replace(":", " : ")
    words = "".join(char if char.isalnum() or char in "_.$:" else " " for char in spaced).split()
    for word, following in zip(words, [*words[1:], ""], strict=False):
        name, _, variable = word.partition(".")
        if name in ("env", "$ENV", "strenv", "envsubst") and (variable or following != ":"):
            from ..toolkit.secret_names import is_secret_name

            if not variable or is_secret_name(variable):
                command.does(fx.SECRET, variable or "the environment", "shows environment variables")
        elif name in ("import", "include", "eval", "load") or name.startswith(("load_", "strload")):
            command.unrecognised("has a filter that loads other files")


def _query(syntax: str) -> Program:
    def describe(command: Command) -> None:
        arguments = take_options(command, syntax, EXACT)
        words = arguments.operands
        if command.name == "yq" and words[:1] in (["e"], ["eval"], ["ea"], ["eval-all"]):
            words = words[1:]
        if arguments.has("expression") or (command.name == "yq" and len(words) == 1 and _is_file(words[0])):
            words = [arguments.value("expression") or ".", *words]
        expression, *paths = words or ["."]
        if arguments.has("from-file"):
            command.reads(expression)
            expression = command.file_text(expression) or UNKNOWN
        if expression.startswith(UNKNOWN):
            command.unrecognised("has a filter that we cannot read")
        judge_filter(command, expression)
        for path in paths:
            if arguments.has("inplace"):
                command.writes(path)
            else:
                command.reads(path)

    return describe


def _is_file(word: str) -> bool:
    return word.endswith((".yml", ".yaml", ".json", ".toml", ".xml", ".env")) or "/" in word


PROGRAMS: dict[str, Program] = {
    "jq gojq": _query(_JQ),
    "yq jaq tomlq xq": _query(_YQ),
    "json_pp json_verify": Row("f= t= json_opt="),
    "jless": Row("", "read*"),
}
