PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
INSTALL := FARKAS_BUILD=none $(BIN)/pip install --quiet --constraint constraints.txt

# Each checkout keeps its own jobs.
run: export FARKAS_DATA_DIR ?= data

.PHONY: run test test-install test-peers client lint format bench build clean

run: build  ## Serve on FARKAS_PORT (8000), with an embedded store and workers
	exec $(BIN)/farkas serve

# Files go in their own order. By default those with few tests would go last, and they are the slow ones.
test: build $(VENV)/.dev
	$(BIN)/pytest --numprocesses 4 --dist loadfile --no-loadscope-reorder --quiet

test-install: build $(VENV)/.dev  ## Install the distributions in empty environments, and use them
	$(BIN)/pytest --quiet -m install

test-peers: build $(VENV)/.dev  ## Run Pyomo's and CVXPY's own tests against our plug-ins
	$(BIN)/pytest --quiet -m peers tests/peers

client: build $(VENV)/.dev  ## Generate the OpenAPI document and the client's low level
	$(BIN)/python clients/python/generate.py

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

format: $(VENV)/.dev
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

bench: build $(VENV)/.dev
	$(BIN)/python -m benchmarks $(BENCH)

build: $(VENV)/.runtime  ## Compile what changed, in place
	$(BIN)/python setup.py --quiet build_ext --inplace

clean:
	rm -rf build dist
	find solver -name '*.so' -delete

$(VENV)/.runtime: pyproject.toml constraints.txt
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(INSTALL) --upgrade setuptools Cython
	$(INSTALL) --no-build-isolation --editable .
	touch $@

$(VENV)/.dev: $(VENV)/.runtime
	$(INSTALL) --no-build-isolation --editable '.[dev]' --editable clients/python
	touch $@
