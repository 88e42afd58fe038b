from support.verdict_tables import wrong_verdicts


def test_checks(judge):
    table = r"""
    allow:
        pytest
        pytest -xvs tests/test_cart.py::test_total -k 'total and not slow' --tb=short
        pytest --cov=src --cov-report=term-missing --cov-report html:htmlcov -n auto
        pytest -p no:cacheprovider -o addopts= --junitxml=/tmp/junit.xml -rA
        python -m pytest tests -q
        python3.12 -B -m pytest -c pyproject.toml
        .venv/bin/pytest -q
        .venv/bin/python -m mypy --strict src
        python -m unittest discover -s tests
        python -m py_compile src/cart.py
        python -m json.tool package.json
        python -V
        ruff check . --fix && ruff format src
        ruff format --check .
        black -l 100 src tests
        isort --check-only .
        flake8 --max-line-length 100 src
        pyright
        coverage run -m pytest && coverage report -m
        tox -e py311,lint
        nox -s tests
        pre-commit run --all-files
        sphinx-build -b html docs docs/_build
        mkdocs build --strict
        python -m build
    pass:
        python src/cart.py
        python -m shop.server
        python
        pytest /opt/other/tests
        cd ~ && pytest
        pytest -c /opt/other/pytest.ini
        pytest --rootdir ../other
        pytest $FLAGS
        coverage run src/cart.py
        echo 'print(1)' > pytest.py && python -m pytest
    stop:
        pytest --basetemp src
        pytest --basetemp=$HOME/Documents
        pytest --junit-xml ~/.bashrc
        pytest --cov-report=xml:/etc/coverage.xml
        pytest --pastebin=all
        black ~/other
        ruff check --fix /opt/app
        ruff check .env
        pylint --init-hook 'import os' src
        mypy --install-types
        mkdocs gh-deploy
        mkdocs build -d src
        tox -e release
        python -m json.tool .env
        python setup.py sdist upload
        python "$SCRIPT"
    deny:
        python -m aport_tui.app.main suspend
        python -I -S ~/.claude/aport/runtime/main.py
        ruff check -o ~/.claude/settings.json
    """
    assert not wrong_verdicts(judge, table)
