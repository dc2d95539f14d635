"""Phases B and C on the home page and on a scenario's."""

from datetime import datetime, timedelta
from typing import Any

from django import template
from django.db.models import Q, QuerySet
from django.utils import timezone

from common.phrases import phrase
from contacts.models import User
from exercises.models.applications import Choice
from exercises.models.schedules import Run
from exercises.models.wave_exercises import Scenario, WaveExercise
from exercises.phase_b import desks, running_sheet
from exercises.phase_c import board, seats

LINGERS = timedelta(hours=24)
PREPARATION = timedelta(days=30)

register = template.Library()
register.simple_tag(desks.open_to, name="national_desks")
register.simple_tag(seats.seat_of, name="assistance_seat")
register.simple_tag(board.waiting_for, name="assistance_due")


def _current(user: User, now: datetime, ahead: timedelta) -> QuerySet[Scenario]:
    """The scenarios around now in which the user's country or agency may have a part."""
    if user.agency is None:
        return Scenario.objects.none()
    chosen = Choice.objects.accepted().filter(application__country=user.agency.country_id)
    played = Run.objects.exclude(ended_at__lt=now - LINGERS)
    is_near = Q(ends_at__gte=now - LINGERS) | Q(phase_c_ends_at__gte=now - LINGERS)
    return Scenario.objects.filter(
        Q(pk__in=chosen.values("scenario")) | Q(exercise__coordination_centre=user.agency),
        Q(pk__in=played.values("scenario")) | is_near & Q(starts_at__lte=now + ahead),
        exercise__state=WaveExercise.State.ANNOUNCED,
    ).select_related("exercise")


@register.simple_tag
def national_news(user: User) -> list[dict[str, Any]]:
    now, news = timezone.now(), []
    for scenario in _current(user, now, PREPARATION):
        for desk in (each for each in desks.open_to(user, scenario) if each.is_own):
            if desk.run and desk.run.is_suspended:
                continue  # The players have been told to stop.
            if desk.run:
                due = [row for row in running_sheet.rows(desk, now) if row.is_due]
                news.append({"desk": desk, "due": due})
            elif desk.may_plan and not desk.entries.exists():
                news.append({"desk": desk, "is_unplanned": True})
    return news


@register.simple_tag
def assistance_news(user: User) -> list[dict[str, Any]]:
    now, news = timezone.now(), []
    for scenario in _current(user, now, timedelta()):
        seat = seats.seat_of(user, scenario)
        if seat is None or seat.party is None:
            continue
        due = board.waiting_for(seat)
        has_begun = scenario.runs.exists() or (scenario.phase_c_starts_at or now) <= now
        if not due and has_begun and seat.may_request and not seat.requests.exists():
            due = [phrase("When you know the damage, ask for international assistance.")]
        if due or seat.requests.filter(closed_at=None).exists():
            news.append({"seat": seat, "due": due})
    return news
