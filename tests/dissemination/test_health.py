from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import drafting
from dissemination import health, tasks
from dissemination.leases import Lease
from dissemination.models import Delivery, Heartbeat
from dissemination.sweeper import Sweeper
from tests.bulletins.scenes import open_samos
from tests.dissemination.scenes import mailboxes, queue
from tests.fixtures.registry import page_client
from tests.programs import free_port
from tests.waiting import wait_until


def found(**later):
    return health.health(timezone.now() + timedelta(**later))


@pytest.fixture
def running(registry):
    for name in (health.SWEEPER, health.worker_on("email"), "email"):
        health.beat(name, seconds=0.004)


def test_a_pulse_checks_the_channel_and_makes_a_round_trip_through_a_worker(
    registry, relay, worker, client
):
    sweeper = Sweeper()
    sweeper.take_pulse()
    sweeper.join()
    wait_until(lambda: found().status == "ok")

    answer = client.get("/healthz")

    email = answer.json()["channels"]["email"]
    assert (answer.status_code, email["state"], email["waiting"]) == (200, "up", 0)
    assert email["worker_round_trip_s"] >= 0
    assert relay.mails == []


def test_with_no_sign_of_life_the_portal_is_down(running, client):
    assert found(minutes=2).status == "down"
    Heartbeat.objects.all().delete()

    assert client.get("/healthz").status_code == 503


def test_a_silent_worker_only_degrades_the_service(running):
    tasks.echo("email", timezone.now().timestamp())
    assert found().status == "ok"
    Heartbeat.objects.filter(name=health.worker_on("email")).delete()

    assert found().status == "degraded"
    assert "No worker answers for E-mail" in found().warnings[0]


def test_the_composer_warns_of_a_channel_that_is_down(registry, running, settings, client):
    settings.CHANNELS = {"email": f"smtp://127.0.0.1:{free_port()}"}
    health.check_channel("email")
    draft = drafting.draft(open_samos(registry), registry.operator)
    desk = page_client(registry.operator)

    for path in (draft.get_absolute_url(), "/", "/status/"):
        assert "E-mail is down: 127.0.0.1" in desk.get(path).text
    assert "127.0.0.1" not in client.get("/healthz").text


def test_deliveries_that_nothing_takes_are_a_fault_but_a_busy_channel_is_not(registry, running):
    queue(registry, mailboxes(2))
    long_ago = timezone.now() - timedelta(minutes=5)
    Delivery.objects.update(queued_at=long_ago, due_at=long_ago)
    assert found().oldest_waiting == long_ago
    assert "nothing is sending them" in found().warnings[0]

    lease = Lease("email")
    lease.acquire()
    lease.claim(1, busy=[], own=[])

    assert found().status == "ok"
