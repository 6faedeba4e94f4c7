# make run [CASES=path]   install, index and serve; without CASES, the fictional sample
# make run DOWNLOAD="supreme-court --years 2020..2025"   download those judgments first, into CASES or ./judgments
# make test               install, then lint, types, layers and tests
# make quick              the tests that need no server, browser or large build
# TORCH_INDEX=URL         take torch from this index first, to avoid the CUDA build
PYTHON ?= python3
PORT ?= 8000
CASES ?= $(if $(DOWNLOAD),judgments)
FOLDER = "$(patsubst ~/%,$(HOME)/%,$(CASES))"
COLLECTION ?= $(if $(CASES),collection,sample-collection)
BIN := .venv/bin

.PHONY: run test quick lint

run: .venv/installed
	$(if $(DOWNLOAD),$(BIN)/legalsim download $(DOWNLOAD) --to $(FOLDER))
	$(BIN)/legalsim index $(if $(CASES),$(FOLDER),--sample) --keep-changes -c "$(COLLECTION)"
	$(BIN)/legalsim serve -c "$(COLLECTION)" --port $(PORT)

test: lint
	$(BIN)/pytest

quick: .venv/installed-dev
	$(BIN)/pytest -q -m "not slow"

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed .venv/installed-dev: pyproject.toml | $(BIN)/python
	$(if $(TORCH_INDEX),$(BIN)/pip install torch --index-url "$(TORCH_INDEX)")
	$(BIN)/pip install -e ".$(if $(findstring dev,$@),[dev])"
	touch .venv/installed $@
