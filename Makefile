PYTHON ?= python3
BIN := .venv/bin
CORES := $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
# Every worker imports every test, which takes twice as long without cached bytecode.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --dist worksteal

.PHONY: demo test quick lint bench installs pins

demo: .venv/installed
	$(BIN)/kunren demo

# Many tests wait out the bot's real delays, so spare workers keep the cores busy.
test: .venv/installed-dev
	$(PYTEST) --numprocesses $$(($(CORES) + 2))

quick: .venv/installed-dev
	$(PYTEST) --numprocesses $$(($(CORES) + 1)) -m "not slow"

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-dev
	$(BIN)/python -m tests.bench

installs: .venv/installed-dev
	PYTHON=$(PYTHON) .ci/installs

pins: .venv/installed-dev
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ .venv/installed
