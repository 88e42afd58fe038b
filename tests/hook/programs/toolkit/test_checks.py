from support.verdict_tables import wrong_verdicts


def test_builds_that_empty_their_output_folder(judge):
    table = r"""
    allow:
        vite build --outDir fresh-folder
        jest --clearCache
        pytest --cache-clear
    not allow:
        vite build --outDir src
        ng build --output-path src
        tsup --clean -d src
        pdm build -d src
        dotnet clean -o src
        sphinx-build -M clean docs src
        CARGO_TARGET_DIR=src cargo clean
        uv venv --clear src
    """
    assert not wrong_verdicts(judge, table)
