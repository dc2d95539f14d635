from datetime import timedelta

from django.utils import timezone

from exercises import checklist, launching, small_scale
from exercises.timeline import StepKey
from tests.exercises.scenes import day, launched, planned
from tests.fixtures.registry import page_client


def test_silence_is_proposed_only_when_overdue_and_where_nothing_confirmed_delivery(registry):
    test = launched(registry)
    test.bulletin.message.deliveries.filter(agency=registry.noa).update(state="delivered")

    assert small_scale.propose(test, day(test, 1)).troubles == []
    assert set(small_scale.propose(test, day(test, 8)).agencies) == {registry.cenalt, registry.gsi}


def test_a_planned_tests_checklist_counts_the_agencies_that_will_get_the_message(registry):
    test = planned(registry)
    registry.gsi.addresses.all().delete()

    items = checklist.items(test, registry.operator, timezone.now())

    assert next(each.agencies for each in items if each.step.key == StepKey.READING) == (0, 2)


def test_a_test_that_was_launched_early_is_no_longer_coming(registry):
    test = planned(registry, scheduled_at=timezone.now() + timedelta(minutes=10))
    launching.launch(test, registry.operator)

    assert "Nothing is planned" in page_client(registry.operator).get("/calendar/list/").text
