"""What a person's home page says of communication tests."""

from datetime import timedelta
from typing import Any

from django import template
from django.utils import timezone

from bulletins.models import WarningStatus
from contacts.models import Provider, User
from exercises import confirmations, launching, regularity, website
from exercises.models import CommunicationTest

register = template.Library()

HEADS_UP = timedelta(hours=1)
MISSED_SHOWS_FOR = timedelta(days=14)
VISIT_ASKED_FOR = timedelta(days=7)


@register.simple_tag
def tests_needing(user: User) -> dict[str, Any]:
    now = timezone.now()
    tests = CommunicationTest.objects.visible_to(user).pending().select_related("provider__agency")
    near = tests.run_by(user).filter(scheduled_at__range=(now - MISSED_SHOWS_FOR, now + HEADS_UP))
    announced = tests.filter(scheduled_at__gt=now, frozen_at__isnull=False)
    recent = CommunicationTest.objects.filter(
        participants__agency=user.agency_id or 0, ts0__gt=now - VISIT_ASKED_FOR
    )
    calls = (
        (test, call) for test in recent for call in website.calls(test, user.agency_id).values()
    )
    providers = Provider.objects.all() if user.is_secretariat else filter(None, [user.provider])
    return {
        "to_visit": [(test, call) for test, call in calls if not call.is_complete],
        "statuses": list(WarningStatus.Status),
        "shortages": [short for each in providers if (short := regularity.shortage(each, now))],
        "to_launch": [
            (test, launching.will_launch_itself(test, now), launching.obstacle(test, now))
            for test in near
            if user.provider and launching.is_near(test, now)
        ],
        "missed": [test for test in near if test.state(now) == test.State.MISSED],
        "to_confirm": [test for test in announced if confirmations.is_owed(test, user)],
    }
