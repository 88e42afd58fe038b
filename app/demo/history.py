"""A week of past calls for the demo: decided by the guard's own function, and dated back."""

import os
import random
import time
import uuid
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from aport_tui.hook.audit.chain import head_path
from aport_tui.hook.audit.key import read_key
from aport_tui.hook.audit.log import Writer
from aport_tui.hook.audit.records import decision_fields, outcome_fields
from aport_tui.hook.call import Event, Source
from aport_tui.hook.clients.claude import read_call
from aport_tui.hook.decide import decide
from aport_tui.hook.decision import ASK, DENY
from aport_tui.hook.locations import Home
from aport_tui.hook.locking import FileLock
from aport_tui.hook.policy.policy import Policy, load_policy
from aport_tui.hook.world import World

from ..times import DAY, HOUR
from .samples import SCRIPTS, Sample

Fields = dict[str, object]


def session_of(project: str) -> str:
    """The session that goes on live."""
    return str(uuid.uuid5(uuid.NAMESPACE_URL, project))


def write_history(home: Home, projects: Path, now: float | None = None) -> None:
    """It replaces the log, which so far holds only the demo's own set-up."""
    chance = random.Random(7)
    judge = cache(partial(_judge, load_policy(home), World(), projects))
    for path in (home.log, head_path(home)):
        with suppress(FileNotFoundError):
            os.unlink(path)
    with FileLock(head_path(home), 1.0) as head_file:
        writer = Writer(home, read_key(home), head_file)
        try:
            for number, (moment, project, session) in enumerate(sorted(_moments(now or time.time(), chance))):
                script = SCRIPTS[project]
                decided, ended = judge(project, chance.choices(script, [each.weight for each in script])[0])
                call = {"session": session, "call_id": f"past-{number}"}
                writer.now = moment
                writer.write(decided | call)
                if decided["verdict"] != DENY and (decided["verdict"] != ASK or chance.random() < 0.6):
                    writer.write(ended | call)
        finally:
            os.close(writer.log_file)


def _moments(now: float, chance: random.Random) -> Iterator[tuple[float, str, str]]:
    """A few sessions on each of the past days, and one in each project up to now."""
    for project in SCRIPTS:
        for _ in range(60):
            yield now - 20 - chance.triangular(0, 1800, 200), project, session_of(project)
    for day in range(1, 7):
        for project in ("shop", "shop", "api", "api", "infra")[: chance.randint(4, 5)]:
            session = str(uuid.UUID(int=chance.getrandbits(128), version=4))
            middle = now - day * DAY + chance.uniform(-5, 6) * HOUR
            for _ in range(chance.randint(50, 130)):
                yield middle + chance.triangular(-4, 4) * HOUR, project, session


def _judge(
    policy: Policy, world: World, projects: Path, project: str, sample: Sample
) -> tuple[Fields, Fields]:
    folder = str(projects / project)
    source = Source(
        "claude", folder, agent="a41c9e07" if sample.sub_agent else "", agent_type=sample.sub_agent
    )
    call = read_call(source, sample.tool, sample.input_in(folder))
    started = time.perf_counter()
    decision = decide(call, policy, world)
    took = (time.perf_counter() - started) * 1000
    outcome = Event("outcome", source, call, error=sample.error or None)
    return decision_fields(source, call, decision, policy.passport.digest, took), outcome_fields(outcome)
