import shlex
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from aport_tui.app.audit.reader import last_records
from aport_tui.app.rules.store import add_rule, read_policy_file
from support.cli import cli
from support.rules import allow, log_call, write_policy

COMMENTED = '''# Our rules
[[rule]]  # the stack
verdict = "allow"
command = "docker compose up"
reason = """two
[[rule]] lines # not a comment"""

# Ask Friday's deployer
[[rule]]
verdict = "deny"  # for now
command = "npm publish"
'''


@pytest.fixture(autouse=True)
def in_project(home, project, monkeypatch):
    monkeypatch.chdir(project / "src")


def test_add_list_and_remove(home, project, judge):
    added = cli(
        "rule", "add", "allow", "--command", "frob sync", "--project", ".", "--expires", "2h", "--json"
    ).json
    assert added["project"] == str(project)
    assert judge("frob sync").rule == added["id"]
    log_call(home, project, "frob sync && ls")
    assert [(rule["id"], rule["hits"]) for rule in cli("rule", "list", "--json").json_lines] == [
        (added["id"], 1)
    ]
    assert "1 hit  frob sync  (in project" in cli("rule", "list").out
    assert cli("rule", "remove", added["id"].removeprefix("rule.")).code == 0
    assert judge("frob sync").verdict == "pass"
    changes = [record.summary.split()[0] for record in last_records(home, 9) if record.what == "policy"]
    assert changes == ["added", "removed"]


def test_the_command_that_an_unknown_tool_names_allows_it(judge):
    advice = judge(tool="Frobnicate").reason.split("`")[1]
    assert cli(*shlex.split(advice)[1:]).code == 0
    assert judge(tool="Frobnicate").verdict == "allow"


def test_rules_do_not_pile_up(home):
    cli("rule", "add", "deny", "--command", "frob")
    assert cli("rule", "add", "Deny", "--command", " frob").out.startswith("Already there")
    cli("rule", "add", "deny", "--command", "frob", "--reason", "use frab")
    assert [rule.fields.get("reason") for rule in read_policy_file(home).rules] == ["use frab"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_edits_keep_comments_encoding_and_line_ends(home, encoding):
    path = Path(home.policy)
    original = COMMENTED.replace("\n", "\r\n").encode(encoding)
    path.write_bytes(original)
    added = cli("rule", "add", "ask", "--command", "café", "--json").json
    cli("rule", "remove", added["id"])
    assert path.read_bytes() == original
    cli("rule", "remove", read_policy_file(home).rules[0].id)
    assert path.read_text(encoding) == "# Our rules\n\n" + COMMENTED[COMMENTED.index("# Ask") :]


@pytest.mark.parametrize(
    "text", ["[[rule]]\nverdit = 1\n", "format = 2\n", 'rule = [{verdict="ask",tool="A"}]']
)
def test_a_policy_that_cannot_be_edited_is_left_as_it_is(home, text):
    Path(home.policy).write_text(text)
    result = cli("rule", "add", "allow", "--command", "frob")
    assert (result.code, Path(home.policy).read_text()) == (1, text)
    assert home.policy in result.err


def test_wrong_usage_says_why():
    assert cli("rule", "add", "allow").code == 2
    assert "Did you mean `allow`?" in cli("rule", "add", "alow", "--tool", "A").err
    assert "there is no rule.123" in cli("rule", "remove", "123").err


def test_edits_at_once_lose_nothing(home):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda n: add_rule(home, allow(f"tool{n}")), range(12)))
    assert len(read_policy_file(home).rules) == 12


def test_trust_shows_the_rules_and_asks(project, judge):
    write_policy(project / ".aport/policy.toml", allow("frob"))
    assert "not trusted" in cli("rule", "list").out
    declined = cli("trust", stdin="n\n")
    assert "allow frob" in declined.out
    assert (declined.code, judge("frob").verdict) == (1, "pass")
    assert (cli("trust", stdin="y\n").code, judge("frob").verdict) == (0, "allow")
    assert (cli("trust", "--revoke").code, judge("frob").verdict) == (0, "pass")


def test_an_edit_keeps_trust_but_never_grants_it(project, judge):
    cli("rule", "add", "allow", "--command", "frob", "--shared")
    cli("rule", "add", "allow", "--command", "frab", "--shared")
    assert judge("frob && frab").verdict == "allow"
    write_policy(project / ".aport/policy.toml", allow("git"))
    assert "no effect now" in cli("rule", "add", "allow", "--command", "frob", "--shared").out
    assert judge("git reset --hard").verdict == "ask"


def test_suggest_offers_what_was_approved_repeatedly_and_applies_nothing(home, project, judge):
    for number in range(3):
        log_call(home, project, f"docker compose up web{number}", ran=True)
        log_call(home, project, "git reset --hard", ran=True)
        log_call(home, project, "frob sync", ran=number == 0)
    (suggestion,) = cli("rule", "suggest", "--json").json_lines
    assert (suggestion["rule"]["command"], suggestion["prompts"]) == ("docker compose up", 3)
    assert not Path(home.policy).exists()
    assert cli(*shlex.split(cli("rule", "suggest").out.splitlines()[-1])[1:]).code == 0
    assert judge("docker compose up db").verdict == "allow"
    assert cli("rule", "suggest", "--json").out == ""


def test_trust_goes_ahead_in_a_script(project, judge):
    write_policy(project / ".aport/policy.toml", allow("frob"))
    assert (cli("trust").code, judge("frob").verdict) == (0, "allow")


def test_a_deny_also_holds_for_a_commands_short_form(judge):
    for command in ("npm install", "docker compose"):
        cli("rule", "add", "deny", "--command", command)
    assert [judge(one).verdict for one in ("npm i", "docker-compose ps", "npm ls")] == [
        "deny",
        "deny",
        "allow",
    ]
