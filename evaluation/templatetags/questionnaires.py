from typing import Any

from django import template
from django.db.models import Model, QuerySet
from django.utils import timezone

from contacts.models import User
from evaluation.models import Answer, Round

register = template.Library()


@register.simple_tag
def open_answers(user: User) -> QuerySet[Answer]:
    """Those that the user's agency owes, or has reopened and not submitted again."""
    drafts = Answer.objects.editable_by(user).open(timezone.now()).filter(is_draft=True)
    return drafts.select_related("round").defer("round__form_data").order_by("round__due_at")


@register.simple_tag
def questionnaires_about(subject: Model, user: User) -> dict[str, Any]:
    rounds = Round.objects.about(subject)
    own = Answer.objects.visible_to(user).filter(round__in=rounds, agency=user.agency_id or 0)
    return {
        "own": own.select_related("round"),
        "rounds": rounds.readable_by(user).with_counts(),
    }
