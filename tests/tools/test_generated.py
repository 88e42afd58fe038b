import runpy

from support.shared import ROOT


def test_the_generated_files_are_current():
    generated = runpy.run_path(str(ROOT / "tools/generate.py"))["generated_files"]()
    assert [path.name for path, text in generated.items() if path.read_text() != text] == [], (
        "run `make generated`"
    )
