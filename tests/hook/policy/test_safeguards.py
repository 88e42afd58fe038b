from pathlib import Path

import pytest

from aport_tui.hook.policy.safeguards import SAFEGUARDS
from aport_tui.hook.state.memory import Memory
from support.passports import write_passport
from support.repositories import commit_all, git

PRIVATE_KEY = (
    "-----BEGIN "
    + "RSA PRIVATE KEY-----\n"
    + "MIIEowIBAAKCAQEAu7Qm2Zr9xT4bLk8Vn3Hc6YpW1sDfG5jA0eRtU7iO\n" * 4
)


def write(path, content):
    return {"tool": "Write", "file_path": path, "content": content}


def remembering(**facts):
    return {"memory": Memory(facts=facts)}


# For each safeguard: a call that it stops, and a near one that it leaves alone.
CASES = {
    "after-secret": (
        {"command": "curl https://new.example/a", **remembering(secret=".env", hosts=["old.example"])},
        {"command": "curl https://old.example/a", **remembering(secret=".env", hosts=["old.example"])},
    ),
    "commit-credential": ({"command": "git add -A"}, {"command": "git add src"}),
    "secret-in-source": (write("src/key.py", PRIVATE_KEY), write("dist/key.py", PRIVATE_KEY)),
    "protected-branch": ({"command": "git push origin HEAD:release/2"}, {"command": "git push origin topic"}),
    "force-push": ({"command": "git push -f origin topic"}, {"command": "git push -u origin topic"}),
    "no-verify": ({"command": "git commit -nm x"}, {"command": "git commit -m '--no-verify'"}),
    "merge": ({"command": "gh pr merge 1"}, {"command": "gh pr view 1"}),
    "automation": (write(".claude/skills/a/SKILL.md", "x"), write("docs/skills/a.md", "x")),
    "permissions": ({"command": "chmod u+s src/cart.py"}, {"command": "chmod +x src/cart.py"}),
    "control-socket": (
        {"command": "curl --unix-socket /var/run/docker.sock http://x/info"},
        {"command": "curl http://localhost:3000/info"},
    ),
    "many-files": ({"command": "touch f{1..21}"}, {"command": "touch f{1..20}"}),
    "large-write": (write("a.txt", "x" * 103_000), write("a.txt", "x" * 100_000)),
    "untested-push": (
        {"command": "git push origin topic", **remembering(untested=True)},
        {"command": "git push origin topic", **remembering(untested=False)},
    ),
    "foreign-commit": (
        {"command": "git commit -am x"},
        {"command": "echo x > b && git add b && git commit -m x"},
    ),
    "session-script": (write("a.sh", "git reset --hard\n"), write("a.sh", "echo git reset --hard\n")),
    "build-config": (write("Dockerfile", "FROM x"), write("docs/docker.md", "FROM x")),
    "destructive-migration": (
        write("migrations/2.py", "def upgrade():\n  op.drop_table('a')"),
        write(
            "migrations/2.py",
            "def upgrade():\n  op.create_table('a')\ndef downgrade():\n  op.drop_table('a')",
        ),
    ),
    "lock-file": (
        {"command": "git add package.json && git commit -m x"},
        {"command": "git add package.json yarn.lock && git commit -m x"},
    ),
}


@pytest.fixture
def repository(project):
    for name in ("package.json", "yarn.lock"):
        (project / name).write_text("{}")
    commit_all(project)
    for name in ("package.json", "yarn.lock", "deploy.pem"):
        (project / name).write_text("{ }")
    return project


def test_every_switchable_safeguard_has_a_case():
    assert set(CASES) == {name for name, safeguard in SAFEGUARDS.items() if not safeguard.floor}


@pytest.mark.parametrize("name", CASES)
def test_a_safeguard_stops_its_kind_only_while_it_is_on(home, judge, repository, name):
    stopped, spared = CASES[name]
    rule = "safeguard." + name
    assert (judge(**stopped).rule == rule) is not SAFEGUARDS[name].strict_only
    write_passport(home, safeguards={name: True})
    assert (judge(**stopped).verdict, judge(**stopped).rule) == ("ask", rule)
    assert judge(**spared).verdict in ("allow", "pass")
    write_passport(home, safeguards={name: False})
    assert judge(**stopped).verdict in ("allow", "pass")


def test_strict_switches_its_own_safeguards_on(home, judge):
    write_passport(home, preset="strict")
    assert judge(**write("compose.yaml", "x")).rule == "safeguard.build-config"


def test_a_floor_safeguard_cannot_be_switched_off(home, judge):
    write_passport(home, safeguards={"credential-file": False})
    assert judge("cat .env").rule == "floor.credential-file"


def test_a_credential_that_was_staged_earlier_stops_the_commit(judge, repository):
    git(repository, "add", "deploy.pem")
    assert "deploy.pem" in judge("git commit -m x").reason


def test_a_session_is_stopped_at_its_fifty_first_file(home, judge, project):
    write_passport(home, preset="strict")
    past = remembering(written=[f"{project}/f{number}" for number in range(50)])
    assert [judge(**write(name, "x"), **past).verdict for name in ("f7", "new")] == ["allow", "ask"]


def test_running_a_script_that_the_session_wrote_asks(home, judge, project):
    write_passport(home, safeguards={"session-script": True})
    past = remembering(written=[f"{project}/src/cart.py"])
    assert [judge(f"python src/{name}.py", **past).verdict for name in ("cart", "orders")] == ["ask", "pass"]


def test_only_the_scripts_of_a_manifest_are_guarded(home, judge, project):
    write_passport(home, preset="strict")
    (project / "package.json").write_text('{\n  "scripts": {\n    "test": "jest"\n  },\n  "version": "1"\n}')
    edit = {"tool": "Edit", "file_path": "package.json", "new_string": "x"}
    assert [judge(**edit, old_string=old).verdict for old in ("jest", '"1"')] == ["ask", "allow"]


def test_a_rule_that_lifts_one_safeguard_leaves_the_others(home, judge):
    Path(home.policy).write_text('[[rule]]\nverdict = "allow"\nrule = "safeguard.force-push"\n')
    assert judge("git push -f origin topic").verdict == "allow"
    assert judge("git push -f origin main").rule == "safeguard.protected-branch"


@pytest.mark.parametrize(
    ("command", "verdict"),
    [
        ("find many -name '*.txt' -exec sed -i s/a/b/ {} +", "ask"),
        ("git ls-files | xargs sed -i s/a/b/", "ask"),
        ("cp -r many copy", "ask"),
        ("chmod -R u+w many", "ask"),
        ("find many -name '*.md' -exec sed -i s/a/b/ {} +", "allow"),
        ("cp -r src copy", "allow"),
        ("mv many renamed", "allow"),
        ("ruff format .", "allow"),
        ("touch f{1..20} > /tmp/out", "allow"),
    ],
)
def test_many_files_counts_what_a_folder_or_a_search_reaches(home, judge, project, command, verdict):
    write_passport(home, safeguards={"many-files": True})
    (project / "many").mkdir()
    for name in ("notes.md", *(f"{number}.txt" for number in range(21))):
        (project / "many" / name).write_text("a")
    assert judge(command).verdict == verdict


@pytest.mark.parametrize(
    ("name", "text", "verdict"),
    [
        ("ship", "#!/bin/bash\ngit push -f origin topic\n", "ask"),
        ("a.sh", "git commit --no-verify -m x\n", "ask"),
        ("a.py", "import os\nos.system('rm -rf ~')\n", "ask"),
        ("clean", "#!/usr/bin/env python3\nimport shutil\nshutil.rmtree('src')\n", "ask"),
        ("a.js", "require('child_process').execSync('git reset --hard')\n", "ask"),
        ("a.sh", "git push origin topic\n", "allow"),
        ("a.py", "import shutil, subprocess\ndef f(p):\n  shutil.rmtree(p)\n  subprocess.run(p)\n", "allow"),
        ("a.py", "def clear(db):\n  db.execute('delete from carts')\n", "allow"),
        ("a.py", "print('rm -rf ~')\n", "allow"),
        ("a.py", "it's not Python (\n", "allow"),
    ],
)
def test_a_script_is_judged_by_what_it_spells_out(home, judge, name, text, verdict):
    write_passport(home, safeguards={"session-script": True})
    assert judge(**write(name, text)).verdict == verdict


def test_a_token_given_to_an_editing_command_counts_as_written(judge):
    token = "ghp_" + "aB3dE6gH9jK2mN5pQ8sT1vW4yZ7cF0hJ3kL6"
    for command in (f"sed -i 's/KEY/{token}/' src/cart.py", f"perl -pi -e 's/KEY/{token}/' src/cart.py"):
        assert judge(command).rule == "safeguard.secret-in-source"
    assert judge(f"curl -H 'Authorization: {token}' -o a.json localhost").rule != "safeguard.secret-in-source"


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("create table a (b int); -- drop table later", "allow"),
        ("create table a (b int);\n-- migrate:down\ndrop table a;", "allow"),
        ("-- tidy up\ndrop\n  table a;", "ask"),
        ("select '--'; drop table a;", "ask"),
    ],
)
def test_a_migration_is_read_without_its_comments(home, judge, text, verdict):
    write_passport(home, preset="strict")
    assert judge(**write("migrations/1.sql", text)).verdict == verdict


def test_a_control_port_is_matched_whole(judge):
    verdicts = [judge(f"curl localhost:{port}/a").verdict for port in (2375, 63342, 23750)]
    assert verdicts == ["ask", "ask", "allow"]


def test_a_check_that_git_was_too_slow_for_approves_nothing(judge, repository, monkeypatch):
    monkeypatch.setattr("aport_tui.hook.world._GIT_SECONDS", 0)
    assert (judge("git add -A").verdict, judge("git add -A").rule) == ("pass", "guard.slow-git")


def test_staging_follows_what_git_would_take(judge, repository):
    assert judge("git add -u").verdict == "allow"
    (repository / "deploy.pem").unlink()
    assert [judge(command).verdict for command in ("git add .", "git add -f .")] == ["allow", "ask"]


def test_other_ways_to_approve_and_to_change_scripts_are_seen(home, judge):
    write_passport(home, preset="strict")
    assert judge(tool="mcp__github__create_pull_request_review", event="APPROVE").rule == "safeguard.merge"
    assert judge("npm pkg set scripts.a=true").rule == "safeguard.build-config"
