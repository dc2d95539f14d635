from datetime import timedelta

import pytest
from django.utils import timezone

from bulletins import drafting, events
from bulletins.content import Kind, Relation
from bulletins.models import Event
from bulletins.sources import joining, naming
from common.errors import InputError, RuleError
from common.modes import Mode
from tests.bulletins.products.scenes import forecast, open_sumatra, sumatra, threat
from tests.bulletins.scenes import issue_next
from tests.fixtures.registry import api_client, page_client

KRAKATAU = {"cause": "volcano", "name": "Anak Krakatau", "latitude": "6,10 S", "longitude": 105.42}


def named(scene, mode=Mode.LIVE, **changes):
    return issue_next(open_sumatra(scene, mode, **changes), scene.operator).event


def hour_ago():
    return timezone.now() - timedelta(hours=1)


def test_names_count_up_and_only_live_events_of_level_2_use_up_live_numbers(scene):
    unissued = open_sumatra(scene)
    found = [named(scene), named(scene, Mode.EXERCISE), named(scene, depth_km=300), named(scene)]
    stem = f"Off W Coast of Northern Sumatra-{unissued.revision.origin_time.year}"

    assert [naming.name_of(each) for each in (unissued, *found)] == [
        *("", f"{stem}-1", f"Exercise {stem}-1", "", f"{stem}-2")
    ]

    naming.rename(found[0], scene.operator, f"{stem}-3")  # As if another had just taken it.
    assert naming.name_of(named(scene)) == f"{stem}-4"
    with pytest.raises(InputError, match="Another of your events"):
        naming.rename(found[0], scene.operator, f"{stem}-2")


def test_later_bulletins_carry_a_new_name(scene):
    event = threat(scene).event
    draft = drafting.draft(event, scene.operator)

    page_client(scene.operator).post(f"/events/{event.pk}/name/", {"name": "Simeulue 2012"})

    event.refresh_from_db()
    assert draft.event_version < event.version
    assert "Event Name:  Simeulue 2012" in drafting.draft(event, scene.operator).text
    assert api_client(scene.lankan).get(f"/api/v1/events/{event.pk}/name/").json() == {
        "name": "Simeulue 2012"
    }


def test_a_further_earthquake_is_offered_the_running_series_and_joins_it(scene):
    series, pages = threat(scene).event, page_client(scene.operator)
    later = open_sumatra(scene, time=hour_ago(), magnitude=8.2, latitude=0.8)
    assert "Add it to those bulletins" in pages.get(later.get_absolute_url()).text

    pages.post(f"/events/{later.pk}/join/", {"series": series.pk, "relation": "aftershock"})

    with pytest.raises(RuleError, match="told of in the bulletins of event"):
        drafting.draft(later, scene.operator)
    draft = drafting.draft(series, scene.operator)
    assert "AN AFTERSHOCK of magnitude 8.2" in draft.text

    events.revise(later, scene.operator, sumatra(time=hour_ago(), magnitude=8.3, latitude=0.8))
    bulletin = issue_next(series, scene.operator)
    assert draft.event_version < bulletin.event_version
    assert "AN AFTERSHOCK of magnitude 8.3" in bulletin.products.public().get().text

    answer = api_client(scene.operator).delete(f"/api/v1/events/{later.pk}/series/").json()
    assert (answer["joined"], answer["offers"][0]["relation"]) == (None, "aftershock")


def test_an_earthquake_joins_only_a_running_series_of_its_own_mode_and_zone(scene):
    series = named(scene)
    refused = {
        "same provider, mode": open_sumatra(scene, Mode.EXERCISE, time=hour_ago()),
        "different earthquake source zones": open_sumatra(scene, latitude=38, longitude=143),
        "between a minute and two days": open_sumatra(scene),
        "bulletins of its own": series,
    }
    for reason, event in refused.items():
        assert joining.offers(event) == []
        with pytest.raises(RuleError, match=reason):
            joining.join(event, series, scene.operator, Relation.AFTERSHOCK)


def test_a_volcanos_event_is_entered_revised_and_warned_of(scene):
    pages, rest = page_client(scene.operator), api_client(scene.operator)
    values = KRAKATAU | {"mode": "live", "time": f"{hour_ago():%Y-%m-%d %H:%M}"}
    refused = pages.post("/events/new/non-seismic/", values | {"latitude": "96"})
    assert "96" in refused.context["form"].errors["latitude"][0]
    assert "Anak Krakatau" in refused.text

    page = pages.post("/events/new/non-seismic/", values | {"cause": "landslide"}, follow=True)
    assert "Import your own model" in page.text
    event = Event.objects.get()
    assert 'id="run"' not in pages.get(f"/events/{event.pk}/zones/").text
    assert rest.post(f"/api/v1/events/{event.pk}/source/", values, format="json").status_code == 201
    event.refresh_from_db()
    with pytest.raises(RuleError, match="no earthquake"):
        events.revise(event, scene.operator, sumatra())
    forecast(event, scene.operator)
    bulletin = issue_next(event, scene.operator)

    assert (bulletin.number, bulletin.kind) == (1, Kind.POTENTIAL_THREAT)
    assert "Source:      Volcanic eruption, Anak Krakatau" in bulletin.text
    assert bulletin.content.name.startswith("Sunda Strait")


def test_a_neam_provider_has_no_non_seismic_events(registry):
    values = KRAKATAU | {"mode": "live", "time": hour_ago().isoformat()}

    answer = api_client(registry.operator).post(
        "/api/v1/events/non-seismic/", values, format="json"
    )

    assert answer.status_code == 409
    assert "Only the Indian Ocean system" in answer.text
