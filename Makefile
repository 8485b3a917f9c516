PYTHON ?= python3
BIN := .venv/bin
PYTEST := pytest -n 2 --dist loadscope
# pip copies these, even in an editable installation.
TEMPLATE := $(shell find mtrlab/jupyter/voila -type f)

BINDER_BIN := .venv-binder/bin
BINDER_PYTHON := $(subst -,,$(shell cat binder/runtime.txt))
# Binder's image has these two. binder/ pins all the rest.
BINDER_IMAGE := jupyterlab==4.4.9 notebook==7.4.7
BINDER_TESTS := \
	tests/browser/test_arriving.py tests/browser/test_pages.py tests/browser/test_platforms.py \
	tests/browser/test_fit.py::test_a_stage_takes_the_height_that_the_window_leaves \
	tests/browser/test_slides.py::test_back_blank_notes_overview_and_reload \
	tests/browser/test_slides.py::test_the_documented_link_gives_slides_on_a_plain_server \
	'tests/browser/test_talks.py::test_page_down_alone_gives_a_talk_that_defines_its_terms[paper]' \
	tests/cli tests/files tests/handouts tests/homework tests/solvers tests/notebooks/test_answers.py \
	tests/panels/test_editor.py tests/panels/test_panel.py tests/lessons/test_planning.py

.PHONY: lab test test-browser test-binder lint browsers pictures binder-pins

lab: .venv/.lab
	$(BIN)/mtrlab $(ARGS)

test: .venv/.dev
	$(BIN)/$(PYTEST) --ignore=tests/browser $(ARGS)

test-browser: .venv/.dev
	$(BIN)/$(PYTEST) tests/browser $(ARGS)

test-binder: .venv-binder/.dev
	$(BINDER_BIN)/$(PYTEST) $(BINDER_TESTS) $(ARGS)

lint: .venv/.dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent lint

browsers: .venv/.dev
	$(BIN)/pip install --quiet --editable '.[browsers]'

pictures: .venv/.dev
	$(BIN)/python -m scripts.pictures $(ARGS)

binder-pins: | $(BINDER_BIN)/pip
	$(BINDER_BIN)/pip install --quiet uv
	printf '%s\n' $(BINDER_IMAGE) | $(BINDER_BIN)/uv pip compile pyproject.toml - --quiet \
		--python $(BINDER_BIN)/python --python-platform linux --resolution lowest-direct --upgrade \
		--no-emit-package jupyterlab --no-emit-package notebook --no-annotate \
		--custom-compile-command 'make binder-pins' --output-file binder/constraints.txt

$(BIN)/pip:
	@$(PYTHON) scripts/check_python.py
	$(PYTHON) -m venv .venv

$(BINDER_BIN)/pip:
	$(BINDER_PYTHON) -m venv .venv-binder

.venv/.lab: pyproject.toml $(TEMPLATE) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.dev: pyproject.toml $(TEMPLATE) | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@ .venv/.lab

.venv-binder/.dev: pyproject.toml binder/constraints.txt $(TEMPLATE) | $(BINDER_BIN)/pip
	$(BINDER_BIN)/pip install --quiet --constraint binder/constraints.txt --editable '.[dev]' $(BINDER_IMAGE)
	touch $@

node_modules/.installed: package.json
	npm install --no-audit --no-fund
	touch $@
