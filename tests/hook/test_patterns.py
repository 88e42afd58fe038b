from fnmatch import fnmatchcase

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aport_tui.hook.patterns import glob_match, path_matches

globs = st.lists(st.sampled_from(["a", "b", "*", "?", "[ab]", "[!a]", "[a-c]", "/"]), max_size=7).map("".join)


@settings(max_examples=400)
@given(globs, st.text("abc/", max_size=6))
def test_globs_match_as_the_standard_library_does(pattern, text):
    assert glob_match(pattern, text) == fnmatchcase(text, pattern)


@pytest.mark.parametrize(
    ("pattern", "path", "matches"),
    [
        ("src", "/p[1]/src/a/b.py", True),
        ("src", "/p[1]/src2/b.py", False),
        ("src/*.py", "/p[1]/src/b.py", True),
        ("src/*.py", "/p[1]/src/a/b.py", False),
        ("src/**/*.py", "/p[1]/src/b.py", True),
        ("**/keys/*", "/elsewhere/keys/a", True),
        ("*.csv", "/elsewhere/a.csv", True),
        ("~/notes", "/h/notes/a", True),
        ("/data/*", "/data/a/b", True),
        ("/data/*", "/database", False),
    ],
)
def test_path_patterns(pattern, path, matches):
    assert path_matches(pattern, path, "/p[1]", "/h") is matches
