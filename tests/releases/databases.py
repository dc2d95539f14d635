"""An empty database of each kind, and commands that run on it."""

import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from tests.services import Postgres

KINDS = ("sqlite", "postgresql")


@contextmanager
def empty(kind):
    """Gives a folder for scratch files, and a function that runs ``python -m`` and its words."""
    with tempfile.TemporaryDirectory() as folder:
        if kind == "sqlite":
            yield Path(folder), _runner(f"sqlite:///{folder}/portal.sqlite3")
        else:
            with Postgres() as postgres:
                yield Path(folder), _runner(postgres.url)


def _runner(url):
    inherited = {
        name: value
        for name, value in os.environ.items()
        if not name.startswith(("TWP_", "REDIS_URL"))
    }
    environment = inherited | {
        "DATABASE_URL": url,
        "DJANGO_SETTINGS_MODULE": "twp_portal.settings.base",
        "TWP_SECRET_KEY": "only-for-tests",
        "TWP_REQUIRE_TWO_FACTOR": "false",
        "TWP_MAILBOX": "portal@example.org",
        "TWP_EMAIL_URL": "smtp://127.0.0.1:9",
        "TWP_LOG_LEVEL": "ERROR",
    }

    def run(*words):
        command = [sys.executable, "-m", *map(str, words)]
        return subprocess.check_output(command, env=environment, cwd=Path(__file__).parents[2])

    return run
