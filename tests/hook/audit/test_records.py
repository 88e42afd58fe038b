import json
import shlex

import pytest

from aport_tui.hook.audit import records
from aport_tui.hook.call import OUTCOME, Call, Event, Source
from aport_tui.hook.decision import Decision, Finding, Ruling
from aport_tui.hook.effects import Effect, Part

SOURCE = Source("claude", "/home/dev/shop", session="s1", call_id="c1")


def call_of(tool="Bash", **tool_input):
    call = Call(SOURCE, tool, tool_input)
    call.command = tool_input.get("command") if tool == "Bash" else None
    call.summary = tool_input.get("command", "")
    return call


def finding(text, verdict="allow", rule="preset.read", says="reads", target="", content=None):
    effect = Effect("write" if content else "read", target, content=content)
    return Finding(Part(text, shlex.split(text.partition("<<")[0])), effect, Ruling(verdict, rule, says))


def fields_of(call, *findings):
    ruling = findings[-1].ruling if findings else Ruling("allow", "preset.read", "reads")
    decision = Decision(ruling, list(findings), findings[-1] if findings else None, "/home/dev/shop")
    return records.decision_fields(SOURCE, call, decision, "digest", 1.234)


def test_a_decision_has_the_documented_fields():
    fields = fields_of(call_of(command="rm a"), finding("rm a", "ask", "preset.delete", "deletes a"))
    assert fields["input"] == {"command": "rm a"}
    assert (fields["verdict"], fields["program"], fields["ms"]) == ("ask", "rm", 1.23)
    assert fields["effects"] == [
        {"part": "rm a", "words": ["rm", "a"], "kind": "read", "target": "", "tags": (), "verdict": "ask",
         "rule": "preset.delete", "says": "deletes a", "deciding": True}
    ]  # fmt: skip
    assert "cut" not in fields


def test_a_secret_is_gone_from_every_field_even_without_its_option():
    command = "tool --password hunter22 sync"
    found = finding(command, "ask", says="runs tool with hunter22", target="/x/hunter22")
    failure = Event(OUTCOME, SOURCE, call_of(command=command), error="refused hunter22; token=abc123")
    written = json.dumps(
        [
            fields_of(call_of(command=command), found),
            records.outcome_fields(failure),
            records.change_fields("rule", f"added {command}"),
        ]
    )
    assert "hunter22" not in written and "abc123" not in written
    assert "tool --password [redacted] sync" in written


def test_a_secret_is_gone_from_nested_input():
    call = call_of("mcp__db__connect", options={"password": "a b", "pin_token": 1234, "host": "db"})
    expected = {"password": "[redacted]", "pin_token": "[redacted]", "host": "db"}
    assert fields_of(call)["input"] == {"options": expected}


@pytest.mark.parametrize(
    "call",
    [
        call_of("Write", file_path="a.py", content="BODY"),
        call_of("MultiEdit", file_path="a.py", edits=[{"old_string": "BODY", "new_string": "BODY"}]),
        call_of("NotebookEdit", notebook_path="a.py", new_source="BODY"),
        call_of("apply_patch", command="*** Begin Patch\n*** Add File: a.py\n+BODY\n*** End Patch"),
        call_of(command="cat > a.py <<'EOF'\nBODY\nEOF\nls"),
        call_of(command="cd x && cat <<-EOF >> a.py\n\tBODY\n\tEOF"),
        call_of(command="cat <<EOF | sudo tee a.py\nBODY\nEOF"),
        call_of(command="apply_patch <<EOF\n*** Begin Patch\n*** Add File: a.py\n+BODY\n*** End Patch\nEOF"),
    ],
)
def test_no_file_body_is_logged(call):
    written = json.dumps(fields_of(call, finding(call.summary or "x")))
    assert "BODY" not in written and "a.py" in written


def test_a_long_body_that_is_echoed_into_a_file_is_not_logged():
    body = "BODY line\n" * 40
    command = f"echo '{body}' > a.py"
    fields = fields_of(call_of(command=command), finding(command, content=body + "\n"))
    assert fields["input"]["command"] == "echo '[399 characters]\n' > a.py"
    assert "BODY" not in json.dumps(fields)


@pytest.mark.parametrize(
    "command",
    [
        "python - <<EOF > out\nprint(1)\nEOF",
        "cat <<EOF | sh > out\nrm a\nEOF",
        "echo $((1 << 2)) > f\nrm a",
        "cat > f <<EOF\n$(rm a)\nEOF",
        "echo 'cat > f <<EOF'\nrm a\nEOF",
        "ls # cat > f <<EOF\nrm a\nEOF",
    ],
)
def test_text_that_runs_is_kept(command):
    assert fields_of(call_of(command=command))["input"]["command"] == command


def test_a_huge_call_gives_a_small_record_with_the_findings_that_matter():
    many = [finding(f"cat {'x' * 5000}{n}") for n in range(500)]
    many[300] = finding("make", rule="rule.mine")
    call = call_of(command="echo " + "y " * 500_000, extra=[{"k": ["z" * 9999] * 99}] * 99)
    fields = fields_of(call, *many, finding("rm a", "deny", "floor.guard"))
    assert len(json.dumps(fields)) < 16_000
    assert (fields["cut"], fields["more_effects"]) == (True, 501 - records.MOST_EFFECTS)
    assert [effect["rule"] for effect in fields["effects"]][-2:] == ["rule.mine", "floor.guard"]
    assert fields["effects"][-1]["deciding"]


def test_a_number_that_json_lacks_is_left_out():
    assert fields_of(call_of("X", n=float("nan"), m=10**400))["input"] == {"n": None, "m": None}
