PYTHON ?= python3
BIN := .venv/bin
INSTALLED := .venv/installed

.PHONY: demo test drills lint install constraints messages

demo: $(INSTALLED)
	$(BIN)/twp-portal demo $(ARGS)

test: $(INSTALLED)
	$(BIN)/pytest -m 'not drill' --numprocesses 3 --dist loadgroup --no-migrations $(ARGS)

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
