"""The site's own behaviour, on NEAM events. ``test_indian_ocean`` has what differs there."""

from datetime import timedelta

import pytest
import time_machine
from django.test import Client
from django.utils import timezone
from lxml import etree

from bulletins import events, warning_status
from bulletins.content import Kind
from bulletins.models import WarningStatus
from bulletins.public import archive
from common.modes import Mode
from tests.bulletins.public.crawling import crawl
from tests.bulletins.scenes import alert, issue_next, open_samos
from tests.fixtures.registry import page_client

Status = WarningStatus.Status


def later(**span):
    return time_machine.travel(timezone.now() + timedelta(**span))


def test_the_sign_in_page_leads_to_a_site_that_says_when_nothing_is_happening(db, client):
    assert 'href="/public/"' in client.get("/sign-in/").text
    assert "No tsunami bulletin is in force" in client.get("/public/").text


def test_a_live_alert_is_told_in_plain_words_with_each_status_in_list_and_map(registry, client):
    bulletin = alert(registry)
    warning_status.report(bulletin.event, registry.greek, Status.WARNING)

    page = client.get("/public/").text
    [event] = client.get("/public/api/current/").json()["results"]

    assert "A tsunami is possible" in page
    assert "Follow your national and local authorities" in page
    assert "A tsunami could flood the coast" in page
    assert page.count(">Warning<") == 2
    assert "imply no opinion" in page
    assert (event["outlook"], event["origin"]["magnitude"]) == ("potential_threat", 7)
    assert [(each["country"], each["code"]) for each in event["statuses"]] == [("GR", 2)]
    assert client.get(f"/public/bulletins/{bulletin.reference}.txt").text == bulletin.text
    assert etree.fromstring(client.get("/public/maps/neamtws.svg").content).tag.endswith("svg")


def test_every_answer_is_cacheable_and_the_same_for_someone_signed_in(registry):
    alert(registry)
    signed_in = page_client(registry.operator)

    site = crawl()

    assert len(site) >= 15
    for path, answer in site.items():
        own = signed_in.get(path)
        assert (own.content, own.cookies, own.get("Vary")) == (answer.content, {}, None), path
        assert "public" in own["Cache-Control"]
        assert Client().get(path, headers={"If-None-Match": f"W/{own['ETag']}"}).status_code == 304


def test_a_second_reader_costs_no_query(registry, client, monkeypatch, django_assert_num_queries):
    monkeypatch.setattr("common.copies.FRESH_SECONDS", 60)
    client.get("/public/")

    with django_assert_num_queries(0):
        assert client.get("/public/").status_code == 200


def test_exercises_tests_and_unissued_events_never_appear(registry, client):
    empty = {path: answer.content for path, answer in crawl().items()}
    exercise = alert(registry, Mode.EXERCISE)
    warning_status.report(exercise.event, registry.greek, Status.WARNING)
    test = issue_next(events.open_test(registry.operator), registry.operator)
    unissued = open_samos(registry)

    assert {path: answer.content for path, answer in crawl().items()} == empty
    for pk in (exercise.event_id, test.event_id, unissued.pk, 10**30):
        for path in (f"events/{pk}/", f"api/events/{pk}/"):
            assert client.get(f"/public/{path}").status_code == 404
    for form in ("bulletins/{}/", "bulletins/{}.txt", "api/bulletins/{}/"):
        for bulletin in (exercise, test):
            assert client.get("/public/" + form.format(bulletin.reference)).status_code == 404
    preview = page_client(registry.greek).get(f"/events/{exercise.event_id}/public-preview/")
    assert "EXERCISE: not a real event" in preview.text
    assert "Greece" in preview.text


def test_a_withdrawn_bulletin_says_so_everywhere_until_that_is_withdrawn_too(registry, client):
    first = alert(registry)
    issue_next(first.event, registry.operator, Kind.RETRACTION)
    path = f"bulletins/{first.reference}"

    assert "Issued in error and withdrawn" in client.get("/public/").text
    assert "<b>Withdrawn.</b>" in client.get(f"/public/{path}/").text
    assert client.get(f"/public/{path}.txt").text.startswith("WITHDRAWN")
    assert client.get(f"/public/api/{path}/").json()["withdrawn_at"]
    feed = etree.fromstring(client.get("/public/feeds/neamtws.atom").content)
    titles = [entry.findtext("{*}title") for entry in feed.iterfind("{*}entry")]
    assert [title.startswith("WITHDRAWN") for title in titles] == [False, True]

    issue_next(first.event, registry.operator, Kind.RETRACTION)

    assert "A tsunami is possible" in client.get("/public/").text
    assert client.get(f"/public/api/{path}/").json()["withdrawn_at"] is None


def test_a_threat_stays_until_it_is_ended_and_is_archived_a_day_later(registry, client):
    first = alert(registry)
    warning_status.report(first.event, registry.greek, Status.WARNING)
    with later(days=3):
        assert "no bulletin for over a day" in client.get("/public/").text

    issue_next(first.event, registry.operator, Kind.END)

    page = client.get("/public/").text
    assert "The tsunami threat is over" in page
    assert "still reports a watch or warning" in page
    assert "not the latest" in client.get(f"/public/bulletins/{first.reference}/").text
    with later(hours=25):
        assert "No tsunami bulletin is in force" in client.get("/public/").text
        past = client.get(f"/public/events/{first.event_id}/").text
    assert "Past event" in past
    assert "status-warning" not in past


def test_the_list_of_several_events_does_not_hide_a_standing_warning(registry, client):
    ended = alert(registry).event
    warning_status.report(ended, registry.greek, Status.WARNING)
    issue_next(ended, registry.operator, Kind.END)
    alert(registry)

    assert "is over, <b>but a country still reports" in client.get("/public/").text


def test_the_archive_is_paged_newest_first(registry, client, monkeypatch):
    monkeypatch.setattr(archive, "PAGE_SIZE", 1)
    older, newer = alert(registry), alert(registry)

    first = client.get("/public/api/events/").json()
    second = client.get(first["next"]).json()

    assert [each["results"][0]["id"] for each in (first, second)] == [
        newer.event_id,
        older.event_id,
    ]
    assert (second["count"], second["next"]) == (2, None)
    assert f"/public/events/{older.event_id}/" in client.get("/public/archive/?page=2").text


@pytest.mark.parametrize(
    "path", ["archive/?page=2", "api/events/?page=x", "feeds/moon.atom", "maps/moon.svg"]
)
def test_what_is_not_there_is_not_found(db, client, path):
    assert client.get(f"/public/{path}").status_code == 404


def test_a_provider_can_keep_off_the_site(registry, client):
    event = alert(registry).event

    page_client(registry.operator).post("/procedures/publishing/", {})

    assert client.get("/public/api/events/").json()["count"] == 0
    assert client.get(f"/public/events/{event.pk}/").status_code == 404
