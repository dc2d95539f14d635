from typing import Any

from django import template
from django.utils import timezone

from contacts.models import User
from evaluation.models.debriefs import Improvement
from evaluation.wave_evaluation import overview
from exercises.models.wave_exercises import WaveExercise

register = template.Library()


@register.simple_tag
def evaluation_of(exercise: WaveExercise, user: User) -> dict[str, Any]:
    return overview.summary(exercise, user)


@register.simple_tag
def evaluation_news(user: User) -> dict[str, Any]:
    owned = Improvement.objects.published().open().filter(owner=user.agency_id or 0)
    return {
        "steps": overview.next_steps(user, timezone.now()),
        "actions": owned.select_related("exercise"),
    }


@register.filter
def standing(improvement: Improvement) -> str:
    return improvement.standing_on(timezone.now().date())
