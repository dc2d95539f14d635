"""What a person's home page says of communication tests."""

from datetime import timedelta
from typing import Any

from django import template
from django.utils import timezone

from contacts.models import User
from exercises import confirmations, launching
from exercises.models import CommunicationTest

register = template.Library()

HEADS_UP = timedelta(hours=1)
MISSED_SHOWS_FOR = timedelta(days=14)


@register.simple_tag
def tests_needing(user: User) -> dict[str, Any]:
    now = timezone.now()
    tests = CommunicationTest.objects.visible_to(user).pending().select_related("provider__agency")
    near = tests.run_by(user).filter(scheduled_at__range=(now - MISSED_SHOWS_FOR, now + HEADS_UP))
    announced = tests.filter(scheduled_at__gt=now, frozen_at__isnull=False)
    return {
        "to_launch": [
            (test, launching.will_launch_itself(test, now), launching.obstacle(test, now))
            for test in near
            if user.provider and launching.is_near(test, now)
        ],
        "missed": [test for test in near if test.state(now) == test.State.MISSED],
        "to_confirm": [test for test in announced if confirmations.is_owed(test, user)],
    }
