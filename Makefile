PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
ALLURE := tools/allure/node_modules/.bin/allure

.PHONY: run install allure test test-links test-wall lint docs lock

run: install allure
	PATH="$(CURDIR)/$(dir $(ALLURE)):$$PATH" $(BIN)/ctcs run $(ARGS)

install: $(VENV)/installed

$(VENV)/installed: pyproject.toml requirements.lock
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode --require-hashes -r requirements.lock
	$(BIN)/uv pip install --quiet --python $(BIN)/python --no-deps --editable .
	$(BIN)/python -m compileall -q -j 0 protocol reference_impl adapters reports harness
	touch $@

allure: $(if $(shell command -v npm),$(ALLURE))

# Allure's page is an extra: without npm, or if npm fails, the run goes on and says how to render it.
$(ALLURE): tools/allure/package-lock.json
	cd tools/allure && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error --fetch-retries=0 --fetch-timeout=30000 \
		&& touch node_modules/.bin/allure || echo "Allure was not installed; going on without it."

test: install
	$(BIN)/pytest -q

# The whole library over serial, CAN, MVB and the safety layers; each verdict that applies must equal the in-process one.
test-links: install
	$(BIN)/python tools/compare_links.py $(ARGS)

# A sample in real time, and then a seeded fault, which must fail there too. It needs a quiet machine.
test-wall: install
	$(BIN)/python tools/compare_links.py --lab reference-wall -j 4 features/onboard/6.3.1-sessions.feature
	$(BIN)/python tools/compare_links.py --lab reference-wall onboard:6.2.3 --fault onboard.cab.self_test._check_terminals:off

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/python tools/reference_pages.py --check
	$(BIN)/python tools/step_page.py --check

docs: install
	$(BIN)/python tools/reference_pages.py
	$(BIN)/python tools/step_page.py
	$(BIN)/python tools/describe_line.py

lock:
	uv pip compile --quiet --universal --generate-hashes --python-version 3.11 --extra dev pyproject.toml -o requirements.lock
