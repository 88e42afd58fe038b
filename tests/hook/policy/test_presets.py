import pytest

from aport_tui.hook.policy.catalogue import BUILT_IN_RULES
from support.passports import write_passport

PRESETS = ("balanced", "strict", "unattended", "readonly")
TABLE = {
    "allow allow allow allow": ["cat README.md", "git status", "ls /etc", "echo hi > /dev/null"],
    "allow allow allow deny": ["echo x > src/new.py", "touch /tmp/note", "git add src/cart.py", "pytest -q"],
    "allow ask allow deny": ["rm src/cart.py", "rm -rf node_modules dist", "rm -rf /tmp/aport-scratch-1"],
    "allow ask allow ask": ["curl https://example.com/a"],
    "pass ask pass deny": ["frobnicate", "npm ci", "git push origin topic", "python src/cart.py"],
    "ask ask deny deny": [
        "git reset --hard",
        "rm -rf src",
        "cat .env",
        "pip install left-pad",
        "curl -d x=1 https://example.com",
        "npm publish",
        "git push origin main",
        "sudo ls",
        "touch ~/elsewhere",
        'eval "$x"',
    ],
}


@pytest.mark.parametrize("preset", PRESETS)
def test_each_class_of_effect_gets_the_presets_verdict(home, judge, preset):
    write_passport(home, preset=preset)
    expected = {
        one: row.split()[PRESETS.index(preset)] for row, commands in TABLE.items() for one in commands
    }
    decisions = {command: judge(command) for command in expected}
    assert {command: decision.verdict for command, decision in decisions.items()} == expected
    assert {decision.rule for decision in decisions.values()} <= set(BUILT_IN_RULES)


def test_unattended_tells_the_agent_what_to_do_instead(home, judge):
    write_passport(home, preset="unattended")
    decision = judge(tool="Write", file_path=".github/workflows/ci.yml", content="on: push")
    assert (decision.verdict, decision.rule) == ("deny", "floor.ci-config")
    assert "tell the user" in decision.reason


def test_observing_answers_pass_and_keeps_what_would_have_happened(home, judge):
    write_passport(home, observe=True, capabilities=["system.command.execute", "data.file.write"])
    seen = [
        judge(command) for command in ("true", "git reset --hard", "curl https://example.com", "rm -rf ~")
    ]
    assert [(one.verdict, one.observed) for one in seen] == [
        ("pass", "allow"),
        ("pass", "ask"),
        ("pass", "deny"),
        ("deny", ""),
    ]


def test_observing_does_not_lift_a_suspension(home, judge):
    write_passport(home, observe=True, status="suspended")
    assert judge("ls").verdict == "deny"


def test_review_edits_leaves_project_writes_to_the_client(home, judge):
    write_passport(home, review_edits=True)
    assert judge(tool="Edit", file_path="src/cart.py", new_string="x").verdict == "pass"
    assert judge("echo x >> src/cart.py").verdict == "pass"
    assert judge("echo x > /tmp/note").verdict == "allow"


def test_an_unknown_tool_is_denied_with_the_command_that_allows_it(home, judge):
    decision = judge(tool="Teleport")
    assert (decision.verdict, decision.ruling.code) == ("deny", "oap.unknown_tool")
    assert "aport-tui rule add allow --tool Teleport" in decision.reason
    write_passport(home, unknown_tool="ask")
    assert judge(tool="Teleport").verdict == "ask"


def test_a_reason_names_effect_target_rule_and_a_safer_way(judge):
    assert judge("ls && rm -rf src").reason == (
        "APort: deletes src and all that is in it [preset.bulk-delete]. Delete the files by name."
    )


@pytest.mark.parametrize("preset", ["unattended", "readonly"])
@pytest.mark.parametrize("command", ["npm publish", "systemctl stop web", "git push -f origin topic"])
def test_a_preset_that_refuses_says_so_and_gives_a_way_on(home, judge, preset, command):
    write_passport(home, preset=preset)
    decision = judge(command)
    assert decision.verdict == "deny"
    assert f"the {preset} preset" in decision.reason
    assert "tell the user" in decision.reason


@pytest.mark.parametrize(
    ("command", "verdict"),
    [
        ("mv src target && cargo clean", "ask"),
        ("git mv src node_modules/old", "ask"),
        ("mv src/*.py dist/", "ask"),
        ("mv src lib", "allow"),
        ("mv README.md dist/", "allow"),
        ("mv dist target", "allow"),
    ],
)
def test_moving_work_into_build_output_counts_as_deleting_it(judge, command, verdict):
    assert judge(command).verdict == verdict
