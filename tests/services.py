"""PostgreSQL and Redis instances of our own, which may be stopped and restarted at will.

``python -m tests.services COMMAND...`` runs a command with DATABASE_URL and REDIS_URL set to them.
"""

import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import psycopg2

from tests.programs import free_port, program
from tests.waiting import wait_until


class Service:
    stop_signal = signal.SIGTERM
    user = None
    environment = None
    port = None
    process = None

    def __enter__(self):
        self.port = self.port or free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="twp-service-"))
        try:
            self.prepare()
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    @property
    def log(self):
        return (self.folder / "log").read_text()

    @property
    def is_running(self):
        return self.process is not None and self.process.poll() is None

    def prepare(self):
        pass

    def start(self):
        with (self.folder / "log").open("w") as log:
            self.process = subprocess.Popen(
                self.command(),
                cwd=self.folder,
                env=self.environment,
                user=self.user,
                stdout=log,
                stderr=log,
            )
        wait_until(lambda: not self.is_running or self.answers(), seconds=120)
        assert self.is_running, self.log

    def stop(self, stop_signal=None):
        if self.process:
            self.process.send_signal(stop_signal or self.stop_signal)
            self.process.wait()

    @contextmanager
    def frozen(self):
        """As if its machine hung: connections stay open, new ones are accepted, none answered."""
        self.process.send_signal(signal.SIGSTOP)
        try:
            yield
        finally:
            self.process.send_signal(signal.SIGCONT)

    def answers(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0


class Postgres(Service):
    stop_signal = signal.SIGINT  # Does not wait for clients to leave.

    def __init__(self, *, durable=False):
        self.durable = durable

    @property
    def url(self):
        return f"postgres://portal@127.0.0.1:{self.port}/postgres"

    def prepare(self):
        versions = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
        self.programs = Path(program("initdb", folders=versions)).resolve().parent
        if os.geteuid() == 0:  # PostgreSQL refuses to run as root.
            self.user = "nobody"
            shutil.chown(self.folder, self.user)
        options = ["--username=portal", "--auth=trust", "--encoding=UTF8", "--no-locale", "-N"]
        subprocess.run(
            [self.programs / "initdb", *options, "data"],
            cwd=self.folder,
            user=self.user,
            check=True,
            capture_output=True,
        )

    def command(self):
        where = ["-D", "data", "-h", "127.0.0.1", "-p", str(self.port), "-k", ""]
        return [self.programs / "postgres", *where, *([] if self.durable else ["-F"])]

    def answers(self):
        try:
            psycopg2.connect(self.url).close()
        except psycopg2.OperationalError:
            return False
        return True

    def query(self, sql, *values):
        with closing(psycopg2.connect(self.url)) as connection, connection:
            cursor = connection.cursor()
            cursor.execute(sql, values)
            return cursor.fetchall() if cursor.description is not None else []


class Redis(Service):
    @property
    def url(self):
        return f"redis://127.0.0.1:{self.port}/0"

    def command(self):
        where = ["--bind", "127.0.0.1", "--port", str(self.port)]
        return [program("redis-server"), *where, "--save", ""]


if __name__ == "__main__":
    with Postgres() as postgres, Redis() as redis:
        urls = {"DATABASE_URL": postgres.url, "REDIS_URL": redis.url}
        status = subprocess.call(sys.argv[1:], env=os.environ | urls)
    sys.exit(status)
