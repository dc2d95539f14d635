from dataclasses import replace
from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import events
from bulletins.feeds import alarms
from bulletins.feeds.desk import sounding
from bulletins.feeds.health import feed_health
from bulletins.models import Alarm, Feed
from contacts.models import User
from tests.bulletins.feeds.scenes import Quake, ago, hear, make_feed
from tests.bulletins.scenes import open_samos
from tests.fixtures.registry import page_client
from twp_portal.demo import simulated_feed

POLL = 'hx-get="/alarms/"'


@pytest.fixture
def desk(registry):
    return page_client(registry.operator)


def test_every_page_of_an_operator_listens_for_the_alarm_once(registry, desk):
    test = events.open_test(registry.operator)
    for path in ("/events/", "/events/new/", "/procedures/", test.get_absolute_url()):
        page = desk.get(path).text
        assert (page.count(POLL), page.count("data-alarm-sound")) == (1, 1)
    for path in ("/", open_samos(registry).get_absolute_url()):  # Their own polls bring it.
        page = desk.get(path).text
        assert (page.count(POLL), page.count("data-alarm-sound")) == (0, 1)
    assert POLL not in page_client(registry.greek).get("/events/").text


def test_no_poll_disturbs_the_setting_up_of_two_factor_sign_in(desk, monkeypatch):
    monkeypatch.setattr(User, "needs_two_factor", True)

    page = desk.get("/events/", follow=True)

    assert page.redirect_chain
    assert "Sign out" in page.text
    assert POLL not in page.text


def test_without_an_alarm_the_poll_is_empty_and_cheap(registry, desk, django_assert_num_queries):
    assert not desk.get("/alarms/").text.strip()
    with django_assert_num_queries(1):
        sounding(registry.provider)


def test_the_alarm_for_a_revision_gives_the_new_magnitude_and_level(registry, desk):
    feed, quake = make_feed(registry), Quake(magnitude=5.8)
    event = hear(feed, quake).event
    alarms.take(Alarm.objects.get(), registry.operator)
    assert "Dismiss this event…" in desk.get(f"/events/{event}/solutions/").text
    hear(feed, replace(quake, magnitude=7.0))

    heading, rest = desk.get("/alarms/").text.split("</h2>")

    assert "M7.0 Dodecanese" in heading
    assert "level-watch" in heading
    assert f"origin {quake.time:%H:%M}" in rest
    assert "alarm" not in page_client(registry.other_operator).get("/alarms/").text


def test_a_simulated_feed_says_that_it_is_playing_and_then_that_it_is_off(registry):
    simulated_feed.report(registry.provider, ago(minutes=3), simulated_feed.STEPS[0])
    now = timezone.now()

    states = [feed_health(Feed.objects.all(), now + timedelta(minutes=m))[0].state for m in (0, 2)]

    assert states == ["playing", "off"]
