PYTHON ?= python3
BIN := .venv/bin
# uv installs in seconds what takes pip minutes. It does not read pip's settings, so pip follows if it fails.
UV ?= $(shell command -v uv)
install = $(if $(UV),"$(UV)" pip install --python $(BIN)/python --editable $(1) || )$(BIN)/python -m pip install --editable $(1)

.PHONY: demo test test-slow lint docs

demo: .venv/.wellsat
	$(BIN)/wellsat demo

test: .venv/.dev
	$(BIN)/pytest -n 2 --dist loadfile -m "not slow"

# Three processes suit two cores: the tests of servers and signals spend much time waiting.
test-slow: .venv/.dev
	$(BIN)/pytest -n 3 --dist loadfile -m slow

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# Writes the generated reference pages, then the site, in build/docs.
docs: .venv/.dev
	$(BIN)/python docs/tools/reference.py
	$(BIN)/python docs/tools/result_files.py
	$(BIN)/sphinx-build --quiet --fail-on-warning --fresh-env docs build/docs
	@echo "Open build/docs/index.html"

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "wellsat needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/.wellsat: pyproject.toml | $(BIN)/python
	@echo "Installing wellsat in .venv$(if $(UV),,. With pip this takes a few minutes; with uv on the path it is quicker)."
	$(call install,.)
	touch $@

.venv/.dev: pyproject.toml | $(BIN)/python
	$(call install,".[dev]")
	touch $@ .venv/.wellsat
