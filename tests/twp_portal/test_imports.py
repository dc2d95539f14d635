import subprocess
import sys
from pathlib import Path

START = """
import sys

import django

django.setup()

import twp_portal.urls
from twp_portal.celery import app

app.loader.import_default_modules()
print(*sys.modules)
"""


def test_the_routes_and_the_tasks_load_neither_numba_nor_weasyprint():
    started = subprocess.run(
        [sys.executable, "-c", START], cwd=Path(__file__).parents[2], capture_output=True, text=True
    )
    loaded = set(started.stdout.split())

    assert {"bulletins.tasks", "bulletins.feeds.tasks", "evaluation.urls"} <= loaded, started.stderr
    assert loaded & {"numba", "weasyprint"} == set()
