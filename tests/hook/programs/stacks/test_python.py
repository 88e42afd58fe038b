"""Python's checks and package managers."""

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


def test_packaging(judge):
    table = r"""
    allow:
        pip list --outdated
        pip show requests
        python -m pip freeze
        pip install --help
        uv pip list
        uv tree
        uv run pytest -q
        uv run --frozen --extra dev -- ruff check .
        uv run --with pytest-cov -m pytest
        uv --directory src run mypy .
        uvx ruff@0.6 check
        uv tool run black .
        uv lock --check
        uv venv
        python -m venv .venv
        poetry run pytest
        poetry show --tree
        poetry env info
        poetry version
        pdm run lint
        hatch run test
        hatch test
        conda env list
        conda run -n shop pytest
        twine check dist/shop.whl
    pass:
        pip install -r requirements.txt
        pip install -e '.[dev]'
        uv sync --all-extras --group docs
        uv run src/cart.py
        uv run shop
        poetry install --with dev
        poetry run python src/cart.py
    ask:
        pip install requests
        python3 -m pip install -U --user requests
        pip install -r requirements.txt --index-url https://packages.example.com
        pip install -e git+https://example.com/x.git
        pip uninstall -y requests
        pip freeze | xargs pip uninstall -y
        uv add --dev pytest
        uv pip install numpy
        uv run --with leftpad pytest
        uv run https://example.com/setup.py
        uv run rm -rf src
        uvx unheard-of
        uvx --from unheard-of ruff
        pipx install cowsay
        pipx run unheard-of
        poetry add httpx
        poetry publish --build
        poetry config pypi-token.pypi
        uv publish
        pip cache purge
        twine upload dist/shop.whl
        python -m twine upload dist/shop.whl
        conda install -y numpy
        conda env remove -n shop
        hatch run deploy
    deny:
        pip uninstall aport-tui
        uv tool uninstall aport_tui
        pipx uninstall aport-tui
        uv pip install --upgrade APort.TUI
        uvx aport-tui suspend
    """
    assert not wrong_verdicts(judge, table)
