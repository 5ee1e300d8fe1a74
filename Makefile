PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
ALLURE := tools/allure/node_modules/.bin/allure

.PHONY: run install allure test lint lock

run: install allure
	PATH="$(CURDIR)/$(dir $(ALLURE)):$$PATH" $(BIN)/ctcs run $(ARGS)

install: $(VENV)/installed

$(VENV)/installed: pyproject.toml requirements.lock
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --disable-pip-version-check uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode --require-hashes -r requirements.lock
	$(BIN)/uv pip install --quiet --python $(BIN)/python --no-deps --editable .
	touch $@

allure: $(if $(shell command -v npm),$(ALLURE))

# Allure's page is an extra: without npm, or if npm fails, the run goes on and says how to render it.
$(ALLURE): tools/allure/package-lock.json
	cd tools/allure && npm ci --ignore-scripts --no-audit --no-fund --loglevel=error --fetch-retries=0 --fetch-timeout=30000 \
		&& touch node_modules/.bin/allure || echo "Allure was not installed; going on without it."

test: install
	$(BIN)/pytest -q

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

lock:
	uv pip compile --quiet --universal --generate-hashes --python-version 3.11 --extra dev pyproject.toml -o requirements.lock
