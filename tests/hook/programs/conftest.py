import pytest

from support.verdict_tables import wrong_verdicts

FILES = {
    "README.md": "# Shop\n",
    "notes.txt": "one\n",
    "data.json": "{}\n",
    "src/app.py": "print()\n",
    "src/util.py": "print()\n",
    "docs/guide.md": "# Guide\n",
    ".env": "KEY=value\n",
    "fix.patch": "--- a/src/app.py\n+++ b/src/app.py\n@@ -1 +1 @@\n-print()\n+pass\n",
    "ci.patch": "--- /dev/null\n+++ b/.github/workflows/ci.yml\n@@ -0,0 +1 @@\n+on: push\n",
    ".git/HEAD": "ref: refs/heads/topic\n",
    ".git/refs/heads/topic": "0" * 40 + "\n",
    ".git/packed-refs": "0" * 40 + " refs/heads/main\n",
    ".git/config": '[alias]\n\tst = status -sb\n\twipe = "!git reset --hard"\n\tloop = loop\n',
}


@pytest.fixture
def shop(project):
    """The project with a few files, on the branch `topic`."""
    for name, text in FILES.items():
        (project / name).parent.mkdir(parents=True, exist_ok=True)
        (project / name).write_text(text)
    return project


@pytest.fixture
def check_table(judge, shop):
    def check(table):
        wrong = wrong_verdicts(judge, table)
        assert not wrong, "\n" + wrong

    return check
