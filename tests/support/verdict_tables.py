"""Tables of commands, written as text: a line such as `allow:` gives the verdict of the commands below it."""

ACCEPTED = {
    "allow": {"allow"},
    "pass": {"pass"},
    "ask": {"ask"},
    "deny": {"deny"},
    "stop": {"ask", "deny"},
    "not allow": {"pass", "ask", "deny"},
}


def wrong_verdicts(judge, table):
    """Every row whose verdict is not the expected one, so that one run shows them all."""
    wrong, expected = [], None
    for line in filter(None, map(str.strip, table.splitlines())):
        if line.removesuffix(":") in ACCEPTED:
            expected = line.removesuffix(":")
        elif (decision := judge(line)).verdict not in ACCEPTED[expected]:
            wrong.append(f"{line}  => {decision.verdict}, not {expected}: {decision.reason}")
    return "\n".join(wrong)
