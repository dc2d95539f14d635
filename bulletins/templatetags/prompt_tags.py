from django import template
from django.utils import timezone

from bulletins.models import Event
from bulletins.prompts import due
from contacts.models import User

register = template.Library()


@register.simple_tag
def prompts_for_event(event: Event) -> list[due.Prompt]:
    return due.for_event(event, timezone.now())


@register.simple_tag
def prompts_for_operator(user: User) -> list[due.Prompt]:
    return due.for_operator(user, timezone.now())
