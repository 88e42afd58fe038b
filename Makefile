PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test e2e lint types generated bench screenshots

run: $(VENV)/.app
	@$(BIN)/aport-tui

test: $(VENV)/.dev
	$(BIN)/pytest -n auto

e2e: $(VENV)/.dev
	$(BIN)/pytest -m e2e tests/e2e

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python tools/check_imports.py

# mypy cannot follow the package-dir mapping, so it reads the three folders through symlinks.
types: $(VENV)/.dev
	mkdir -p $(VENV)/typed/aport_tui
	for folder in app hook widgets; do ln -sfn "$(CURDIR)/$$folder" $(VENV)/typed/aport_tui/$$folder; done
	MYPYPATH=$(VENV)/typed $(BIN)/mypy --strict -p aport_tui

generated: $(VENV)/.dev
	$(BIN)/python tools/generate.py

bench: $(VENV)/.dev
	for bench in tests/bench/bench_*.py; do PYTHONPATH=tests $(BIN)/python $$bench || exit 1; done

screenshots: $(VENV)/.dev
	$(BIN)/python tools/screenshots.py

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.app: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ $(VENV)/.app
