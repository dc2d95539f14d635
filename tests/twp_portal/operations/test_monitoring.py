from datetime import timedelta

import pytest
from django.db import OperationalError, connection
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from contacts import notices
from dissemination import health
from dissemination.models import Delivery, Heartbeat
from tests.deployment.monitor import listening
from twp_portal.operations import heartbeat


@pytest.fixture
def scrape(client, settings):
    settings.METRICS_TOKEN = "only-for-tests"

    def values():
        text = client.get("/metrics", headers={"Authorization": "Bearer only-for-tests"}).text
        return {
            (sample.name, *sample.labels.values()): sample.value
            for family in text_string_to_metric_families(text)
            for sample in family.samples
        }

    return values


@pytest.fixture
def monitor(registry, settings):
    health.beat(health.SWEEPER)
    with listening() as server:
        settings.HEARTBEAT_URL = server.url
        yield server


def refuse(*query):
    raise OperationalError("The database has gone.")


def test_metrics_show_a_backlog_and_a_silent_process(registry, scrape):
    notices.send("account_reopened", {}, [notices.Addressee("duty@noa.example")])
    Delivery.objects.update(queued_at=timezone.now() - timedelta(minutes=10))
    health.beat(health.SWEEPER)

    values = scrape()

    assert values["twp_deliveries_waiting", "email"] == 1
    assert 600 <= values["twp_oldest_waiting_seconds", "email"] < 700
    assert values["twp_silence_seconds", "sweeper"] < 100
    assert values["twp_silence_seconds", "worker waves"] == float("inf")


def test_metrics_need_their_token(client, db, scrape):
    assert client.get("/metrics").status_code == 401
    assert client.get("/metrics", headers={"Authorization": "Bearer é"}).status_code == 401


def test_a_database_that_is_down_is_reported_and_not_raised(client, db, scrape):
    with connection.execute_wrapper(refuse):
        assert scrape()[("twp_database_up",)] == 0
        assert client.get("/healthz/web").status_code == 503


def test_the_pages_count_as_up_while_nothing_could_be_sent(client, db):
    assert client.get("/healthz").status_code == 503
    assert client.get("/healthz/web").status_code == 200


def test_the_monitor_hears_only_while_a_bulletin_would_go_out(monitor, caplog):
    heartbeat.beat(timezone.now())
    health.beat("email", problem="Connection refused")
    heartbeat.beat(timezone.now())

    assert len(monitor.beats) == 1
    assert "withheld. E-mail is down" in caplog.text


def test_the_monitor_hears_nothing_without_the_sweeper(monitor):
    Heartbeat.objects.all().delete()
    health.beat(health.worker_on("email"))

    heartbeat.beat(timezone.now())

    assert monitor.beats == []


def test_a_monitors_refusal_is_logged_without_its_address(monitor, caplog):
    monitor.status = 404

    heartbeat.beat(timezone.now())

    assert "status 404" in caplog.text
    assert "secret-of-the-check" not in caplog.text
