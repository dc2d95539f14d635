"""What a person's home page says of the service."""

from typing import Any

from django import template
from django.utils import timezone

from contacts.models import User
from evaluation.models import Round
from evaluation.models.post_event import PostEventAssessment
from evaluation.models.service_notices import ServiceNotice
from evaluation.service_notices import outages

register = template.Library()


@register.simple_tag
def service_news(user: User) -> dict[str, Any]:
    now, notices = timezone.now(), ServiceNotice.objects.select_related("provider__agency")
    planned = notices.run_by(user).filter(expected_end__isnull=False, withdrawn_at=None)
    return {
        "interrupting": notices.visible_to(user).interrupting(),
        "due": planned.filter(began_at=None, starts_at__lte=now),
        "outages": outages.unexplained(user.provider, now) if user.provider else [],
    }


@register.simple_tag
def assessments_needing(user: User) -> dict[str, Any]:
    if not user.is_secretariat:
        return {}
    due = Round.objects.filter(form=PostEventAssessment.FORM, due_at__lt=timezone.now())
    rows = PostEventAssessment.objects.all()
    return {
        "proposed": rows.filter(state=PostEventAssessment.State.PROPOSED),
        "unreported": rows.filter(pk__in=due.values("subject_id"), report=None),
    }
