import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.services import Postgres

PROBES = Path(__file__).with_name("probes.py")


@pytest.fixture(params=["sqlite", "postgresql"])
def database_url(request):
    """Each refuses values that the other takes."""
    if request.param == "sqlite":
        yield "sqlite://:memory:"
    else:
        with Postgres() as postgres:
            yield postgres.url


@pytest.mark.drill
@pytest.mark.parametrize("part", ["api", "query", "form"])
def test_bad_input_causes_no_server_error(part, database_url):
    options = ["-k", part, "--no-migrations", "--show-capture=stdout"]
    run = subprocess.run(
        [sys.executable, "-m", "pytest", PROBES, *options],
        env=os.environ | {"DATABASE_URL": database_url},
        capture_output=True,
        text=True,
    )

    assert run.returncode == 0, run.stdout + run.stderr
