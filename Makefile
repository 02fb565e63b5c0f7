# Every target makes the virtual environment it needs, in .venv.
PYTHON ?= python3
BIN := .venv/bin
TOOLS := tests/support:tests/tools
PYTEST := $(BIN)/pytest -q -n auto --maxprocesses 4
NEED_COQ := tests/notes/test_coq.py tests/notes/test_programs.py tests/notes/test_checker.py \
	tests/notes/test_three_checkers.py tests/notes/test_parser.py

.PHONY: demo test sweep quick lint fuzz prove coq checker generate programs vectors mistakes luck versions windows bench hostile mutate clean

demo: .venv/base
	mkdir -p build
	$(BIN)/roadcolor solve examples/six.json -o build/coloring.json
	cat build/coloring.json
	$(BIN)/verify build/coloring.json --graph examples/six.json --certificate build/certificate.json
	$(BIN)/roadverify recheck build/certificate.json --graph examples/six.json

# The solver's own tests run first and alone, and must cover every branch of its core.
test: .venv/dev
	$(PYTEST) -m 'not sweep' tests/solver --cov
	$(PYTEST) -m 'not sweep' --ignore tests/solver $(NEED_COQ:%=--ignore %)

# The tests that go through thousands of graphs or of faulty solvers.
sweep: .venv/dev
	$(PYTEST) -m sweep

# What a contributor runs between edits: all that is not marked slow.
quick: .venv/dev
	HYPOTHESIS_PROFILE=few $(PYTEST) -m 'not slow and not sweep'

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

fuzz: .venv/dev
	HYPOTHESIS_PROFILE=long $(BIN)/pytest -q -n auto -m hypothesis

prove: .venv/base
	PYTHONPATH=proofs_notes $(BIN)/python -m bounded

coq: .venv/dev
	$(MAKE) -j 2 -C proofs_notes/coq
	$(MAKE) -C proofs_notes/checker
	ROADCOLOR_REQUIRE_COQ=1 $(PYTEST) $(NEED_COQ)

checker:
	$(MAKE) -C proofs_notes/coq kernel
	$(MAKE) -C proofs_notes/checker

generate: .venv/dev
	PYTHONPATH=$(TOOLS) $(BIN)/python -m generate

PROGRAMS ?= 5000
programs: .venv/dev
	$(MAKE) -j 2 -C proofs_notes/coq
	PYTHONPATH=$(TOOLS):proofs_notes/coq $(BIN)/python -m programs $(PROGRAMS)

vectors: .venv/dev
	PYTHONPATH=$(TOOLS):proofs_notes $(BIN)/python -m faults.search

mistakes: .venv/dev
	PYTHONPATH=$(TOOLS) $(BIN)/python -m faults.c_mistakes all
	PYTHONPATH=$(TOOLS) $(BIN)/python -m faults.other_designs

luck: .venv/dev
	PYTHONPATH=$(TOOLS) $(BIN)/python -m faults.luck all

# The tests on the lowest versions that we allow, and on the newest Python. uv finds or fetches it.
NEWEST ?= 3.14
versions: .venv/dev
	.ci/check-versions lowest $(PYTHON)
	.ci/check-versions newest $(NEWEST)

windows: .venv/base
	.ci/check-windows

bench: .venv/bench
	PYTHONPATH=$(TOOLS) $(BIN)/python -m benchmarks $(PARTS)

hostile: .venv/dev
	PYTHONPATH=$(TOOLS) $(BIN)/python -m benchmarks.hostile

mutate: .venv/mutation
	$(BIN)/python tests/tools/mutation/run.py

clean:
	rm -rf .venv build

.venv/base: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q -e .
	touch $@

.venv/dev .venv/bench .venv/mutation: .venv/base
	$(BIN)/pip install -q -e '.[$(@F)]'
	touch $@
