from datetime import timedelta

from django.utils import timezone

from bulletins.content import Kind
from bulletins.prompts import due
from bulletins.regions.iotwms import Duty
from tests.bulletins.products.scenes import open_sumatra, threat
from tests.bulletins.scenes import issue_next
from tests.fixtures.registry import api_client, page_client


def test_an_overdue_threat_assessment_is_shown_with_what_it_waits_for(scene):
    event = issue_next(open_sumatra(scene), scene.operator).event
    pages = page_client(scene.operator)

    for address in ("/", event.get_absolute_url(), f"/events/{event.pk}/due/"):
        text = pages.get(address).text
        assert "The threat assessment was due at" in text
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

    assert prompted(45) == []
    assert prompted(55) == [(Duty.UPDATE, False, Kind.POTENTIAL_THREAT)]
    assert prompted(61) == [(Duty.UPDATE, True, Kind.POTENTIAL_THREAT)]
    assert prompted(341) == [(Duty.FINAL, True, Kind.FINAL)]
    assert prompted(341 + 24 * 60) == [(Duty.CLEARING, True, Kind.FINAL)]
    issue_next(event, scene.operator, Kind.FINAL)
    assert prompted(341) == []
