"""Leaving the content of files out of a command: here-documents that are saved, and patches."""

from __future__ import annotations

PATCH_START = "*** Begin Patch"


def without_patch_body(patch: str) -> str:
    """Only the lines that name files."""
    return "\n".join(line for line in patch.split("\n") if line.startswith("*** "))


def without_saved_heredocs(command: str) -> str:
    kept: list[str] = []
    lines = command.split("\n")
    at = 0
    while at < len(lines):
        header = lines[at]
        kept.append(header)
        at += 1
        delimiter = _delimiter(header)
        if not delimiter:
            continue
        end = next((n for n in range(at, len(lines)) if lines[n].strip() == delimiter), None)
        if end is None:  # It may be no here-document at all, and commands must not go missing.
            return "\n".join(kept + lines[at:])
        body = lines[at:end]
        if body and body[0].startswith(PATCH_START):
            body = [without_patch_body("\n".join(body))]
        elif body and _is_saved(header) and not _runs_commands(header, body):
            body = [f"[{sum(map(len, body)) + len(body)} characters]"]
        kept += [*body, lines[end]]
        at = end + 1
    return "\n".join(kept)


def _delimiter(line: str) -> str:
    before, found, after = line.replace("<<<", "").partition("<<")
    is_quoted = before.count("'") % 2 or (before.count('"') % 2 and "$(" not in before)
    if not found or is_quoted or " #" in " " + before:
        return ""
    word = after.removeprefix("-").lstrip()[:80]
    for separator in " \t;|&<>)":
        word = word.partition(separator)[0]
    return word.strip("'\"\\")


def _runs_commands(header: str, body: list[str]) -> bool:
    is_quoted = header.partition("<<")[2].removeprefix("-").lstrip()[:1] in "'\"\\"
    return not is_quoted and any("$(" in line or "`" in line for line in body)


def _is_saved(header: str) -> bool:
    """`cat > f <<E` and `tee f <<E` save the text; `python - <<E > f` and `cat <<E | sh` run it."""
    before, _, after = header.partition("<<")
    for separator in ("&&", "||", ";"):
        before, after = before.rpartition(separator)[2], after.partition(separator)[0]
    stages = f"{before} {after}".replace("2>", "").split("|")
    copies = [{"cat", "tee"} & set(stage.replace(">", " ").split()) for stage in stages]
    return bool(copies[-1]) and (">" in stages[-1] or "tee" in copies[-1])
