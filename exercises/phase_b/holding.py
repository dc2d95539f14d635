"""Countries send nothing of an exercise while a real event has priority (Manual §7.3)."""

from datetime import datetime, timedelta
from typing import Any

from django.dispatch import receiver
from django.utils import timezone

from bulletins.forwarding.sending import practice_forward_due
from bulletins.models import Event
from common.errors import RuleError
from common.modes import Mode
from common.phrases import Words, phrase
from exercises.models.schedules import Run
from exercises.models.wave_exercises import Scenario

ALERT_COUNTS_FOR = timedelta(hours=24)


def why_held(scenario: Scenario, now: datetime) -> Words:
    """Empty if the countries may play."""
    if scenario.exercise.is_cancelled:
        return phrase("The exercise is cancelled, so nothing is sent.")
    run = scenario.runs.last()
    if run and run.is_suspended:
        return phrase(
            "The exercise is suspended for a real event. Nothing is sent until it is resumed."
        )
    # Phases B and C outlast the run, and then there is no controller to suspend them.
    since = max(now - ALERT_COUNTS_FOR, run.cleared_at) if run else now - ALERT_COUNTS_FOR
    real = Event.objects.filter(provider=scenario.provider_id, mode=Mode.LIVE)
    if real.under_alert().filter(created_at__gt=since).exists():
        return phrase(
            "A real tsunami alert is in force. Nothing of the exercise is sent until it ends."
        )
    return ""


def check(scenario: Scenario) -> None:
    if reason := why_held(scenario, timezone.now()):
        raise RuleError(reason)


@receiver(practice_forward_due)
def hold_forward(event: Event, **kwargs: Any) -> None:
    if run := Run.objects.filter(event=event).first():
        check(run.scenario)
