"""Short ways to bring a communication test to some point of its life."""

from datetime import timedelta

from django.utils import timezone

from exercises import checklist, launching, planning


def planned(registry, **changes):
    """An enlarged test, five weeks from now. Nothing has been sent."""
    values = {
        "provider": registry.provider,
        "kind": "enlarged",
        "title": "Spring test",
        "scheduled_at": changes.get("now", timezone.now()) + timedelta(weeks=5),
    }
    if changes.get("kind") == "small":
        values["channels"] = ["email"]
    return planning.plan(registry.operator, **values | changes)


def launched(registry, **changes):
    """A test that was launched at its time, by default now. Its deliveries are still queued."""
    moment = changes.pop("scheduled_at", None) or changes.get("now") or timezone.now()
    test = planned(registry, **{"now": moment - timedelta(weeks=5)} | changes, scheduled_at=moment)
    return launching.launch(test, registry.operator, moment)


def day(test, number, **more):
    """A moment counted from the test's time."""
    return test.scheduled_at + timedelta(days=number, **more)


def letters(test):
    return list(test.letters.values_list("kind", flat=True))


def addressees(message):
    return sorted(message.deliveries.values_list("address", flat=True))


def statuses(test, user, now):
    test.refresh_from_db()
    return {item.step.key: item.status for item in checklist.items(test, user, now)}
