from support.verdict_tables import wrong_verdicts


def test_deleting_what_was_moved_is_judged_as_deleting_the_original(judge):
    table = r"""
    ask:
        mv src build && rm -rf build
        git mv src dist && rm -rf dist
        mkdir -p build && mv src build/ && rm -rf build
        mv src node_modules/old && rm -rf node_modules
        mv src out; mv out dist; rm -rf dist
        mv src build; rm -rf build/*
    allow:
        mv src lib && rm -rf build
        mv src build2 && rm -rf build
        mv dist build && rm -rf build
        mv README.md /tmp/readme && rm /tmp/readme
        rm -rf build && mv src build
    """
    assert not wrong_verdicts(judge, table)
