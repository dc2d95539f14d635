from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.utils import timezone

from common.errors import InputError, RuleError
from contacts.models import Agency
from exercises import checklist, timeline
from exercises.scheduling import run_due
from exercises.timeline import StepKey
from tests.exercises.scenes import day, launched, planned, statuses


def test_each_kind_has_the_manuals_deadlines(registry):
    def days(test, *keys):
        due = (timeline.due_at(test, StepKey(key)) for key in keys)
        return [each and (each - test.scheduled_at).days for each in due]

    before = ("first_announcement", "second_announcement")
    after = ("questionnaires", "draft_report", "approval", "publication")
    surprise = planned(registry, kind="routine", is_announced=False)

    assert days(planned(registry), *before, *after) == [-28, -7, 7, 28, 84, 114]
    assert days(planned(registry, kind="small"), *before, *after) == [-10, None, 7, 15, 30, None]
    assert days(planned(registry, kind="routine"), *before) == [-7, None]
    assert days(surprise, *before, "questionnaires") == [None, None, 7]
    timeline.tick(surprise, StepKey.PUBLICATION)
    assert not surprise.ticks.exists()


def test_short_notice_names_the_periods_that_are_cut(registry):
    now = timezone.now()
    test = planned(registry, now=now, scheduled_at=now + timedelta(days=3))

    assert checklist.cut_short(planned(registry)) == []
    assert checklist.cut_short(test) == [
        "The notice to recipients is 3 days instead of 28 days.",
        "The time to update contacts is under a day instead of 21 days.",
        "The time to confirm the second announcement is 3 days instead of 7 days.",
    ]
    found = statuses(test, registry.greek, now)
    assert (found["first_announcement"], found["contact_updates"]) == ("open", "no_time")


def test_a_step_is_ticked_by_its_own_party_and_for_one_agency(registry):
    test, now = planned(registry), timezone.now()

    checklist.tick_by_hand(test, "recipient_clocks", registry.greek, now)

    assert statuses(test, registry.viewer, now)["recipient_clocks"] == "done"
    assert statuses(test, registry.french, day(test, 1))["recipient_clocks"] == "missed"
    counts = {i.step.key: i.agencies for i in checklist.items(test, registry.operator, now)}
    assert counts["recipient_clocks"] == (1, 3)
    with pytest.raises(PermissionDenied, match="for the provider"):
        checklist.tick_by_hand(test, "provider_clocks", registry.greek, now)
    with pytest.raises(RuleError):
        checklist.tick_by_hand(test, "test", registry.operator, now)
    checklist.tick_by_hand(test, "recipient_clocks", registry.greek, now, is_done=False)
    assert statuses(test, registry.greek, now)["recipient_clocks"] == "open"


def test_confirming_the_agencys_details_after_the_announcement_ticks_that_step(registry):
    test = planned(registry)
    run_due(day(test, -28))
    Agency.objects.filter(pk=registry.noa.pk).update(confirmed_at=day(test, -20))
    Agency.objects.filter(pk=registry.cenalt.pk).update(confirmed_at=day(test, -30))

    run_due(day(test, -19))

    assert statuses(test, registry.greek, day(test, -19))["contact_updates"] == "done"
    assert statuses(test, registry.french, day(test, -19))["contact_updates"] == "open"


def test_a_plan_that_cannot_be_kept_is_refused_with_its_cause(registry):
    now = timezone.now()
    for changes, cause in [
        ({"scheduled_at": now - timedelta(hours=1)}, "in the past"),
        ({"scheduled_at": now + timedelta(days=3000)}, "five years"),
        ({"is_announced": False}, "Only a routine test"),
        ({"channels": ["email"]}, "Only a small-scale test"),
        ({"kind": "small", "channels": []}, "Choose the channels"),
        ({"kind": "small", "agencies": [registry.outsider.agency]}, "does not subscribe"),
        ({"kind": "small", "follows": planned(registry)}, "has held"),
    ]:
        with pytest.raises(InputError, match=cause):
            planned(registry, **changes)
    with pytest.raises(PermissionDenied):
        launched(registry, provider=registry.other_operator.provider)
