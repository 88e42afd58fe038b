"""Deciding a Claude Code call as the hook does, without a process or a log."""

from aport_tui.hook.call import Source
from aport_tui.hook.clients.claude import read_call
from aport_tui.hook.decide import decide
from aport_tui.hook.policy.policy import load_policy
from aport_tui.hook.world import World


def judge_call(
    home, project, command=None, *, tool="Bash", cwd=None, session="s1", memory=None, **tool_input
):
    if command is not None:
        tool_input["command"] = command
    source = Source("claude", str(cwd or project), start_folder=str(project), session=session)
    return decide(read_call(source, tool, tool_input), load_policy(home), World(), memory)
