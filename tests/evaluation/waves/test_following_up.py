from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from common.errors import RuleError
from dissemination.models import Message
from evaluation.models.debriefs import Improvement
from evaluation.wave_evaluation import debriefing, improving, subject, timings
from evaluation.wave_evaluation.secrecy import Secrets
from tests.evaluation.waves import scenes
from tests.exercises import wave_scenes
from tests.fixtures.registry import api_client, page_client


def test_a_standstill_lasts_until_the_next_turn_of_the_run():
    log = [("start", 0), ("pause", 1), ("shift", 2), ("suspend", 3), ("resume", 5), ("hold", 8)]

    found = [(each.action, each.began_at, each.ended_at) for each in timings.standstills(log)]

    assert found == [("pause", 1, 3), ("suspend", 3, 5), ("hold", 8, None)]
    assert timings.standstills([("start", 0), ("end", 1)]) == []


def test_a_quotation_is_found_however_it_is_punctuated_unless_it_was_shared():
    said = "The pager of the duty officer was flat all night"
    secrets = Secrets([said])

    assert secrets.cover(f"We hear: {said.lower().replace(' was', ', was')}!") == (
        "We hear: [withheld]!"
    )
    assert secrets.find("A pager was flat.") == []
    assert Secrets([said], shared=[said]).find(said) == []


def test_a_country_alone_writes_and_shares_its_debrief(registry):
    scenario = wave_scenes.scenario(registry)
    exercise, greece = scenario.exercise, registry.noa.country
    wave_scenes.application(scenario, registry.greek)
    notes = scenes.debrief(exercise, registry.greek, greece)
    assert not debriefing.visible_to(exercise, registry.operator)
    with pytest.raises(PermissionDenied):
        scenes.debrief(exercise, registry.secretariat, greece, is_shared=True, version=1)

    page = page_client(registry.greek).post(
        f"/exercises/{exercise.pk}/evaluation/debriefs/national/hot/",
        {"version": 0, "held_on": "2031-10-29", "players": "Typed <b>late</b>"},
    )
    assert "A colleague has saved" in page.text
    assert "Typed &lt;b&gt;late" in page.text
    scenes.debrief(exercise, registry.greek, greece, is_shared=True, version=1)
    assert list(debriefing.visible_to(exercise, registry.operator)) == [notes]


def test_an_open_action_carries_over_within_its_region_until_its_owner_closes_it(
    registry, time_machine
):
    first = wave_scenes.exercise(registry)
    action = scenes.improvement(first, registry.noa, published_at=timezone.now())
    scenes.improvement(first, registry.noa, area="Never published")

    def later(**changes):
        time_machine.shift(timedelta(days=1))
        return wave_scenes.exercise(registry, **changes)

    second, elsewhere = later(), later(region="iotwms")
    carried = [list(Improvement.objects.carried_into(each)) for each in (first, second, elsewhere)]
    assert carried == [[], [action], []]
    assert "Night cover" in page_client(registry.french).get(second.get_absolute_url()).text
    url, note = f"/api/v1/improvements/{action.pk}/progress/", {"stage": "done", "text": "Hired."}
    assert api_client(registry.greek).post(url, note).status_code == 201
    assert "Hired." not in page_client(registry.french).get(action.get_absolute_url()).text
    assert Improvement.objects.carried_into(second).get().stage == "done"
    assert not Improvement.objects.carried_into(later())


def test_a_published_action_keeps_its_words_and_its_owner_is_reminded_once(registry, time_machine):
    exercise, team = wave_scenes.exercise(registry), registry.secretariat
    action = scenes.improvement(exercise, registry.noa, published_at=timezone.now())
    with pytest.raises(RuleError, match="published report"):
        improving.set_down(action, team, {"area": "Something else"}, timezone.now())
    with pytest.raises(RuleError, match="stays on record"):
        improving.remove(action, team)
    with pytest.raises(RuleError, match="No scenario has been played"):
        subject.write(exercise, team, timezone.now())

    counts = []
    for days in (30, 20, 1):
        time_machine.shift(timedelta(days=days))
        improving.remind_due(timezone.now())
        counts.append(Message.objects.filter(subject__startswith="Reminder: Your action").count())
    assert counts == [0, 1, 1]
