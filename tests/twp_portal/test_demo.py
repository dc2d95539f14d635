"""``twp-portal demo`` as a user runs it: its own process, with nothing set up."""

import json
import os
import socket
import subprocess
import sys
from contextlib import contextmanager
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from contacts.models import Address, Agency
from tests.waiting import wait_until
from twp_portal.demo import seed

ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name not in ("DATABASE_URL", "REDIS_URL", "DJANGO_SETTINGS_MODULE")
}


def command(folder, port=0):
    return [sys.executable, "-m", "twp_portal", "demo", f"--port={port}", f"--data-dir={folder}"]


@contextmanager
def demo(folder):
    ready = folder / "demo.json"
    ready.unlink(missing_ok=True)
    with subprocess.Popen(command(folder), env=ENVIRONMENT, stdout=subprocess.PIPE) as process:
        try:
            wait_until(lambda: ready.exists() or process.poll() is not None, seconds=400)
            yield json.loads(ready.read_text())
        finally:
            process.terminate()
        assert b"focal_point" in process.stdout.read()
    assert process.returncode == 0


def call(running, role, route, body=None):
    token = running["accounts"][role]["token"]
    request = Request(
        f"{running['url']}/api/v1/{route}",
        data=None if body is None else json.dumps(body).encode(),
        headers={"Authorization": f"Bearer {token}", "Content-Type": "application/json"},
    )
    with build_opener(ProxyHandler({})).open(request) as answer:
        return json.load(answer)


@pytest.mark.slow
def test_the_demo_sends_a_bulletin_and_keeps_everything_over_a_restart(tmp_path):
    crete = {"time": "2020-05-02T12:51Z", "latitude": 34.18, "longitude": 25.71}
    new = {"mode": "exercise", "earthquake": crete | {"depth_km": 10, "magnitude": 6.5}}

    with demo(tmp_path) as first:
        event = call(first, "operator", "events/", new)
        draft = call(first, "operator", f"events/{event['id']}/bulletins/", {})
        call(first, "operator", f"bulletins/{draft['id']}/issue/", {"confirm": "exercise"})

        def all_sent():
            rows = call(first, "operator", f"bulletins/{draft['id']}/deliveries/")["results"]
            return all(row["sent_at"] for row in rows) and rows

        mails = [row for row in wait_until(all_sent, seconds=60) if row["channel"] == "email"]
    with demo(tmp_path) as second:
        assert call(second, "focal_point", "events/")["results"][0]["id"] == event["id"]
        tests = call(second, "secretariat", "tests/")["results"]
        [archived] = call(second, "io_ntwc", "events/")["results"]
        assert archived["title"].startswith("M6.9 Sumbawa")

    assert len(list(tmp_path.glob("inbox/email/*.eml"))) == len(mails) > 50
    for channel in ("fax", "gts", "sms", "aftn", "webhook"):
        assert any((tmp_path / "inbox" / channel).iterdir())
    assert [test["origin"] for test in tests].count("simulated") == 12
    assert second["accounts"] == first["accounts"]
    assert {"secretariat", "io_operator"} <= first["accounts"].keys()


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = subprocess.run(command(tmp_path, port), env=ENVIRONMENT, capture_output=True)

    assert result.returncode == 1
    assert result.stderr.decode().startswith(f"Port {port} cannot be used")


def test_the_demos_addresses_are_valid_and_reach_nobody(db):
    reserved = ("+442079460", "+447700900", "ZZZZ", "http://127.0.0.1:")
    seed.fill_registry()

    assert Agency.objects.filter(country="GR", is_twfp=True).exists()
    for address in Address.objects.select_related("agency"):
        stored = address.value
        address.clean()
        assert address.value == stored
        assert stored.endswith(".example.org") or stored.startswith(reserved)
