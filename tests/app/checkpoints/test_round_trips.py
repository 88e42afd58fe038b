"""Each command really runs after the real hook. Undo must give back every byte, and be undoable itself."""

import os
import shutil

import pytest

from support.checkpoints import Workshop, tree
from support.cli import cli

STAGED = "echo staged > src/orders.py; git add src/orders.py; echo later > src/orders.py; git rm -q run.sh"
STASH = "for n in one two; do echo $n >> docs/guide.md; git stash -qm $n -- docs; done"
BRANCH = "git branch spike $(git commit-tree -p HEAD -m spike $(git stash create)^{tree})"

LOSSES = [
    ("", "rm src/cart.py shortcut run.sh"),
    ("", "rm -rf src empty"),
    ("", "rm *.txt .env"),
    ("", "cp docs/guide.md src/cart.py"),
    ("", "mv docs/guide.md src/blob.bin"),
    ("", "echo gone > shortcut"),
    ("", "sed -i.bak s/42/0/ src/cart.py && rm src/cart.py.bak"),
    ("", "find . -name '*.py' -delete"),
    ("", "chmod -R 700 src"),
    ("", "git checkout -- src"),
    ("chmod 444 docs/guide.md", "cp -f run.sh docs/guide.md"),
    ("", "git clean -fdx"),
    ("", "git add -A && git reset --hard"),
    ("", "git stash -u && git stash drop"),
    ("mkdir -p src/build; echo hand-written > src/build/steps.py", "rm -rf src"),
    ("mkdir dist; echo kept > dist/a.js; git add dist; echo edited > dist/a.js", "rm -rf dist"),
    ("printf x > src/$'\\xc3\\xa9\\n-x'; head -c 3000000 /dev/urandom > src/big", "rm -r src"),
    (STAGED, "git reset --hard"),
    (STAGED, "git reset --hard HEAD~1"),
    ("git checkout -q --detach", "git reset --hard HEAD~1"),
    (
        "git rm -q docs/guide.md; git commit -qm third; mkdir docs; echo new > docs/guide.md",
        "git reset --hard @~",
    ),
    ("git init -q vendored; echo x > vendored/x", "git clean -ffd"),
    ("git commit -qam third", "git rebase -q --onto HEAD~2 HEAD~1"),
    (
        f"{BRANCH}; git branch keep",
        "git branch --format='%(refname:short)' | grep spike | xargs git branch -D",
    ),
    (STASH, "git stash drop"),
    (STASH, "git stash clear"),
    (BRANCH, "git branch -D spike"),
    ("git tag -am release v1", "git tag -d v1"),
]


@pytest.mark.parametrize(("preparation", "command"), LOSSES, ids=[command for _, command in LOSSES])
def test_undo_brings_everything_back_and_can_be_undone(shop, preparation, command):
    shop.sh(preparation)
    before = shop.files(), shop.git_state()
    answer = shop.agent(command)
    if "git" in command:
        shop.collect_garbage()
    after = shop.files(), shop.git_state()
    assert after != before
    assert answer.verdict == "silence" or "a checkpoint is saved" in answer.reason

    shop.undo()
    assert (shop.files(), shop.git_state()) == before
    shop.sh("git fsck --connectivity-only")

    shop.undo()
    assert (shop.files(), shop.git_state()) == after


def test_a_whole_project_comes_back_from_inside_its_deleted_folder(shop, monkeypatch):
    before = tree(shop.folder, skip=("node_modules",))
    assert shop.ask("rm -rf ./* .git .gitignore .env").verdict == "ask"
    monkeypatch.chdir(shop.folder)
    monkeypatch.setenv("PWD", str(shop.folder))
    shutil.rmtree(shop.folder)

    assert cli("undo", "--yes").code == 0
    assert tree(shop.folder) == before
    assert shop.sh("git fsck; git log --format=%s") == "second\nfirst\n"


def test_a_project_deleted_from_its_parent_comes_back(home, user_home):
    parent = Workshop(home, user_home, "mkdir app; cd app; git init -q; git commit -q --allow-empty -m first")
    parent.sh("cd app; git branch build; mkdir out; echo source > out/main.c; git add out")
    before = tree(parent.folder)
    parent.agent("rm -rf app")
    assert cli("undo", "--yes", "--project", parent.folder / "app").code == 0
    assert tree(parent.folder) == before


def test_modes_that_lock_the_owner_out(shop):
    shop.sh("mkdir -p src/sealed; echo x > src/sealed/file; chmod 555 src/sealed")
    before = shop.files()
    shop.ask("chmod -R 600 src")
    shop.sh("chmod 600 src/sealed/file src/* src")
    shop.undo()
    assert shop.files() == before
    shop.agent("chmod -R u+w src; rm -r src")
    shop.undo()
    assert shop.files() == before


def test_a_removed_work_tree_gives_back_its_uncommitted_files(shop):
    shop.sh(
        "git worktree add -q ../side; cd ../side; echo mine > run.sh; echo new > new.txt; echo K=1 > .env"
    )
    shop.agent("git worktree remove --force ../side")
    shop.undo()
    assert shop.sh("cd ../side; cat run.sh new.txt .env") == "mine\nnew\nK=1\n"


def test_a_symlinked_home_and_the_c_locale(shop, user_home, monkeypatch):
    (user_home / ".claude").rename(user_home / "dotfiles")
    (user_home / ".claude").symlink_to("dotfiles")
    monkeypatch.setenv("LC_ALL", "C")
    before = shop.files()
    shop.agent("git clean -fd")
    shop.undo()
    assert shop.files() == before


def test_a_folder_that_is_no_repository(home, user_home):
    plain = Workshop(home, user_home, "mkdir -p notes/out; echo a > notes/a.md; echo b > notes/out/b.md")
    before = plain.files()
    plain.agent("rm -r notes")
    plain.undo()
    assert plain.files() == before


def test_a_branch_whose_commits_left_with_a_later_one(shop):
    shop.sh(f"{BRANCH}; git branch twin spike")
    commit = shop.sh("git rev-parse spike")
    shop.agent("git branch -D spike")
    shop.agent("git branch -D twin")
    shop.collect_garbage()
    shop.undo(shop.checkpoints[1].id)
    assert shop.sh("git fsck --connectivity-only --no-dangling; git rev-parse spike") == commit


def test_a_forced_submodule_update(shop):
    shop.sh("git -c protocol.file.allow=always submodule -q add ./ lib; echo mine > lib/src/cart.py")
    shop.agent("git submodule update --force")
    assert (shop.folder / "lib/src/cart.py").read_text() == "total = 0\n"
    shop.undo()
    assert (shop.folder / "lib/src/cart.py").read_text() == "mine\n"


def test_a_search_restores_only_what_it_deleted(shop):
    shop.agent("find src -name '*.py' -size -2 -newer .gitignore ! -name 'cart*' -delete")
    shop.sh("rm -f src/tax.py; echo newer > src/cart.py")
    shop.undo()
    assert shop.sh("cat src/tax.py src/cart.py") == "tax = 1\nnewer\n"


def test_a_new_symlink_is_never_written_through(shop, user_home):
    elsewhere = user_home / "elsewhere"
    elsewhere.mkdir()
    (elsewhere / "cart.py").write_text("not ours")
    untouched = tree(elsewhere)
    shop.agent("rm src/cart.py run.sh")
    shop.sh("mv src old; ln -s ../elsewhere src; ln -s ../elsewhere/cart.py run.sh")

    result = shop.cli("undo", "--yes")
    assert result.code == 1
    assert "src: it is now a symlink" in result.err
    assert tree(elsewhere) == untouched
    assert not os.path.islink(shop.folder / "run.sh")


def test_paths_that_changed_kind_are_replaced_and_kept(shop):
    before = shop.files()
    shop.agent("rm -r src run.sh")
    shop.sh("ln -s docs src; mkdir -p run.sh/deep; echo new > run.sh/deep/file")
    after = shop.files()
    shop.undo()
    assert shop.files() == before
    shop.undo()
    assert shop.files() == after
