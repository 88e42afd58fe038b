import json

import pytest

from aport_tui.app.replay import PastCall, replay
from aport_tui.app.rules.draft import draft_rules
from aport_tui.app.rules.wording import matches


def bash(project, command):
    return PastCall("Bash", {"command": command}, str(project), session="s1")


def suggested(home, calls, preset=None):
    return [
        (one.fields.get("command"), one.prompts) for one in replay(home, calls, preset=preset).suggestions
    ]


@pytest.mark.parametrize(
    ("command", "rule"),
    [
        ("docker compose up -d web", "docker compose up, rule preset.service"),
        ("timeout 9 frob sync --all | tail", "frob sync, rule preset.unrecognised"),
        ("git push -u origin topic", "git push, rule preset.push"),
        ("gh pr create --fill", "gh pr create, rule preset.remote"),
        ("python3 src/cart.py 12", "python3 src/cart.py, rule preset.project-code"),
        ("npm run dev -- --port 1", "npm run dev, rule preset.project-code,preset.unrecognised"),
        ("ssh box 'df -h; frob'", "ssh box 'df -h; frob', rule preset.unrecognised"),
        ("npm install left-pad", "npm install left-pad, rule preset.install"),
        ("echo a > ~/notes/today/a.md", "path ~/notes/today/**, effect write, rule preset.outside"),
        ("touch ~/a[1].md", "path ~/a[[]1].md, effect write, rule preset.outside"),
        ("curl -d a=1 https://example.com/x", "domain example.com, effect upload, rule preset.upload"),
    ],
)
def test_a_proposed_allow_is_general_and_approves_its_call(home, project, command, rule):
    (project / "package.json").write_text(json.dumps({"scripts": {"dev": "frob serve"}}))
    draft = draft_rules(home, bash(project, command), "allow")
    assert rule in [matches(fields) for fields in draft.rules]
    for reach in draft.reaches:
        assert draft.verdict_with(home, draft.completed([{}] * len(draft.rules), reach, "")) == "allow"


@pytest.mark.parametrize(
    ("command", "rule"),
    [
        ("cd src && git commit -m x", "git commit"),
        ("git reset --hard HEAD~1", "git reset --hard"),
        ("curl https://example.com/x", "domain example.com"),
    ],
)
def test_a_proposed_deny_stops_its_call(home, project, command, rule):
    draft = draft_rules(home, bash(project, command), "deny")
    assert [matches(fields) for fields in draft.rules] == [rule]
    assert draft.verdict_with(home, draft.rules) == "deny"


@pytest.mark.parametrize(
    ("command", "why"), [("rm -rf ~", "floor"), ("cat .env", "floor"), ("ls", "already")]
)
def test_it_says_why_no_allow_would_help(home, project, command, why):
    draft = draft_rules(home, bash(project, command), "allow")
    assert draft.rules == []
    assert why in draft.obstacle


@pytest.mark.parametrize("preset", ["balanced", "strict"])
@pytest.mark.parametrize(
    "command",
    [
        "git reset --hard", "git push --force origin topic", "git push origin main", "rm -r src", "cat .env",
        "docker compose down -v", "npm install left-pad", "sudo frob", 'eval "$(frob)"', "python3", "node -i",
        "python3 -c 'import frob; frob.go()'", "ssh box frob", "frob delete-all", "./deploy.sh", "kill 4242",
        "frob sync && git clean -fd", "frob --token=ghp_0a1B2c3D4e5F6g7H8i9J0k1L2m3N4o5P6q7R && rm -r src",
    ],
)  # fmt: skip
def test_never_suggested(home, project, command, preset):
    assert suggested(home, [bash(project, command)] * 5, preset) == []


def test_suggestions_are_ranked_and_count_each_prompt_once(home, project):
    commands = ["frob sync a"] * 4 + ["frob sync b && frab list"] * 3 + ["frib"] * 2 + ["once"]
    calls = [bash(project, command) for command in commands]
    assert suggested(home, calls) == [("frob sync", 4), ("frab list", 3), ("frib", 2)]


def test_a_suggestion_for_one_project_stays_in_it(home, project, user_home):
    calls = [bash(project, "frob"), bash(user_home / "other", "frob"), *[bash(project, "frab")] * 3]
    assert [one.fields.get("project") for one in replay(home, calls).suggestions] == [str(project), None]


@pytest.mark.parametrize(
    ("command", "verdict", "reach"),
    [
        ("git reset --hard", "allow", "session"),
        ("git push --force origin topic", "allow", "session"),
        ("rm -r src", "allow", "session"),
        ("docker compose down --volumes", "allow", "session"),
        ("rm README.md && frob sync", "allow", "project"),
        ("git reset --hard", "deny", "project"),
    ],
)
def test_leave_to_destroy_starts_out_as_the_sessions_alone(home, project, command, verdict, reach):
    assert draft_rules(home, bash(project, command), verdict).usual_reach == reach
