PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test lint docs

demo: .venv/installed
	-$(BIN)/al check examples
	$(BIN)/al run examples/hello.al
	$(BIN)/al run --stats examples/factorial.al
	@echo
	@echo "The problems above are those of examples/faulty.al, which has them on purpose."
	@echo "Watch the beams:   $(BIN)/al run --animate examples/countdown.al"
	@echo "Attach an editor:  have it start $(abspath $(BIN))/al-lsp for *.al files."
	@echo "                   docs/editors.md has the lines for each editor."

test: .venv/dev-installed
	$(BIN)/pytest -q -n auto --dist loadfile

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

docs: .venv/installed
	$(BIN)/python scripts/generate_reference.py

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"asciilaser needs Python 3.11 or later. Name one with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev-installed: .venv/installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
