from typing import Any

from django import template
from django.utils import timezone

from bulletins.forwarding import following
from bulletins.forwarding.offering import passable
from bulletins.forwarding.rules import forwarders
from bulletins.models import Bulletin
from contacts.models import User

register = template.Library()


@register.simple_tag
def forwarding_of(bulletin: Bulletin, user: User) -> dict[str, Any] | None:
    if user.agency is None or not forwarders.admits(user) or bulletin.event.is_rehearsal:
        return None
    forwards = user.agency.forwards.filter(bulletin__event=bulletin.event_id)
    boards = [following.board(each) for each in forwards.filter(bulletin=bulletin)]
    return {"boards": boards, "is_behind": not boards and forwards.exists()}


@register.simple_tag
def forwarding_news(user: User) -> dict[str, Any]:
    agency, now = user.agency, timezone.now()
    if agency is None or agency.country_id is None:
        return {}
    due = following.retractions_to_pass_on(agency, now) if forwarders.admits(user) else []
    return {
        "retractions": [each for each in due if passable(user).filter(pk=each.pk).exists()],
        "copies": following.received_by(agency, now) if agency.is_civil_protection else [],
    }
