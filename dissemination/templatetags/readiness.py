"""Readiness on pages that belong to other apps: the agency page and the home page."""

from typing import Any

from django import template
from django.utils import timezone

from contacts.channels import Channel
from contacts.models import Agency, User
from contacts.proving import addresses, reviews
from dissemination.readiness import conditions, findings

register = template.Library()


@register.simple_tag
def address_panel(agency: Agency, user: User, manages: bool) -> dict[str, Any]:
    now = timezone.now()
    sends = user.provider and agency.subscriptions.filter(provider=user.provider).exists()
    return {
        "standings": conditions.of_agency(agency, now),
        "shows_causes": manages or sends,
        "askable": addresses.askable_channels() if manages else [],
        "secrets": _webhook_secrets(agency) if manages else {},
        "is_due": reviews.is_due(agency, now),
    }


@register.simple_tag
def home_readiness(user: User) -> dict[str, Any]:
    if user.agency is None:
        return {}
    now = timezone.now()
    concerned = user.is_secretariat or user.agency.country_id
    rows = findings.survey(findings.countries_for(user), now) if concerned else []
    return {
        "is_due": user.acts_for_agency and reviews.is_due(user.agency, now),
        "rows": rows,
        "grades": findings.count_grades(rows),
        "gaps": findings.count_gaps(rows),
    }


def _webhook_secrets(agency: Agency) -> dict[str, str | None]:
    from dissemination.channels.webhook import secret_for

    hooks = agency.addresses.filter(channel=Channel.WEBHOOK)
    return {hook.value: secret_for(agency.pk, hook.value) for hook in hooks}
