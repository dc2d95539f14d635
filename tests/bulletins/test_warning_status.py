import json
import os
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta
from itertools import permutations
from pathlib import Path
from types import SimpleNamespace

import pytest
from django.db import connection
from django.utils import timezone

from bulletins import events, status_order, warning_status
from bulletins.models import WarningStatus
from contacts.models import ApiToken
from tests.bulletins.scenes import alert, issue_next
from tests.fixtures.registry import api_client, page_client
from tests.programs import program

Status = WarningStatus.Status
NOON = datetime(2026, 4, 11, 12, 0, 0, 400_000, UTC)


def at(seconds):
    return None if seconds is None else NOON + timedelta(seconds=seconds)


def standing_after(*reports):
    """Each report is a name, its own time and its time of arrival, in seconds."""
    standing = None
    for name, stated, received in reports:
        as_of = status_order.place(at(stated), at(received), standing)
        assert as_of <= at(received)
        if standing is None or as_of >= standing.as_of:
            standing = SimpleNamespace(name=name, as_of=as_of, stated_at=at(stated))
    return standing.name


@pytest.mark.parametrize("clock_error", [-600, 0, 3, 100])
@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_the_last_status_taken_stands_in_any_order_of_arrival(order, clock_error):
    reports = [(n, 10 * n + clock_error, 30 + place) for place, n in enumerate(order)]

    assert standing_after(*reports) == 2


@pytest.mark.parametrize("own_time", [None, 9, 10])
def test_a_time_in_the_future_does_not_block_the_next_report(own_time):
    assert standing_after(("ahead", 110, 0), ("next", own_time, 10)) == "next"


def test_a_time_in_whole_seconds_is_not_outranked_within_its_second():
    assert standing_after(("form", None, 0), ("script", -0.4, 0.3)) == "script"


def test_of_two_without_a_time_the_later_to_arrive_stands_whichever_is_stored_first():
    assert standing_after(("later", None, 0.02), ("earlier", None, 0.01)) == "later"


@pytest.fixture
def event(registry):
    return alert(registry).event


@pytest.mark.parametrize("how", ["key", "own time"])
def test_a_retry_does_not_bring_back_an_older_status(registry, event, how):
    url, greek = f"/api/v1/events/{event.pk}/warning-status/", api_client(registry.greek)
    ahead = timezone.now() + timedelta(seconds=90)
    first = {"data": {"status": 2}, "headers": {"Idempotency-Key": "one"}}
    if how == "own time":
        first = {"data": {"status": 2, "as_of": ahead}}

    answers = [greek.post(url, **first), greek.post(url, {"status": 3}), greek.post(url, **first)]

    assert [answer.status_code for answer in answers] == [201] * 3
    assert [row["status"] for row in greek.get(url).json()["results"]] == ["all_clear"]
    assert event.statuses.count() == 2


def test_a_repeat_keeps_the_time_of_the_change_and_outranks_a_latecomer(registry, event):
    now = timezone.now()
    for status, minutes_ago in [(Status.WARNING, 9), (Status.WARNING, 1), (Status.WATCH, 5)]:
        taken = now - timedelta(minutes=minutes_ago)
        last = warning_status.report(event, registry.greek, status, as_of=taken)

    standing = event.standing_statuses.get()
    assert (standing.report.status, standing.since) == ("warning", now - timedelta(minutes=9))
    assert not last.stands


@pytest.mark.django_db(transaction=True)
def test_of_reports_that_arrive_together_the_newest_stands(registry, event):
    now = timezone.now()

    def post(minutes_ago):
        status = Status.WARNING if minutes_ago else Status.ALL_CLEAR
        try:
            taken = now - timedelta(minutes=minutes_ago)
            warning_status.report(event, registry.greek, status, as_of=taken)
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(post, [3, 0, 1, 2, 1, 4]))

    assert event.statuses.current().get().status == Status.ALL_CLEAR
    assert event.statuses.count() == 5


def test_the_history_is_on_a_page_and_in_rest(registry, event):
    for user, status in [("greek", "watch"), ("french", "no_threat"), ("greek", "warning")]:
        warning_status.report(event, getattr(registry, user), Status(status))
    route = f"/api/v1/events/{event.pk}/warning-status/history/"

    rows = api_client(registry.french).get(route, {"country": "gr"}).json()["results"]
    page = page_client(registry.operator).get(f"/events/{event.pk}/statuses/", {"country": "GR"})

    assert [(row["code"], row["stands"]) for row in rows] == [(2, True), (1, False)]
    assert [report.status for report in page.context["page"]] == ["warning", "watch"]
    assert page.text.count("<b>In force</b>") == 1


def test_a_status_can_be_lodged_on_a_communication_test(registry):
    test = issue_next(events.open_test(registry.operator), registry.operator).event

    page_client(registry.greek).post(f"/events/{test.pk}/status/", {"status": "no_threat"})

    assert test.statuses.current().get().code == 0


def test_the_manuals_curl_example_works(registry, live_server):
    program("curl")
    manual = (Path(__file__).parents[2] / "docs/warning-status.md").read_text()
    [example] = re.findall(r"```sh\n(.*?)```", manual, re.DOTALL)
    event = alert(registry).event
    values = {
        "PATH": os.environ["PATH"],
        "PORTAL": live_server.url,
        "EVENT": str(event.pk),
        "TOKEN": ApiToken.objects.grant(registry.greek, "curl"),
    }

    answer = json.loads(subprocess.check_output(["sh", "-c", example], env=values))

    assert (answer["country"], answer["code"], answer["stands"]) == ("GR", 2, True)
    assert event.statuses.current().get().stated_at
