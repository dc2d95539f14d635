"""An administrator's first day: start, set up, send a bulletin through TLS, back up, restore."""

import json
import os
import re
import signal
import ssl
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from itertools import dropwhile
from types import SimpleNamespace

import httpx
import pytest
from django.urls import resolve, reverse
from prometheus_client.parser import text_string_to_metric_families

from benchmarks.load.pools import Pools, pool_for
from tests.deployment import compose
from tests.deployment.monitor import listening
from tests.faults.installation import SAMOS, start_together
from tests.faults.relay import Relay
from tests.programs import free_port, program
from tests.services import Postgres, Redis
from tests.waiting import wait_until

pytestmark = pytest.mark.drill

METRICS_TOKEN = "only-for-the-metrics-drill"
PASSWORD = "only-for-the-first-run"
SETUP = [
    *("--username=admin", "--email=admin@example.org", "--region=neamtws", "--acronym=ALPHA"),
    *("--name=Alpha centre", "--country=Malta", "--sender=bulletins@example.org"),
]
# What the administrator goes on to do in the pages.
STAFF = """
from common.attachments import store
from contacts.models import *
provider = Provider.objects.get()
User.objects.create_user("operator", agency=provider.agency, role=Role.OPERATOR)
agency = Agency.objects.create(acronym="NOA", name="Αστεροσκοπείο", country_id="GR", is_twfp=True)
agency.addresses.create(channel="email", value="duty@noa.example")
agency.subscriptions.create(provider=provider)
User.objects.create_user("centre", agency=agency, role=Role.FOCAL_POINT)
store("upload.bin", bytes(range(256)) * 1000)
"""


def run(environment, *words, status=0):
    done = subprocess.run(words, env=environment, capture_output=True, text=True)
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    program("caddy")
    program("curl")
    with ExitStack() as stack:
        postgres, redis = stack.enter_context(Postgres()), stack.enter_context(Redis())
        relay, monitor = stack.enter_context(Relay().running()), stack.enter_context(listening())
        https, probe = free_port(), free_port()
        pools = {name: f"127.0.0.1:{free_port()}" for name in Pools._fields}
        services = compose.services(
            tmp_path_factory.mktemp("compose"),
            TWP_HOST=f"localhost:{https}",
            TWP_DATABASE=f"127.0.0.1:{postgres.port}/postgres",
            TWP_EMAIL_URL=relay.url,
            TWP_HEARTBEAT_URL=monitor.url,
            TWP_METRICS_TOKEN=METRICS_TOKEN,
            DJANGO_SETTINGS_MODULE="twp_portal.settings.production",  # As in the Dockerfile.
        )
        del services["postgres"], services["redis"]
        services["proxy"]["environment"] |= {
            "TWP_BIND": "127.0.0.1",
            "TWP_HTTP_PORT": str(free_port()),
            "TWP_HTTPS_PORT": str(https),
            "TWP_PROBE_PORT": str(probe),
            **{f"TWP_{name.upper()}": address for name, address in pools.items()},
        }
        for name, address in pools.items():
            services[name]["environment"]["TWP_LISTEN"] = address
        replacements = {
            "redis://redis:6379/0": redis.url,
            "wget -q -O /dev/null http://127.0.0.1:8080": f"curl -f http://127.0.0.1:{probe}",
            "/etc/caddy": str(compose.ROOT / "deploy"),
        }
        parts = {name: compose.Container(each, replacements) for name, each in services.items()}
        for name, address in pools.items():
            parts[name].replacements = replacements | {"127.0.0.1:8000": address}
        upgrade = parts.pop("upgrade")
        upgrade.folder = tmp_path_factory.mktemp("upgrade")
        upgrade.prepare()
        environment = upgrade.environment

        with ThreadPoolExecutor() as two_machines:
            upgrades = list(two_machines.map(lambda _: run(environment, *upgrade.command()), "ab"))
        run(environment | {"TWP_ADMIN_PASSWORD": PASSWORD}, "twp-portal", "setup", *SETUP)
        run(environment, "twp-portal", "shell", "--command", STAFF)
        token, centres_token = (
            run(environment, "twp-portal", "grant_token", name).strip()
            for name in ("operator", "centre")
        )
        start_together(stack, parts.values())

        root = wait_until(lambda: next(parts["proxy"].folder.rglob("root.crt"), None))
        client = httpx.Client(
            base_url=environment["TWP_URL"],
            headers={"Authorization": f"Bearer {token}"},
            verify=ssl.create_default_context(cafile=root),
            trust_env=False,
            timeout=60,
        )
        stack.enter_context(client)
        yield SimpleNamespace(**locals())


@pytest.fixture(scope="module")
def mail(site):
    def post(route, body):
        return site.client.post(f"/api/v1/{route}", json=body).raise_for_status().json()

    time = (datetime.now(UTC) - timedelta(minutes=5)).isoformat()
    event = post("events/", {"mode": "live", "earthquake": SAMOS | {"time": time}})
    draft = post(f"events/{event['id']}/bulletins/", {})
    post(f"bulletins/{draft['id']}/issue/", {"confirm": "live"})
    sent = """
        SELECT message.text FROM dissemination_delivery delivery, dissemination_message message
        WHERE message.id = message_id AND mode = 'live' AND state = 'sent'
    """
    return wait_until(lambda: site.postgres.query(sent), seconds=60)[0][0]


def test_two_machines_migrate_once_and_pass_the_deployment_checks(site):
    assert sorted("No migrations to apply" in output for output in site.upgrades) == [False, True]
    assert all("identified no issues (0 silenced)" in output for output in site.upgrades)


def test_a_bulletin_goes_out(site, mail):
    assert "NEAM ALPHA TSUNAMI WATCH PROVIDER" in mail
    assert site.client.get("/healthz").json()["status"] == "ok"


def test_the_administrator_signs_in_over_tls_and_must_set_up_a_second_factor(site):
    page = site.client.get("/sign-in/")
    form = {"username": "admin", "password": PASSWORD}
    form["csrfmiddlewaretoken"] = re.search(r'csrfmiddlewaretoken" value="(\w+)', page.text)[1]
    origin = {"Origin": site.environment["TWP_URL"]}

    after = site.client.post("/sign-in/", data=form, headers=origin, follow_redirects=True)

    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    assert "max-age=31536000" in page.headers["Strict-Transport-Security"]
    assert all(cookie.secure for cookie in site.client.cookies.jar)
    assert after.url.params["next"] == "/account/two-factor/"
    assert site.client.get("/static/css/portal.css").status_code == 200


def test_the_monitors_hear_from_every_process(site, mail):
    wait_until(lambda: site.monitor.beats, seconds=90)

    text = site.client.get("/metrics", headers={"Authorization": f"Bearer {METRICS_TOKEN}"}).text
    families = {each.name: each.samples for each in text_string_to_metric_families(text)}

    assert max(sample.value for sample in families["twp_silence_seconds"]) < 120
    assert families["twp_live_alerts"][0].value == 1
    assert any("issue" in sample.labels["route"] for sample in families["twp_request_seconds"])


def answered(site, pool, method, path):
    """How many such requests the pool has counted."""
    token = {"Authorization": f"Bearer {METRICS_TOKEN}"}
    text = site.client.get("/metrics", params={"pool": pool}, headers=token).raise_for_status().text
    wanted = {"method": method, "route": f"/{resolve(path).route}"}
    return sum(
        sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
        if sample.name == "twp_request_seconds_count" and wanted.items() <= sample.labels.items()
    )


@pytest.mark.parametrize(
    ("method", "path", "headers", "pool"),
    [
        ("GET", "/public/", {}, "crowd"),
        ("HEAD", "/public/events/1/", {}, "crowd"),
        ("GET", "/bulletins/1/board/", {"X-Fragment": "unknown"}, "crowd"),
        ("GET", "/bulletins/1/board/", {"X-Fragment": ""}, "web"),
        ("GET", reverse("bulletins:feeds:alarms"), {"X-Fragment": "unknown"}, "web"),
        ("GET", reverse("home-desk"), {"X-Fragment": "unknown"}, "web"),
        ("GET", reverse("home-news"), {"X-Fragment": "unknown"}, "crowd"),
        ("GET", "/bulletins/1/", {}, "web"),
        ("GET", "/api/v1/events/", {}, "web"),
        ("GET", "/api/v1/events/1/warning-status/", {}, "web"),
        ("POST", "/api/v1/events/1/warning-status/", {"X-Fragment": "unknown"}, "statuses"),
        ("POST", "/api/v1/events/1/readings/", {}, "web"),
    ],
)
def test_watchers_and_statuses_go_to_pools_of_their_own(site, method, path, headers, pool):
    before = {name: answered(site, name, method, path) for name in Pools._fields}

    site.client.request(method, path, headers=headers)

    assert [name for name in before if answered(site, name, method, path) > before[name]] == [pool]
    assert pool_for(method, path, headers) == pool


def test_a_bulletin_is_issued_while_the_crowds_pool_hangs(site, mail):
    crowd = site.parts["crowd"]
    worker = int(re.findall(r"Booting worker with pid: (\d+)", crowd.log)[-1])
    assert os.getpriority(os.PRIO_PROCESS, worker) > os.getpriority(os.PRIO_PROCESS, 0)
    os.kill(worker, signal.SIGSTOP)
    try:
        with pytest.raises(httpx.ReadTimeout):
            site.client.get("/public/", timeout=0.5)
        before = answered(site, "web", "GET", "/public/")
        with pytest.raises(httpx.ReadTimeout):  # A reader who gave up sends nobody to the other.
            site.client.get("/public/", timeout=0.5)
        assert answered(site, "web", "GET", "/public/") == before
        (event,) = site.client.get("/api/v1/events/").json()["results"]
        draft = site.client.post(
            f"/api/v1/events/{event['id']}/bulletins/", json={"kind": "ongoing"}
        )
        issued = site.client.post(
            f"/api/v1/bulletins/{draft.json()['id']}/issue/", json={"confirm": "live"}
        )
    finally:
        os.kill(worker, signal.SIGCONT)

    assert issued.is_success


@pytest.mark.parametrize(
    ("pool", "method", "path", "body", "status"),
    [
        ("crowd", "GET", "/public/", None, 200),
        ("statuses", "POST", "/api/v1/events/1/warning-status/", {"status": "watch"}, 201),
    ],
)
def test_the_main_pool_stands_in_only_while_another_is_down(
    site, mail, pool, method, path, body, status
):
    def ask():
        token = {"Authorization": f"Bearer {site.centres_token}"}
        return site.client.request(method, path, json=body, headers=token)

    before = answered(site, "web", method, path)
    site.parts[pool].stop(signal.SIGINT)

    wait_until(lambda: ask().status_code == status)
    assert answered(site, "web", method, path) > before

    site.parts[pool].start()
    wait_until(lambda: ask() and answered(site, pool, method, path))


def test_logs_are_json_and_hold_no_secret(site, mail):
    link = "a-secret-that-was-sent-in-a-link"
    assert site.client.get(f"/ack/{link}/").status_code == 404
    secrets = [link, site.token, PASSWORD, METRICS_TOKEN, site.monitor.url]
    secrets += [site.environment[name] for name in ("TWP_SECRET_KEY", "POSTGRES_PASSWORD")]

    logs = {name: part.log for name, part in site.parts.items()}

    assert [secret for secret in secrets for log in logs.values() if secret in log] == []
    for name in (*Pools._fields, "sweeper", "worker-email", "beat"):
        # Before it sets up logging, Celery warns whoever runs these tests as root.
        lines = dropwhile(lambda line: not line.startswith("{"), logs[name].splitlines())
        entries = [json.loads(line) for line in lines]
        assert all({"time", "level", "message"} <= entry.keys() for entry in entries)
    assert '"route": "/api/v1/bulletins/<int:pk>/issue/"' in logs["web"]


def contents(postgres):
    """Every row, and where each table's numbering stands."""
    tables = postgres.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
    rows = {
        name: set(postgres.query(f'SELECT each::text FROM "{name}" each')) for (name,) in tables
    }
    numbers = postgres.query("SELECT sequencename, last_value FROM pg_sequences")
    return rows | {"numbers": set(numbers)}


def test_a_backup_restores_to_the_same_rows_on_another_server(site, mail, tmp_path):
    run(site.environment, "twp-portal", "backup", str(tmp_path))  # While everything runs.
    for part in site.parts.values():
        part.process.terminate()
    for part in site.parts.values():
        part.stop()
    backup = tmp_path / "at rest"
    run(site.environment, "twp-portal", "backup", str(backup))
    (tmp_path / "cut").write_bytes(backup.read_bytes()[:-500])
    before = contents(site.postgres)

    with Postgres() as standby:
        there = site.environment | {"DATABASE_URL": standby.url}
        cut = run(there, "twp-portal", "restore", str(tmp_path / "cut"), status=1)
        run(there, "twp-portal", "restore", str(backup), "--send-waiting")
        after = contents(standby)
        again = run(there, "twp-portal", "restore", str(backup), status=1)
        with pytest.raises(Exception, match="append-only"):
            standby.query("DELETE FROM common_auditentry")

    (added,) = after.pop("common_auditentry") - before.pop("common_auditentry")
    assert "portal.restored" in added[0]
    assert {name for name, _ in after.pop("numbers") ^ before.pop("numbers")} == {
        "common_auditentry_id_seq"
    }
    assert after == before
    assert any("upload.bin" in row for (row,) in after["common_attachment"])
    assert "end of file" in cut
    assert "not empty" in again
