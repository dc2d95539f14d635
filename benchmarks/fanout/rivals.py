"""Three other ways to send one text to many addresses. None of them keeps a ledger."""

import signal
import smtplib
import sys
from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue

from celery import Celery

from tests.faults.installation import Worker

CONNECTIONS = 32
SENDER = "bulletins@provider.example"

app = Celery("rivals", fixups=[])


def _connect(port: int) -> smtplib.SMTP:
    return smtplib.SMTP("127.0.0.1", port, local_hostname="localhost")


def _mail(address: str, text: str) -> str:
    return f"From: {SENDER}\nTo: {address}\nSubject: Bulletin\n\n{text}"


def bare_pool(port: int, addresses: list[str], text: str) -> None:
    """The floor: nothing but smtplib, on connections that stay open."""
    waiting: SimpleQueue[str | None] = SimpleQueue()
    for address in [*addresses, *[None] * CONNECTIONS]:
        waiting.put(address)

    def work(_: int) -> None:
        with _connect(port) as connection:
            while address := waiting.get():
                connection.sendmail(SENDER, address, _mail(address, text))

    with ThreadPoolExecutor(CONNECTIONS) as pool:
        list(pool.map(work, range(CONNECTIONS)))


def with_apprise(port: int, addresses: list[str], text: str) -> None:
    """One URL for each address, which lets Apprise send them on its threads."""
    from apprise import Apprise, AppriseAsset

    relay = f"mailto://127.0.0.1:{port}?smtp=127.0.0.1&mode=insecure&format=text&from={SENDER}"
    urls = [f"{relay}&to={address}" for address in addresses]
    patient = AppriseAsset(service_timeout=0)  # By default it gives up after a minute.
    if not Apprise(urls, asset=patient).notify(text, "Bulletin"):
        raise RuntimeError("Apprise could not send.")


@app.task
def send_one(port: int, address: str, text: str) -> None:
    with _connect(port) as connection:
        connection.sendmail(SENDER, address, _mail(address, text))


def task_per_recipient(port: int, addresses: list[str], text: str) -> None:
    for address in addresses:
        send_one.delay(port, address, text)


class RivalWorker(Worker):
    """A worker with Celery's defaults: one process for each core."""

    stop_signal = signal.SIGTERM  # So that it takes its children with it.

    def command(self) -> list[str]:
        celery = [sys.executable, "-m", "celery", "--app", __name__]
        return [*celery, "--broker", app.conf.broker_url, "worker", "--loglevel", "INFO"]
