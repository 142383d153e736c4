PYTHON ?= python3
BIN := .venv/bin
CORES := $(shell nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)
# Many tests wait out the bot's real delays, so two spare workers keep the cores busy.
WORKERS ?= $(shell expr $(CORES) + 2)
# Every worker imports every test, which is slow without cached bytecode.
PYTEST := PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses $(WORKERS) --dist worksteal

.PHONY: demo test quick lint bench installs pins

demo: .venv/installed
	$(BIN)/kunren demo

test: .venv/installed-dev
	$(PYTEST)

quick: .venv/installed-dev
	$(PYTEST) -m "not slow"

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

# In the checkout pyenv insists on .python-version, though any later Python will do.
$(BIN)/pip:
	$(PYTHON) -m venv .venv || (cd / && $(PYTHON) -m venv "$(CURDIR)/.venv")

.venv/installed: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/installed-dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ .venv/installed
