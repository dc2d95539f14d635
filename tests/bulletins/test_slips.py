"""What a tired person gets wrong, and what the portal says before it does harm."""

from datetime import timedelta

import pytest

from bulletins import drafting, events
from bulletins.content import Kind
from bulletins.prompts.due import for_operator
from common.modes import Mode
from tests.bulletins.scenes import add_reading, alert, issue_next, samos
from tests.fixtures.registry import api_client, page_client


def confirmation(registry, event, kind=None):
    draft = drafting.draft(event, registry.operator, kind)
    return page_client(registry.operator).get(draft.get_absolute_url()).text


@pytest.mark.parametrize("status", ["all_clear", "no_threat"])
def test_a_calming_status_under_a_live_alert_is_confirmed_first(registry, status):
    event, client = alert(registry).event, page_client(registry.greek)
    path, answer = f"/events/{event.pk}/status/", {"status": status, "from": "home"}

    assert "still has your coast under alert" in client.post(path, answer).text
    assert not event.statuses.exists()
    assert client.post(path, answer | {"despite_alert": ""}).url == "/"
    assert event.statuses.get().status == status


def test_any_other_status_takes_one_press(registry):
    live, exercise = alert(registry).event, alert(registry, Mode.EXERCISE).event
    client = page_client(registry.greek)

    client.post(f"/events/{live.pk}/status/", {"status": "warning"})
    client.post(f"/events/{exercise.pk}/status/", {"status": "all_clear"})
    issue_next(live, registry.operator, Kind.END)
    client.post(f"/events/{live.pk}/status/", {"status": "all_clear"})

    assert (live.statuses.count(), exercise.statuses.count()) == (2, 1)


def test_a_reading_in_centimetres_is_doubted_until_it_has_gone_out(registry):
    event = alert(registry).event
    add_reading(event, registry.operator, amplitude_m=45)

    assert "The reading of Kos is 45 metres" in confirmation(registry, event, Kind.ONGOING)
    issue_next(event, registry.operator, Kind.ONGOING)
    assert not any("45 metres" in each for each in events.cautions(event))


@pytest.mark.parametrize(("share", "is_doubted"), [(0.1, True), (0.9, False)])
def test_a_reading_long_before_the_wave_is_doubted(registry, share, is_doubted):
    event = alert(registry, time=samos().time - timedelta(hours=12)).event
    assessment = event.revision.assessment
    far = max(assessment.points, key=lambda point: point.minutes or 0)
    time = assessment.earthquake.time + timedelta(minutes=far.minutes * share)
    add_reading(event, registry.operator, latitude=far.latitude, longitude=far.longitude, time=time)

    assert any("before the first wave" in each for each in events.cautions(event)) == is_doubted


def test_a_supplement_that_lowers_a_level_says_so(registry):
    event = alert(registry, magnitude=7.8).event
    assert "lowers the level" not in confirmation(registry, event, Kind.ONGOING)

    events.revise(event, registry.operator, samos(magnitude=6.7))

    assert "This lowers the level for" in confirmation(registry, event, Kind.ONGOING)


def test_a_link_test_during_a_live_alert_is_cautioned(registry):
    test = events.open_test(registry.operator)
    alert(registry, Mode.EXERCISE)
    assert "could be mistaken" not in confirmation(registry, test)

    alert(registry)

    assert "could be mistaken" in confirmation(registry, test)


def test_a_live_events_countdown_stands_above_an_earlier_exercises(registry):
    alert(registry, Mode.EXERCISE)
    live = alert(registry)

    prompts = for_operator(registry.operator, live.issued_at)

    assert [each.event.mode for each in prompts] == [Mode.LIVE, Mode.EXERCISE]


def test_a_misspelt_field_and_unlabelled_json_are_named_and_store_nothing(registry):
    event, client = alert(registry).event, api_client(registry.greek)
    path = f"/api/v1/events/{event.pk}/warning-status/"

    misspelt = client.post(path, {"status": "watch", "asOf": "2020-10-30T12:00:00Z"})
    unlabelled = client.post(
        path, '{"status": "watch"}', content_type="application/x-www-form-urlencoded"
    )

    assert misspelt.json() == {"asOf": ["There is no such field. Write “as_of”."]}
    assert "Content-Type: application/json" in unlabelled.json()["detail"]
    assert not event.statuses.exists()
    assert client.post(path, {"status": "watch", "remark": "ours"}).status_code == 201
