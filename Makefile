# make run [CASES=path]   install, index and serve; without CASES, the fictional sample
# make test               install, then lint, types, layers and tests
# TORCH_INDEX=URL         take torch from this index first, to avoid the CUDA build
PYTHON ?= python3
PORT ?= 8000
COLLECTION ?= $(if $(CASES),collection,sample-collection)
BIN := .venv/bin

.PHONY: run test lint

run: .venv/installed
	$(BIN)/legalsim index $(if $(CASES),"$(patsubst ~/%,$(HOME)/%,$(CASES))",--sample) --keep-changes -c "$(COLLECTION)"
	$(BIN)/legalsim serve -c "$(COLLECTION)" --port $(PORT)

test: lint
	$(BIN)/pytest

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
