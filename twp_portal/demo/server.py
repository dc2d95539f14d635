"""The web server, a Celery worker and scheduler, and the sweeper, as threads of one process."""

import json
import logging
import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Event, Thread
from typing import Any

from celery.beat import Scheduler, Service
from django.conf import settings
from django.core.management import call_command
from django.db import transaction
from django.utils import timezone
from waitress.server import create_server

from common.errors import InputError
from contacts.models import Agency
from dissemination.health import health
from dissemination.sweeper import Sweeper
from exercises.models import CommunicationTest
from twp_portal.celery import app
from twp_portal.demo import seed


def serve(listener: socket.socket, folder: Path) -> None:
    print("Starting the TWP Portal demo. The first start takes a little longer.", flush=True)
    call_command("migrate", verbosity=0)
    accounts = _accounts(folder / "accounts.json")
    seed.point_webhooks_at(os.environ["TWP_DEMO_WEBHOOK"])

    with _past_year():
        from twp_portal.wsgi import application

    worker = app.WorkController(without_heartbeat=True, without_mingle=True, without_gossip=True)
    Thread(target=worker.start, name="worker", daemon=True).start()
    Thread(target=Sweeper().run, args=[Event()], name="sweeper", daemon=True).start()
    Thread(target=Service(app, scheduler_cls=Scheduler).start, name="beat", daemon=True).start()
    _await_health()
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(application, sockets=[listener], threads=8)

    _write_private(folder / "demo.json", {"url": settings.PORTAL_URL, "accounts": accounts})
    print(_welcome(accounts, folder), flush=True)
    server.run()


def _accounts(path: Path) -> seed.Accounts:
    with transaction.atomic():
        if not Agency.objects.exists():
            _write_private(path, seed.fill())
        elif not (path.exists() and seed.is_demo()):
            raise InputError(
                "The database already holds agencies that this demo did not create. "
                "Unset DATABASE_URL, or choose an empty folder with --data-dir."
            )
    accounts: seed.Accounts = json.loads(path.read_text())
    return accounts


@contextmanager
def _past_year() -> Iterator[None]:
    """At the first start, make up the calendar's past while the portal warms up."""
    if CommunicationTest.objects.exists():
        yield
        return
    with subprocess.Popen([sys.executable, "-P", "-m", "twp_portal.demo.past_year"]) as process:
        try:
            yield
            process.wait()
        finally:
            process.kill()


def _await_health() -> None:
    """So that the first page does not warn of a worker that is only starting."""
    deadline = time.monotonic() + 10
    while health(timezone.now()).status != "ok" and time.monotonic() < deadline:
        time.sleep(0.05)


def _write_private(path: Path, document: Any) -> None:
    """Whole or not at all, and for the owner's eyes only."""
    unfinished = path.with_suffix(".tmp")
    unfinished.touch(mode=0o600)
    unfinished.write_text(json.dumps(document, indent=2))
    unfinished.replace(path)


def _welcome(accounts: seed.Accounts, folder: Path) -> str:
    rows = [
        f"  {account['username']:21}{account['password']:20}{seed.ROLES[role].description}"
        for role, account in accounts.items()
    ]
    return "\n".join(
        [
            f"\nThe portal is at {settings.PORTAL_URL}/",
            "Its front page lets you in as any role. The ordinary sign-in takes these:\n",
            f"  {'User name':21}{'Password':20}Who",
            *rows,
            f"\nAPI tokens are in {folder / 'demo.json'}. Stop with Ctrl+C.",
        ]
    )
