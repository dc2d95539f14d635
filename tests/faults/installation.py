"""The portal as production runs it: every part a process of its own, on PostgreSQL and Redis."""

import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from urllib.parse import urlsplit

import httpx

from tests.programs import free_port
from tests.services import Postgres, Redis, Service

ROOT = Path(__file__).resolve().parents[2]
SAMOS = {"latitude": 37.9, "longitude": 26.78, "depth_km": 21, "magnitude": 7}


class Part(Service):
    stop_signal = signal.SIGKILL
    when_ready = ""

    def __init__(self, environment):
        self.environment = environment

    def answers(self):
        return self.when_ready in self.log


class Web(Part):
    when_ready = "Serving on"

    def __init__(self, environment):
        super().__init__(environment)
        self.port = urlsplit(environment["TWP_URL"]).port

    def command(self):
        where = f"--listen=127.0.0.1:{self.port}"
        return [sys.executable, "-m", "waitress", where, "twp_portal.wsgi:application"]


class Worker(Part):
    when_ready = " ready."

    def command(self):
        options = ["--hostname", f"worker{self.port}@localhost", "--loglevel", "INFO"]
        return [sys.executable, "-m", "celery", "--app", "twp_portal", "worker", *options]


class Sweeper(Part):
    when_ready = "The sweeper has started."

    def command(self):
        return [sys.executable, "-m", "twp_portal", "sweep"]


@dataclass
class Installation:
    postgres: Postgres
    redis: Redis
    web: Web
    worker: Worker
    sweeper: Sweeper
    client: httpx.Client

    def post(self, route, body):
        url = f"http://127.0.0.1:{self.web.port}/api/v1/{route}"
        return self.client.post(url, json=body).raise_for_status().json()

    def subscribe(self, channel, addresses):
        seed(self.web.environment, "subscribe", channel, *addresses)

    def states(self, channel):
        sql = "SELECT DISTINCT state FROM dissemination_delivery WHERE channel = %s"
        return {state for (state,) in self.postgres.query(sql, channel)}

    def draft(self):
        """The first bulletin of a new live event."""
        time = datetime.now(UTC) - timedelta(minutes=5)
        new = {"mode": "live", "earthquake": SAMOS | {"time": time.isoformat()}}
        return self.post(f"events/{self.post('events/', new)['id']}/bulletins/", {})

    def issue(self, draft):
        return self.post(f"bulletins/{draft['id']}/issue/", {"confirm": "live"})


@contextmanager
def installed(settings):
    """Run the portal with these TWP_ variables, and with none of the shell's."""
    with ExitStack() as stack:
        redis = stack.enter_context(Redis())
        postgres = stack.enter_context(Postgres(durable=True))
        environment = {
            **{name: value for name, value in os.environ.items() if not name.startswith("TWP_")},
            "DJANGO_SETTINGS_MODULE": "twp_portal.settings.base",
            "PYTHONPATH": str(ROOT),
            "DATABASE_URL": postgres.url,
            "REDIS_URL": redis.url,
            "TWP_URL": f"http://127.0.0.1:{free_port()}",  # Where gateways send their reports.
            "TWP_SECRET_KEY": "only-for-tests",
            "TWP_LOG_LEVEL": "INFO",
            **settings,
        }
        token = seed(environment, "install")
        parts = start_together(stack, [kind(environment) for kind in (Web, Worker, Sweeper)])
        headers = {"Authorization": f"Bearer {token}", "Connection": "close"}
        client = stack.enter_context(httpx.Client(headers=headers, timeout=30, trust_env=False))
        yield Installation(postgres, redis, *parts, client)


def seed(environment, *words):
    command = [sys.executable, "-m", "tests.faults.seed", *words]
    return subprocess.check_output(command, env=environment, text=True).strip()


def start_together(stack, parts):
    with ThreadPoolExecutor() as pool:
        return list(pool.map(stack.enter_context, parts))
