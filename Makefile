PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed
PYTEST := $(BIN)/pytest --numprocesses 3 --dist loadgroup
# Without bytecode, each of the suite's many processes would compile the project anew.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-all drills lint install constraints messages

demo: $(INSTALLED)
	$(BIN)/twp-portal demo $(ARGS)

test: $(INSTALLED)
	$(PYTEST) -m 'not drill and not slow' --no-migrations $(ARGS)

# With the slow tests, on a database that the migrations have built.
test-all: $(INSTALLED)
	$(PYTEST) -m 'not drill' $(ARGS)

# Whole installations on PostgreSQL and Redis, which are deployed, broken and restored.
drills: $(INSTALLED)
	$(BIN)/pytest -m drill $(ARGS)

lint: $(INSTALLED)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo
	$(BIN)/python manage.py makemigrations --check --dry-run --settings tests.settings

install: $(INSTALLED)

# Refresh and compile the translations. It needs GNU gettext.
messages: $(INSTALLED)
	$(BIN)/python scripts/messages.py

# Pin what is installed now.
constraints:
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(INSTALLED): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed. Name one with: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@
