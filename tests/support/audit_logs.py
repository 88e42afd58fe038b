"""Audit logs for tests and benchmarks: a few chosen records, or very many made-up ones."""

import hmac
import json
import os
import random
import time
from pathlib import Path

from aport_tui.hook.audit.chain import Head, head_path
from aport_tui.hook.audit.key import ensure_key, read_key
from aport_tui.hook.audit.log import append, timestamp
from aport_tui.hook.policy.settings import Settings

TEXT_LINE = (
    b"[2026-01-05 09:30:00] tool=bash framework=claude-code decision_id=local-17 allow=false "
    b'policy=system.command.execute.v1 code=oap.blocked_pattern context="echo "old" a=b"\n'
)

PROJECTS = ("shop", "api", "billing", "docs-site", "infra", "mobile", "search", "tools")
# Weight, tool, verdict, rule, effect, and a summary in which `@` stands for a name that varies.
_CALLS = (
    (26, "Read", "allow", "preset.read", "read", "/home/dev/code/src/@.py"),
    (8, "Grep", "allow", "preset.read", "read", "def @"),
    (16, "Edit", "allow", "preset.write", "write", "/home/dev/code/src/@.py"),
    (8, "Bash", "allow", "preset.read", "inspect", "git status --short && git diff --stat -- src/@.py"),
    (6, "Bash", "allow", "preset.read", "read", "rg -n '@' src tests --glob '*.py' | head -40"),
    (12, "Bash", "allow", "preset.check", "check", "pytest -q tests/test_@.py 2>&1 | tail -20"),
    (
        5,
        "Bash",
        "allow",
        "preset.record",
        "record",
        "git commit -am 'Handle an empty @ in the order summary'",
    ),
    (3, "Bash", "allow", "rule.deploy-preview", "run", "make preview NAME=@"),
    (6, "Bash", "pass", "preset.run", "run", "python scripts/@.py --verbose"),
    (3, "Bash", "pass", "preset.unrecognised", "unrecognised", "shopctl sync @"),
    (2, "Bash", "ask", "preset.install", "install", "npm install @"),
    (2, "Bash", "ask", "preset.discard", "discard", "git checkout -- src/@.py"),
    (1, "Bash", "ask", "preset.delete", "delete", "rm -rf data/@"),
    (1, "Bash", "deny", "floor.guard", "write", "sed -i s/@// ~/.claude/settings.json"),
    (1, "WebFetch", "deny", "passport.domain", "fetch", "https://example.org/@"),
)
_NOUNS = "cart order price stock user invoice coupon refund address payment session report".split()
_POLICIES = {"Bash": "system.command.execute", "Edit": "data.file.write", "WebFetch": "web.fetch"}


def decision(summary="git status", verdict="allow", *, tool="Bash", rule="preset.read", kind="read", **more):
    """The fields of a decision, in the hook's form."""
    words = summary.split()[:3] if tool == "Bash" else []
    effect = {"part": summary, "words": words, "kind": kind, "target": "", "tags": [], "verdict": verdict}
    return {
        "event": "decision",
        "client": "claude",
        "session": "s1",
        "agent": "",
        "agent_type": "",
        "call_id": "",
        "cwd": more.get("project", "/home/dev/shop"),
        "project": "/home/dev/shop",
        "tool": tool,
        "summary": summary,
        "input": {"command" if tool == "Bash" else "file_path": summary},
        "verdict": verdict,
        "policy": _POLICIES.get(tool, "data.file.read") + ".v1",
        "rule": rule,
        "code": "oap.allowed" if verdict in ("allow", "pass") else "oap.dangerous_operation",
        "reason": f"APort: would {kind} [{rule}].",
        "program": words[0] if words else "",
        "origin": "",
        "checkpoint": "",
        "observed": "",
        "effects": [{**effect, "rule": rule, "says": f"would {kind}", "deciding": True}],
        "passport_digest": "sha256:" + "5e" * 32,
        "ms": 1.5,
        **more,
    }


def outcome(call_id, error="", *, session="s1", **more):
    fields = {"event": "outcome", "client": "claude", "session": session, "call_id": call_id, "tool": "Bash"}
    return {**fields, "outcome": "failed" if error else "ran", "error": error, **more}


def add_decisions(home, count, settings=None):
    return [append(home, decision(f"echo {number}"), settings) for number in range(count)]


def log_settings(rotate_mb=64.0, keep_days=0.0):
    settings = Settings()
    settings.log_rotate_mb, settings.log_keep_days = rotate_mb, keep_days
    return settings


def log_lines(home):
    return Path(home.log).read_bytes().splitlines(keepends=True)


def _template(fields):
    return json.dumps(fields, separators=(",", ":"))[1:-1]


def _bodies(count, chance):
    """Sessions of a few hundred calls, three at a time. Most calls that may run have an outcome."""
    varying = {"session": "<s>", "call_id": "<c>", "project": "/home/dev/<p>"}
    calls = [
        (
            verdict,
            _template(decision(summary, verdict, tool=tool, rule=rule, kind=kind, **varying)),
            _template(outcome("<c>", session="<s>", tool=tool, summary=summary)),
        )
        for weight, tool, verdict, rule, kind, summary in _CALLS
        for _ in range(weight)
    ]
    sessions = {}
    for number in range(count):
        slot = number // 900 * 3 + number % 3
        if slot not in sessions:
            sessions[slot] = (f"{chance.getrandbits(128):032x}", chance.choice(PROJECTS))
        session, project = sessions[slot]
        verdict, asked, ended = chance.choice(calls)
        name = f"{chance.choice(_NOUNS)}_{chance.choice(_NOUNS)}_{chance.randrange(3000)}"
        ran = verdict != "deny" and chance.random() < 0.9
        for body in (asked, ended) if ran else (asked,):
            body = body.replace("@", name).replace("<s>", session).replace("<p>", project)
            yield body.replace("<c>", f"toolu_{number}")


def write_large_log(home, count, *, days=180.0, rotate_mb=64.0, outcomes=True, seed=1):
    """Write a valid log of `count` records that ends now, into a home that has none."""
    ensure_key(home)
    key, now = read_key(home), time.time()
    bodies = _bodies(count, random.Random(seed))
    if not outcomes:
        bodies = (body for body in bodies if body.startswith('"event":"decision"'))
    mac, size, file = Head().mac, 0, open(home.log, "wb")  # noqa: SIM115
    for seq, fields in zip(range(1, count + 1), bodies, strict=False):
        if size >= rotate_mb * 2**20:
            file.close()
            os.rename(home.log, f"{home.log}.{seq - 1:012}")
            size, file = 0, open(home.log, "wb")  # noqa: SIM115
        moment = timestamp(now - days * 86400 * (1 - seq / count))
        body = f'{{"v":1,"seq":{seq},"time":"{moment}",{fields}'
        mac = hmac.digest(key, (mac + body).encode(), "sha256").hex()
        size += file.write(f'{body},"mac":"{mac}"}}\n'.encode())
    file.close()
    Path(head_path(home)).write_bytes(Head(count, mac, size, int(now // 86400)).encode(key))
