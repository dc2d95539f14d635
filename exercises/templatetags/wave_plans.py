"""What a person's home page says of wave exercises."""

from datetime import timedelta
from typing import Any

from django import template
from django.utils import timezone

from contacts.models import User
from exercises.applications import participants, prefilling
from exercises.models.applications import Application
from exercises.models.wave_exercises import WaveExercise

register = template.Library()

HEADS_UP = timedelta(days=7)


@register.simple_tag
def waves_needing(user: User) -> dict[str, Any]:
    today = timezone.now().date()
    to_review, to_apply, near = [], [], []
    for exercise in WaveExercise.objects.concerning(user).open_on(today):
        waiting = exercise.applications.filter(state=Application.State.WAITING)
        if user.is_secretariat and (count := waiting.count()):
            to_review.append((exercise, count))
        if country := participants.country_to_apply_for(exercise, user):
            latest = prefilling.latest(exercise, country)
            is_returned = latest is not None and latest.state == Application.State.RETURNED
            if is_returned or (latest is None and today <= exercise.apply_by):
                to_apply.append((exercise, is_returned))
                continue
        if exercise.starts_on - today <= HEADS_UP:
            near.append(exercise)
    return {"to_review": to_review, "to_apply": to_apply, "near": near}
