PYTHON ?= $(shell scripts/python)
PORT ?= 8000
BIN := .venv/bin
PACKAGES := $(dir $(wildcard */__init__.py))
COMPILE := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate
# The make that comes with macOS is too old to have this option.
BY_LINE := $(if $(filter output-sync,$(.FEATURES)),--output-sync=line)

.PHONY: demo dev quick test pytest coverage lint install pins schema bench soak image-check

demo: install
	@exec $(BIN)/meetpoint demo --port $(PORT)

dev: install
	@exec $(BIN)/python manage.py devserver --port $(PORT)

quick: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/pytest --numprocesses 2 --ignore tests/e2e -m "not needs_server and not long_sweep"

# Lint runs beside the tests, as the tests leave a core idle while their database is being made.
test: install
	@scripts/system-packages chromium
	@scripts/system-packages pgbouncer
	@$(MAKE) --no-print-directory --jobs 2 $(BY_LINE) lint pytest

# One process more than two cores, as some tests only wait for a server.
pytest:
	$(BIN)/pytest --numprocesses 3 --dist worksteal

# The commands and workers that the tests start are measured too.
coverage: install
	$(BIN)/coverage erase
	$(BIN)/coverage run -m pytest --numprocesses 3 --dist worksteal $(TESTS)
	$(BIN)/coverage combine --quiet
	$(BIN)/coverage html --quiet
	$(BIN)/coverage report

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	@home=$$(mktemp -d); trap 'rm -rf $$home' EXIT; set -x; \
	  env -u DATABASE_URL MEETPOINT_HOME=$$home $(BIN)/python manage.py makemigrations --check --dry-run

# An editable install is not compiled, so under PYTHONDONTWRITEBYTECODE every start would compile it.
install: .venv/installed
	@scripts/system-packages pango
	@$(BIN)/python -m compileall -q $(PACKAGES)

# uv is much the quicker, but only pip reads pip's own mirror settings.
.venv/installed: pyproject.toml constraints.txt
	@PYTHON=$(PYTHON) scripts/system-packages python
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt uv
	$(BIN)/uv pip install --quiet --python $(BIN)/python --compile-bytecode \
	    --constraint constraints.txt --editable '.[dev]' \
	  || $(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@

pins: install
	$(COMPILE) --extra dev --output-file constraints.txt pyproject.toml

schema: install
	@home=$$(mktemp -d); trap 'rm -rf $$home' EXIT; env -u DATABASE_URL MEETPOINT_HOME=$$home \
	  $(BIN)/python manage.py spectacular --fail-on-warn --file docs/openapi.yaml

bench: install
	$(BIN)/python -m benchmarks.main_path
	$(BIN)/python -m benchmarks.scale

soak: install
	FUZZ_EXAMPLES=20 $(BIN)/pytest --numprocesses 2 tests/e2e/every_route/test_fuzzing.py
	$(BIN)/python -m tests.e2e.faults.soak

image-check: install
	@scripts/system-packages buildah
	$(BIN)/python -m tests.e2e.image.check
