import io
from datetime import timedelta

import openpyxl
import pytest

from bulletins.models import Event, Station
from common.errors import RuleError
from dissemination.models import Message
from exercises.phase_a import checks, previews, schedules
from tests.exercises import wave_scenes
from tests.exercises.phase_a import scenes
from tests.fixtures.registry import page_client


def bulletins(scenario):
    return list(scenario.entries.filter(type="bulletin").values_list("minutes", "kind"))


def test_the_standard_schedule_is_the_manuals_table(scenario):
    assert [line.minutes for line in schedules.timeline(scenario)] == [
        -30,
        0,
        5,
        10,
        20,
        40,
        90,
        120,
    ]
    assert bulletins(scenario) == [(10, "initial"), (20, "ongoing"), (40, "ongoing"), (90, "end")]
    [reading] = scenario.entries.get(minutes=20).readings
    assert (reading.gauge, reading.minutes) == ("Chania", 17)
    assert scenario.entries.get(minutes=90).readings == []
    assert checks.faults(scenario) == []


def test_no_reading_comes_from_a_gauge_on_another_sea(registry):
    for name, latitude, longitude in [("Varna", 43.19, 27.92), ("Alexandroupoli", 40.84, 25.88)]:
        Station.objects.create(name=name, latitude=latitude, longitude=longitude, codes=[])
    off_burgas = scenes.scheduled(registry, latitude=42.3, longitude=28.2, magnitude=8.9)

    read = {each.gauge for entry in off_burgas.entries.all() for each in entry.readings}

    assert read == {"Varna"}


def test_a_deep_earthquake_gets_only_the_bulletin_that_the_rules_call_for(registry):
    assert bulletins(scenes.scheduled(registry, depth_km=150)) == [(10, "information")]


def test_a_copy_has_the_same_entries_and_an_edit_changes_the_fingerprint(scenario, registry):
    scenes.inject(scenario, to=[registry.noa])
    target = wave_scenes.scenario(registry, scenario.exercise)

    schedules.copy(scenario, target)

    assert schedules.timeline(target) == schedules.timeline(scenario)
    assert list(target.entries.get(type="inject").addressees.all()) == [registry.noa]
    assert schedules.fingerprint(target) == schedules.fingerprint(scenario)
    target.entries.filter(minutes=20).update(magnitude=8.7)
    assert schedules.fingerprint(target) != schedules.fingerprint(scenario)


def test_previews_word_a_future_scenario_and_leave_nothing_behind(scenario):
    scenario.t0 += timedelta(days=30)
    scenario.entries.filter(minutes=20).update(magnitude=8.7)

    first, second, _, last = previews.messages(scenario)

    assert "ISSUED AT 1410Z 28 NOV 2031" in first.text
    assert "8.7" in second.text
    assert "CHANIA" in second.text
    assert (last.number, last.content.kind) == (4, "end")
    assert not Event.objects.exists()
    assert not Message.objects.exists()


def test_an_illegal_sequence_shows_while_editing_and_cannot_be_started(scenario, registry, start):
    client = page_client(registry.secretariat)
    form = {"minutes": 5, "title": "Too soon", "kind": "end"}
    form |= {"readings-TOTAL_FORMS": 0, "readings-INITIAL_FORMS": 0}

    page = client.post(f"/scenarios/{scenario.pk}/schedule/new/bulletin/", form, follow=True).text

    assert "This schedule cannot be played" in page
    assert "“End of alert” cannot be issued now" in page
    with pytest.raises(RuleError, match="T0 \\+ 5 min: Too soon"):
        start()


def test_a_known_gauge_needs_only_its_name_and_a_bad_reading_keeps_the_form(scenario, registry):
    client, entry = page_client(registry.operator), scenario.entries.get(minutes=40)
    form = {"minutes": 40, "title": "Third", "magnitude": "8,6", "readings-0-amplitude_m": "0,4"}
    form |= {"readings-TOTAL_FORMS": 2, "readings-INITIAL_FORMS": 0}
    url = f"/schedule-entries/{entry.pk}/"

    refused = client.post(url, form | {"readings-0-gauge": "Atlantis", "readings-0-minutes": 41})
    client.post(url, form | {"readings-0-gauge": "karlovasi", "readings-0-minutes": 38})

    assert "after the bulletin, T0 + 40 min" in refused.text
    assert "does not tell which gauge" in refused.text
    assert 'value="Atlantis"' in refused.text
    entry.refresh_from_db()
    [reading] = entry.readings
    assert (entry.magnitude, reading.latitude, reading.amplitude_m) == (8.6, 37.798, 0.4)


def test_an_inject_keeps_an_addressee_who_has_left_rather_than_go_to_all(scenario, registry):
    gone = registry.outsider.agency
    entry = scenes.inject(scenario, to=[gone])
    client, url = page_client(registry.operator), f"/schedule-entries/{entry.pk}/"

    assert client.get(url).context["form"]["addressees"].value() == [gone.pk]
    client.post(url, {"minutes": -5, "title": "A", "text": "B", "addressees": [gone.pk]})

    assert list(scenario.entries.get(minutes=-5).addressees.all()) == [gone]


def test_what_is_legal_but_unlikely_is_pointed_out(scenario, registry):
    scenario.entries.filter(kind="end").delete()
    scenes.inject(scenario, minutes=500, to=[registry.outsider.agency])

    found = list(checks.cautions(scenario, checks.verdicts(scenario, scenario.entries.all())))

    assert "leaves an alert in force" in found[0]
    assert "after the end of the slot" in found[1]
    assert "will not reach" in found[2]


def test_the_workbook_keeps_a_formula_as_text(scenario, registry):
    scenes.inject(scenario, title="=1+1")

    sheet = openpyxl.load_workbook(io.BytesIO(schedules.workbook(scenario))).active

    [row] = [row for row in sheet.iter_rows() if row[0].value == 15]
    assert (row[1].value, row[3].value, row[3].data_type) == ("2031-10-29T14:15:00Z", "=1+1", "s")
