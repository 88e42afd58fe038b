import pytest

from aport_tui.hook.policy.scope import OUTSIDE, PROJECT, Scope
from aport_tui.hook.world import World
from support.judging import judge_call
from support.repositories import commit_all, git


def verdict_of_writing(judge, path):
    return judge(tool="Write", file_path=str(path), content="x").verdict


def test_paths_are_resolved_before_they_are_judged(judge, project, user_home):
    (project / "out").symlink_to(user_home)
    (user_home / "in").symlink_to(project / "src")
    paths = ("src/../../a", "~/a", "out/a", "../project-2/a", "~/in/a", "~/project/docs/../a")
    assert [verdict_of_writing(judge, path) for path in paths] == ["ask"] * 4 + ["allow"] * 2


def test_removing_a_link_is_not_removing_its_target(judge, project, user_home):
    (project / "link").symlink_to(user_home)
    assert [judge(command).verdict for command in ("rm -rf link", "rm -rf link/")] == ["allow", "deny"]


def test_a_home_under_the_temp_folder_is_still_a_home(judge, user_home):
    assert verdict_of_writing(judge, user_home / "notes") == "ask"
    assert judge(f"rm -rf {user_home.parent}").verdict == "deny"


def test_the_environment_cannot_widen_the_scope(judge, user_home, monkeypatch):
    monkeypatch.setenv("TMPDIR", str(user_home / "Documents"))
    assert judge("rm -rf ~/Documents/old").verdict == "ask"


def test_a_worktree_is_a_project(home, judge, project, user_home):
    git(commit_all(project), "worktree", "add", "-q", "../tree")
    assert judge_call(home, user_home / "tree", "echo x > src/a.py").verdict == "allow"
    assert judge_call(home, user_home / "tree", "echo x > .git").verdict == "ask"
    assert verdict_of_writing(judge, user_home / "tree/a.py") == "allow"


def test_starting_in_the_home_folder_does_not_make_it_a_project(home, user_home):
    (user_home / "thesis.txt").write_text("years of work")
    verdicts = [
        judge_call(home, user_home, command).verdict for command in ("rm thesis.txt", "touch new.txt")
    ]
    assert verdicts == ["ask", "pass"]


@pytest.mark.parametrize(("caseless", "zone"), [(True, PROJECT), (False, OUTSIDE)])
def test_case_counts_as_the_file_system_counts_it(caseless, zone):
    class Mac(World):
        def is_caseless(self, folder):
            return caseless

    assert Scope("/Users/dev/shop", Mac("/Users/dev")).zone("/users/DEV/Shop/a.py") == zone


@pytest.mark.parametrize(
    ("command", "verdict"),
    [
        ("rm src/*.py", "ask"),
        ("rm -rf .", "ask"),
        ("rm app.sqlite3", "ask"),
        ("mv src /tmp/gone", "ask"),
        (": > src/cart.py", "ask"),
        ("chmod -R 600 src", "ask"),
        ('rm -rf "$DIR/build"', "ask"),
        ("rm -rf /var/tmp/*", "ask"),
        ("rm -rf /var/tmp", "ask"),
        ("mkdir a && mv src a && rm -rf a", "ask"),
        ("rm -f /tmp/aport-test-*.txt", "allow"),
        ("find . -name '*build*' -delete", "ask"),
        ("cp a.sh .venv/bin/pytest", "pass"),
        ("find . -type f | xargs cat", "pass"),
        ("find src -type f | xargs cat", "allow"),
        ("rm -rf /tmp/$(git rev-parse HEAD)", "ask"),
        ("mv src lib", "allow"),
        ("rm -rf src/cart.py", "allow"),
        ("mkdir scratch && touch scratch/a && rm -r scratch", "allow"),
        ("find . -name '*.pyc' -delete", "allow"),
        ("find . -name __pycache__ -type d -exec rm -rf {} +", "allow"),
    ],
)
def test_what_a_change_would_lose_decides_it(judge, command, verdict):
    assert judge(command).verdict == verdict


def test_a_build_folder_that_git_tracks_is_source(judge, project):
    for name in ("build", "dist"):
        (project / name).mkdir()
        (project / name / "main.js").write_text("x")
    commit_all(project)
    assert [judge(f"rm -rf {name}").verdict for name in ("build", "dist")] == ["ask", "allow"]
