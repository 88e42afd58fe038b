"""The Live tab, on a log that is really written while it watches."""

import os
from pathlib import Path

from aport_tui.app.audit.query import parse_filter
from aport_tui.app.audit.record import Record
from aport_tui.app.dashboard.live import recent, search, tab
from aport_tui.hook.audit.log import append
from support.audit_logs import TEXT_LINE, add_decisions, decision, outcome
from support.dashboard import dashboard, enter_text, press, screen_text, sees, stored_passport, until
from support.hook_process import claude_event, run_hook


async def test_a_real_denial_is_listed_announced_and_explained(home, project):
    async with dashboard(home) as pilot:
        await sees(pilot, "No calls yet")
        run_hook(home, claude_event(project, "git status && rm ~/.claude/aport/passport.json"))
        await sees(pilot, "✗ deny", "Denied in project", "◂ decides", "Not run", "The floor", "✗ 1 deny")


async def test_what_happened_next_joins_its_call(home):
    append(home, decision("pytest -q", call_id="c1", agent="a1b2", agent_type="Explore"))
    async with dashboard(home) as pilot:
        await sees(pilot, "No result reported yet", "sub-agent Explore a1b2")
        append(home, outcome("c1", "exit code 3"))
        await sees(pilot, "Failed: exit code 3")
        assert len(pilot.app.main.live.calls.items) == 1


async def test_it_follows_until_the_user_moves_and_then_counts(home):
    add_decisions(home, 50)
    async with dashboard(home, "up", size=(80, 24)) as pilot:
        await sees(pilot, "paused", "echo 49")
        for number in range(3):
            append(home, decision(f"late {number}"))
        await sees(pilot, "3 new rows", without=["late 2"])
        assert pilot.app.main.live.calls.current.summary == "echo 48"
        await press(pilot, "f")
        await sees(pilot, "following", "late 2")


async def test_the_filter_reaches_past_the_buffer_and_r_hides_reads(home, monkeypatch):
    monkeypatch.setattr(tab, "_BACKLOG", 5)
    append(home, decision("rm -rf ancient", "ask", kind="delete"))
    add_decisions(home, 20)
    append(home, decision("touch fresh", kind="write"))
    async with dashboard(home, "slash") as pilot:
        await sees(pilot, "echo 19", without=["ancient"])
        await enter_text(pilot, "verdict:ask project:shop since:1h")
        await sees(pilot, "rm -rf ancient", "1 found", without=["echo 19"])
        await enter_text(pilot, "verdict:maybe")
        await sees(pilot, "verdict:maybe is unknown")
        await enter_text(pilot, "nowhere")
        await sees(pilot, "Nothing matches")
        await press(pilot, "escape", "r")
        await sees(pilot, "reads hidden", "touch fresh", "rm -rf ancient", without=["echo 19"])


async def test_reaching_the_top_brings_older_calls_and_keeps_the_place(home, monkeypatch):
    monkeypatch.setattr(tab, "_BACKLOG", 30)
    monkeypatch.setattr(search, "PAGE", 20)
    add_decisions(home, 100)
    async with dashboard(home, size=(80, 24)) as pilot:
        calls = pilot.app.main.live.calls
        await until(lambda: pilot.app.main.history.is_indexed)
        await press(pilot, "home")
        await until(lambda: len(calls.items) == 40)
        assert (calls.current.summary, calls.scroll_offset.y) == ("echo 70", 10)


async def test_an_agents_text_is_shown_and_never_obeyed(home):
    text = "[/][@click=app.quit]x[/] \x1b[2J \u202eevil"
    hostile = dict.fromkeys(("reason", "agent_type", "agent", "origin", "session", "rule"), text)
    async with dashboard(home, size=(200, 50)) as pilot:
        append(home, decision(text, "deny", project="/[/]p", **hostile))
        await sees(pilot, "Denied in ]p", "Written in")
        shown = screen_text(pilot.app)
        assert shown.count("[/][@click=app.quit]x[/] \\x1b[2J \\u202eevil") >= 6
        await press(pilot, "4")
        await sees(pilot, "Rules that interrupt most", "[/][@click=app.quit]x[/]")
        assert not {"\x1b", "\u202e"} & set(shown + screen_text(pilot.app))


async def test_the_tail_survives_whatever_happens_to_the_file(home):
    add_decisions(home, 1)
    log = Path(home.log)

    def add(data):
        with log.open("ab") as file:
            file.write(data)

    async with dashboard(home) as pilot:
        add(TEXT_LINE + b"\xff\xfe junk\n" + b'{"event":"decision","verdict":"allow","summ')
        await sees(pilot, 'echo "old" a=b', "junk")
        add(b'ary":"in two halves"}\n')
        await sees(pilot, "in two halves")
        mishaps = {
            "truncated": lambda: os.truncate(log, 0),
            "deleted": log.unlink,
            "moved": lambda: log.rename(log.with_name("old")),
        }
        for name, mishap in mishaps.items():
            mishap()
            append(home, decision(f"after it was {name}"))
            await sees(pilot, f"after it was {name}")


async def test_the_keys_on_a_row(home, project):
    run_hook(home, claude_event(project, "rm src/cart.py", session="first"))
    run_hook(home, claude_event(project, "shopctl sync", session="second"))
    async with dashboard(home, "x") as pilot:
        await sees(pilot, "1 session suspended")
        assert stored_passport(home)["metadata"]["aport_tui"]["suspended_sessions"] == ["second"]
        await press(pilot, "x")
        await sees(pilot, without=["1 session suspended"])
        await press(pilot, "a")
        await sees(pilot, "Allow calls like this")
        await press(pilot, "escape", "up", "c")
        await sees(pilot, "before: rm src/cart.py")


def test_memory_is_bounded_and_the_indexs_answer_is_merged_without_doubles():
    records = [Record(decision(f"echo {n}", mac=str(n)), n) for n in range(recent.CAPACITY + 10)]
    kept = recent.Recent()
    kept.add(records)
    assert len(kept.records) == recent.CAPACITY
    assert kept.matching(parse_filter("echo"), indexed=records[:-5][::-1]) == records
