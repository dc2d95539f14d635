"""The production settings and web servers, on a PostgreSQL and a Redis of their own."""

import os
import secrets
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import httpx
import msgspec

from benchmarks.fanout.rivals import CONNECTIONS
from benchmarks.load.cast import Cast
from benchmarks.load.client import PATIENCE
from benchmarks.load.pools import Pools
from tests.faults.installation import ROOT, Installation, Part, Sweeper, Worker, start_together
from tests.programs import free_port
from tests.services import Postgres, Redis


class Gunicorn(Part):
    stop_signal = signal.SIGINT  # So that it stops its workers.

    def __init__(self, environment: dict[str, str], application: str = "") -> None:
        self.port = free_port()
        self.application = [application] if application else []
        super().__init__(environment | {"TWP_LISTEN": f"127.0.0.1:{self.port}"})

    def command(self) -> list[str]:
        config = ["--config", "python:twp_portal.gunicorn"]
        return [sys.executable, "-m", "gunicorn", *config, *self.application]

    def answers(self) -> bool:
        try:
            httpx.get(f"http://127.0.0.1:{self.port}/healthz/web", timeout=120, trust_env=False)
        except httpx.TransportError:
            return False
        return True


class Statuses(Gunicorn):
    """As in docker-compose.yml."""

    def command(self) -> list[str]:
        return ["nice", "-n", "8", *super().command(), "--workers", "2", "--threads", "2"]


class Crowd(Gunicorn):
    """Likewise."""

    def command(self) -> list[str]:
        return ["nice", "-n", "10", *super().command(), "--workers", "1", "--threads", "4"]


class MailWorker(Worker):
    def command(self) -> list[str]:
        return [*super().command(), "--queues", "email"]


class OtherWorker(Worker):
    def command(self) -> list[str]:
        return [*super().command(), "--exclude-queues", "email"]


class Beat(Part):
    def command(self) -> list[str]:
        return [sys.executable, "-m", "celery", "--app", "twp_portal", "beat"]


KINDS = (Gunicorn, Statuses, Crowd, MailWorker, Sweeper, OtherWorker, Beat)


@contextmanager
def installed(relay_port: int) -> Iterator[tuple[Installation, Pools, Cast]]:
    with ExitStack() as stack:
        redis = stack.enter_context(Redis())
        postgres = stack.enter_context(Postgres(durable=True))
        environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("TWP_")},
            "DJANGO_SETTINGS_MODULE": "twp_portal.settings.production",
            "PYTHONPATH": str(ROOT),
            "DATABASE_URL": postgres.url,
            "REDIS_URL": redis.url,
            "TWP_URL": "https://127.0.0.1",
            "TWP_SECRET_KEY": secrets.token_hex(32),
            "TWP_MAILBOX": "portal@example.org",
            "TWP_DATA_DIR": str(redis.folder),
            "TWP_EMAIL_URL": f"smtp://127.0.0.1:{relay_port}?connections={CONNECTIONS}",
        }
        seeding = [sys.executable, "-m", "benchmarks.load.seeding"]
        printed = subprocess.check_output(seeding, env=environment | {"TWP_LOG_LEVEL": "ERROR"})
        cast = msgspec.json.decode(printed, type=Cast)
        web, statuses, crowd, worker, sweeper, *_ = start_together(
            stack, [kind(environment) for kind in KINDS]
        )
        headers = {"Authorization": f"Bearer {cast.operator}", "X-Forwarded-Proto": "https"}
        client = stack.enter_context(
            httpx.Client(headers=headers, timeout=4 * PATIENCE, trust_env=False)
        )
        portal = Installation(postgres, redis, web, worker, sweeper, client)
        yield portal, Pools(web.port, statuses.port, crowd.port), cast
