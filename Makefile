PYTHON ?= python3
BIN := .venv/bin
PYTEST := $(BIN)/pytest -n 2 --dist loadscope
# pip copies these, even in an editable installation.
TEMPLATE := $(shell find mtrlab/jupyter/voila -type f)

.PHONY: lab test test-browser lint browsers pictures

lab: .venv/.lab
	$(BIN)/mtrlab $(ARGS)

test: .venv/.dev
	$(PYTEST) --ignore=tests/browser $(ARGS)

test-browser: .venv/.dev
	$(PYTEST) tests/browser $(ARGS)

lint: .venv/.dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent lint

browsers: .venv/.dev
	$(BIN)/pip install --quiet --editable '.[browsers]'

pictures: .venv/.dev
	$(BIN)/python -m scripts.pictures $(ARGS)

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "mtrlab needs Python 3.11 or later: try make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/.lab: pyproject.toml $(TEMPLATE) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.dev: pyproject.toml $(TEMPLATE) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/.lab

node_modules/.installed: package.json
	npm install --no-audit --no-fund
	touch $@
