from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from bulletins import warning_status
from bulletins.board import board
from bulletins.models import WarningStatus
from common.errors import InputError
from dissemination import acknowledging, dispatcher
from tests.bulletins.scenes import alert
from tests.fixtures.registry import api_client, make_agency, page_client

Status = WarningStatus.Status


def names(bulletin, minutes=0):
    return [
        row.name for row in board(bulletin, timezone.now() + timedelta(minutes=minutes)).countries
    ]


def test_countries_under_watch_come_first_in_the_order_that_the_wave_reaches_them(registry):
    assert names(alert(registry)) == ["Greece", "France", "Ireland"]


def test_a_failed_address_rises_to_the_top(registry, relay):
    relay.refusals["duty@gsi.example"] = "550 5.1.1 No such user"
    bulletin = alert(registry)
    dispatcher.drain("email")

    counts = board(bulletin, timezone.now()).counts
    assert names(bulletin)[0] == "Ireland"
    assert (counts["sent"], counts["failed"], counts["waiting"]) == (3, 1, 0)


def test_a_silent_country_under_alert_rises_with_its_telephone_numbers(registry):
    registry.cenalt.addresses.create(channel="voice", value="+442079460102")
    bulletin = alert(registry)
    acknowledging.acknowledge(bulletin.message, registry.greek)

    first, *others = board(bulletin, timezone.now() + timedelta(minutes=11)).countries

    assert names(bulletin, minutes=9)[0] == "Greece"
    assert (first.name, str(first.agencies[0].telephones[0])) == ("France", "+442079460102")
    assert [row.is_overdue for row in (first, *others)] == [True, False, False]


def test_a_country_under_alert_with_no_address_is_named(registry):
    unreached = [area.label for area in board(alert(registry), timezone.now()).unreached]

    assert "Libya" in unreached
    assert "Greece" not in unreached


def test_the_board_makes_no_more_queries_for_more_agencies(registry):
    client = page_client(registry.operator)

    def queries():
        url = f"/bulletins/{alert(registry).pk}/board/"
        with CaptureQueriesContext(connection) as captured:
            assert client.get(url).status_code == 200
        return len(captured)

    few = queries()
    for number in range(20):
        make_agency(f"A{number}", registry.noa.country, registry.provider)

    assert queries() == few


def test_a_long_board_names_its_failures_and_the_country_that_is_asked_for(
    registry, relay, monkeypatch
):
    monkeypatch.setattr("bulletins.board.MOST_LISTED", 2)
    relay.refusals["duty@gsi.example"] = "550 5.1.1 No such user"
    bulletin, client = alert(registry), page_client(registry.operator)
    dispatcher.drain("email")
    greek = bulletin.message.deliveries.filter(agency=registry.noa).first().address

    folded = client.get(f"/bulletins/{bulletin.pk}/").text
    opened = client.get(f"/bulletins/{bulletin.pk}/?country=GR").text

    assert "3 of 4" in folded
    assert "No such user" in folded
    assert f"/bulletins/{bulletin.pk}/?country=GR" in folded
    assert greek not in folded
    assert greek in opened
    assert f'hx-get="/bulletins/{bulletin.pk}/board/?country=GR"' in opened


def test_an_unchanged_board_is_not_sent_again(registry, monkeypatch):
    monkeypatch.setattr("common.copies.FRESH_SECONDS", 0)
    monkeypatch.setattr("common.copies.REST", 0)
    bulletin = alert(registry)
    client, url = page_client(registry.operator), f"/bulletins/{bulletin.pk}/board/"
    seen = {"X-Fragment": client.get(url)["X-Fragment"]}
    assert client.get(url, headers=seen).status_code == 204

    warning_status.report(bulletin.event, registry.greek, Status.WARNING)

    assert "National: Warning" in client.get(url, headers=seen).text


def test_a_status_that_arrives_late_does_not_displace_a_newer_one(registry):
    event = alert(registry).event
    warning_status.report(event, registry.greek, Status.ALL_CLEAR)
    earlier = timezone.now() - timedelta(minutes=3)
    warning_status.report(event, registry.greek, Status.WARNING, as_of=earlier)

    assert event.statuses.current().get().status == Status.ALL_CLEAR
    assert event.statuses.count() == 2


def test_a_status_from_the_future_is_refused(registry):
    later = timezone.now() + timedelta(hours=2)

    with pytest.raises(InputError, match="future"):
        warning_status.report(alert(registry).event, registry.greek, Status.WATCH, as_of=later)


@pytest.mark.parametrize("name", ["contact", "viewer", "operator", "secretariat"])
def test_only_those_who_warn_a_country_report_for_it(registry, name):
    with pytest.raises(PermissionDenied):
        warning_status.report(alert(registry).event, getattr(registry, name), Status.WATCH)


def test_the_list_of_events_makes_no_more_queries_for_more_events(registry):
    client = page_client(registry.operator)

    def queries():
        alert(registry)
        with CaptureQueriesContext(connection) as captured:
            assert client.get("/events/").status_code == 200
        return len(captured)

    assert queries() == queries()


def test_a_status_report_takes_seven_queries(registry, django_assert_max_num_queries):
    client = api_client(registry.greek)
    url = f"/api/v1/events/{alert(registry).event_id}/warning-status/"
    client.post(url, {"status": "watch"})

    with django_assert_max_num_queries(7 + 2):  # And a savepoint, for the test's transaction.
        assert client.post(url, {"status": "warning"}).status_code == 201
