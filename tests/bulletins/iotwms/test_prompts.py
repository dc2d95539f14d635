import re
from datetime import timedelta

import time_machine
from django.urls import reverse
from django.utils import timezone

from bulletins.assessment import Cause, NonSeismicSource
from bulletins.content import Kind
from bulletins.duties import Duty
from bulletins.models import Event
from bulletins.prompts import due, watching
from bulletins.public import copies
from bulletins.sources import non_seismic
from common.modes import Mode
from dissemination.models import Message
from tests.bulletins.products.scenes import open_sumatra, sent_to, threat
from tests.bulletins.scenes import issue_next
from tests.fixtures.registry import api_client, page_client


def test_an_overdue_threat_assessment_is_shown_with_what_it_waits_for(scene):
    event = issue_next(open_sumatra(scene), scene.operator).event
    pages = page_client(scene.operator)

    for address in ("/", event.get_absolute_url(), f"/events/{event.pk}/due/"):
        text = pages.get(address).text
        assert re.search('Threat assessment <b role="timer"[^>]*>overdue', text)
        assert "needs a forecast for the Coastal Forecast Zones" in text
    [owed] = api_client(scene.operator).get(f"/api/v1/events/{event.pk}/due/").json()["due"]
    assert (owed["duty"], owed["is_due"], owed["kind"]) == ("threat_assessment", True, None)


def test_the_update_then_the_final_and_then_the_clearing_are_prompted_until_the_end(scene):
    event = threat(scene).event  # Its last exceedance is in 220 minutes.

    def prompted(minutes):
        now = timezone.now() + timedelta(minutes=minutes)
        return [
            (each.duty, each.is_due, each.kind) for each in due.for_operator(scene.operator, now)
        ]

    assert prompted(55) == [(Duty.UPDATE, False, Kind.POTENTIAL_THREAT)]
    assert prompted(61) == [(Duty.UPDATE, True, Kind.POTENTIAL_THREAT)]
    assert prompted(341) == [(Duty.FINAL, True, Kind.FINAL)]
    assert prompted(341 + 24 * 60) == [(Duty.CLEARING, True, Kind.FINAL)]
    issue_next(event, scene.operator, Kind.FINAL)
    assert prompted(341) == []


def test_a_volcano_has_no_ten_minute_target(scene):
    time = f"{timezone.now() - timedelta(hours=1):%Y-%m-%d %H:%M}"
    origin = non_seismic.read_origin(time=time, latitude="-6.1", longitude="105.42")
    source = NonSeismicSource(cause=Cause.VOLCANO, name="Anak Krakatau")
    non_seismic.open_event(scene.operator, Mode.LIVE, source, origin)

    text = page_client(scene.operator).get("/").text

    assert "The threat assessment is due." in text
    assert "data-due" not in text


def test_each_overdue_duty_of_a_live_event_is_paged_once(scene):
    open_sumatra(scene, Mode.EXERCISE)
    event = issue_next(open_sumatra(scene), scene.operator).event
    pages = Message.objects.filter(series__startswith="overdue")

    def count(minutes):
        watching.watch(timezone.now() + timedelta(minutes=minutes))
        return pages.count()

    assert [count(minutes) for minutes in (0, 2, 4, 30)] == [0, 0, 1, 1]
    assert pages.get().subject == f"Overdue: threat assessment for {event}"
    assert scene.operator.email in sent_to(pages.get())


def test_a_day_after_the_service_concludes_no_page_shows_the_threat_and_nothing_is_sent(scene):
    bulletin = threat(scene)
    event, sent = bulletin.event, Message.objects.count()
    watching.watch(timezone.now())
    lapse = event.revision.origin_time + timedelta(minutes=400, hours=2 + 24)

    def shown():
        copies.forget()
        pages = page_client(scene.lankan)
        addresses = ("/", event.get_absolute_url(), "/events/", "/public/")
        texts = [pages.get(address).text for address in addresses]
        threats = ("tsunami threat to Sri Lanka", " level-watch", "A tsunami is possible")
        return [any(words in text for words in threats) for text in texts]

    with time_machine.travel(lapse - timedelta(minutes=1)):
        assert shown() == [True] * 4
    with time_machine.travel(lapse):
        assert shown() == [False] * 4
        pages = page_client(scene.lankan)
        assert (
            pages.get(reverse("bulletins:bulletin-map", args=[bulletin.pk])).json()["zones"] == []
        )
        zones = pages.get(reverse("bulletins:zones:issued", args=[bulletin.pk]))
        assert "No threat is in place" in zones.text
        assert "service for this event has ended" in pages.get(f"/public/events/{event.pk}/").text
        assert Message.objects.count() == sent

        issue_next(event, scene.operator, Kind.POTENTIAL_THREAT)
        watching.watch(timezone.now())
        assert Event.objects.under_alert().exists()
