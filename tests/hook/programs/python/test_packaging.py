from support.verdict_tables import wrong_verdicts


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
