import os
import re
import subprocess
from dataclasses import replace
from datetime import timedelta
from pathlib import Path

import pytest
from django.test import Client
from django.utils import timezone

from bulletins import events
from bulletins.feeds.health import feed_health
from bulletins.models import Bulletin, Solution
from contacts.models import ApiToken
from tests.bulletins.feeds.scenes import Quake, ago, make_feed, seiscomp
from tests.programs import program
from tests.reference import reference_file

FORM = "application/x-www-form-urlencoded"  # What curl says unless it is told otherwise.


def client(user, scope="feed"):
    token = ApiToken.objects.grant(user, "SeisComP", scopes=[scope])
    return Client(headers={"Authorization": f"Bearer {token}"}, enforce_csrf_checks=True)


@pytest.fixture
def feed(registry):
    return make_feed(registry)


@pytest.fixture
def push(registry, feed):
    def post(body, content_type="application/xml"):
        address = f"/api/v1/feeds/{feed.pk}/solutions/"
        return client(registry.operator).post(address, body, content_type=content_type)

    return post


def health(feed, **span):
    feed.refresh_from_db()
    return feed_health([feed], timezone.now() + timedelta(**span))[0]


def test_a_push_is_new_then_a_repeat_then_a_revision_then_withdrawn(push):
    quake = Quake()
    story = [quake, quake, replace(quake, magnitude=5.8), replace(quake, kind="not existing")]

    answers = [push(seiscomp(each), FORM).json()["earthquakes"][0] for each in story]

    assert [each["result"] for each in answers] == ["new", "unchanged", "revised", "withdrawn"]
    assert {each["event"] for each in answers} == {Bulletin.objects.get().event_id}


def test_a_real_seiscomp_document_is_taken(push):
    answer = push(reference_file("samples/quakes/seiscomp_gempa2025hdmr_0.13.sc3ml").read_bytes())

    assert answer.json()["earthquakes"] == [
        {"id": "gempa2025hdmr", "result": "new", "event": None, "detail": ""}
    ]


def test_the_manuals_script_works(registry, feed, live_server, tmp_path):
    program("curl"), program("flock")
    manual = (Path(__file__).parents[3] / "docs/feeds.md").read_text()
    script = re.search(r"#!/bin/sh\n.*?(?=```)", manual, re.DOTALL)[0].replace(
        "https://portal.example.org/api/v1/feeds/1/", f"{live_server.url}/api/v1/feeds/{feed.pk}/"
    )
    token = ApiToken.objects.grant(registry.operator, "SeisComP", scopes=["feed"])
    (tmp_path / ".seiscomp").mkdir()
    (tmp_path / ".seiscomp/portal.header").write_text(f"Authorization: Bearer {token}\n")
    (tmp_path / "a1").write_bytes(seiscomp(Quake(magnitude=4.2)))
    stand_in = 'scxmldump() { cat "$HOME/$4"; }\n'

    subprocess.run(
        ["sh", "-c", stand_in + script, "event.sh", "An earthquake", "1", "a1"],
        env={"HOME": str(tmp_path), "PATH": os.environ["PATH"]},
        check=True,
    )

    assert Solution.objects.get().magnitude == 4.2


def test_a_token_that_pushes_cannot_issue_and_one_that_issues_cannot_push(registry, feed, push):
    push(seiscomp(Quake()))
    issue = f"/api/v1/bulletins/{Bulletin.objects.get().pk}/issue/"

    assert client(registry.operator).post(issue, {"confirm": "live"}).status_code == 403
    heartbeat = f"/api/v1/feeds/{feed.pk}/heartbeat/"
    assert client(registry.operator, "issue").post(heartbeat).status_code == 403
    assert not Bulletin.objects.issued().exists()


def test_an_origin_that_has_no_magnitude_yet_is_no_fault(feed, push):
    [answer] = push(seiscomp(Quake(magnitude=""))).json()["earthquakes"]

    assert (answer["result"], answer["detail"]) == ("skipped", "The magnitude is missing.")
    assert health(feed).state == "up"


@pytest.mark.parametrize(
    ("body", "code", "words"),
    [
        (b"", 400, "empty"),
        (b"<seiscomp><EventParameters>", 400, "cut short"),
        (seiscomp(Quake(time=ago(hours=-3))), 200, "in the future"),
    ],
    ids=["empty", "cut short", "local time"],
)
def test_what_cannot_be_used_is_told_to_the_sender_and_to_the_watch(feed, push, body, code, words):
    answer = push(body)

    assert answer.status_code == code
    assert words in answer.text
    assert words in health(feed).trouble


def test_an_unexpected_failure_stores_nothing_so_that_a_retry_raises_the_alarm(push, monkeypatch):
    body = seiscomp(Quake())
    with monkeypatch.context() as patch:
        patch.setattr(events, "assess", lambda *arguments: 1 / 0)
        assert push(body).status_code == 503
    assert not Solution.objects.exists()

    assert push(body).json()["earthquakes"][0]["event"]


def test_a_feed_that_is_off_refuses(feed, push):
    feed.is_on = False
    feed.save()

    answer = push(seiscomp(Quake()))

    assert (answer.status_code, "switched off" in answer.text) == (409, True)


def test_heartbeats_tell_a_quiet_day_from_silence(registry, feed):
    assert health(feed).state == "starting"

    assert client(registry.operator).post(f"/api/v1/feeds/{feed.pk}/heartbeat/").status_code == 204

    assert [health(feed, minutes=minutes).state for minutes in (4, 6)] == ["up", "silent"]
