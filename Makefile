ifeq ($(OS),Windows_NT)
PYTHON ?= python
BIN := .venv/Scripts
else
PYTHON ?= python3
BIN := .venv/bin
endif
EXTENSION := vscode-extension
VSIX ?= asciilaser.vsix
PORT ?= 8000
# Puts our package and its pure-Python dependencies in the folder $(1).
define bundle
	$(BIN)/pip install --quiet --no-deps --no-compile --target $(1) \
		--only-binary :all: --platform any -r $(EXTENSION)/python/requirements.txt
	$(BIN)/pip install --quiet --no-deps --no-compile --target $(1) .
	rm -rf $(1)/bin $(1)/*/direct_url.json
endef

.PHONY: demo test lint bench docs vsix lint-extension test-extension screenshots \
	playground serve-playground lint-playground test-playground bench-playground

demo: .venv/installed
	@echo "examples/faulty.al has mistakes on purpose. This is what al check says of them:"
	$(BIN)/al check examples || [ $$? = 1 ]
	$(BIN)/al run examples/hello.al
	$(BIN)/al run --stats examples/factorial.al
	@echo
	@echo "Watch the beams:   $(BIN)/al run --animate examples/countdown.al"
	@echo "Step through:      $(BIN)/al debug examples/function.al"
	@echo "In Neovim:         nvim --cmd 'set rtp^=$(CURDIR)/nvim-plugin' examples/switch.al"
	@echo "In VS Code:        make vsix && code --install-extension $(VSIX)"
	@echo "In a browser:      make playground serve-playground"
	@echo "In other editors:  start $(abspath $(BIN))/al-lsp; see docs/editors.md"

test: .venv/dev-installed
	$(BIN)/pytest -q -n auto --dist loadfile

lint: .venv/dev-installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

# Other interpreters and programs go in BENCH; see docs/performance.md.
bench: .venv/dev-installed
	$(BIN)/python -m benchmarks $(BENCH)

docs: .venv/installed
	$(BIN)/python scripts/generate_reference.py
	$(BIN)/python scripts/generate_grammars.py

# The targets of the extension and the playground also need Node 20 and npm.
vsix: .venv/installed $(EXTENSION)/node_modules/installed
	rm -rf $(EXTENSION)/bundled
	$(call bundle,$(EXTENSION)/bundled/libs)
	cp -R examples $(EXTENSION)/bundled/examples
	cp LICENSE $(EXTENSION)/LICENSE
	cd $(EXTENSION) && npm run --silent build && npx vsce package --no-dependencies \
		--allow-missing-repository --out $(abspath $(VSIX)) > /dev/null
	@echo "Install it with: code --install-extension $(VSIX)"

lint-extension: $(EXTENSION)/node_modules/installed
	cd $(EXTENSION) && npm run --silent check

# It takes the board view from the extension.
playground: .venv/installed playground/node_modules/installed $(EXTENSION)/node_modules/installed
	rm -rf playground/build/site
	$(call bundle,playground/build/site)
	cd playground && npm run --silent build

serve-playground: .venv/installed
	@test -f playground/dist/index.html || $(MAKE) playground
	$(BIN)/python playground/scripts/serve.py $(PORT)

lint-playground: playground/node_modules/installed $(EXTENSION)/node_modules/installed
	cd playground && npm run --silent check

# These need Chromium as well.
test-playground: playground
	cd playground && npm test

bench-playground: playground
	cd playground && npm run --silent bench

test-extension: vsix .tools/installed
	cd $(EXTENSION) && npm test

screenshots: vsix playground .tools/installed
	cd $(EXTENSION) && npm run screenshots
	cd playground && npm run screenshots

%/node_modules/installed: %/package-lock.json
	cd $* && npm ci --ignore-scripts --no-audit --no-fund
	touch $@

.tools/installed: $(EXTENSION)/test/install-vscode.sh | .venv/installed
	$<
	touch $@

.venv/installed: pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"asciilaser needs Python 3.11 or later. Name one with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/dev-installed: .venv/installed
	$(BIN)/pip install --quiet --editable '.[dev]'
	touch $@
