from django import template
from django.utils import timezone

from bulletins.public import announcing
from contacts.models import User

register = template.Library()


@register.simple_tag
def announcements_called_for(user: User) -> list[announcing.Announcement]:
    return announcing.called_for_from(user, timezone.now()) if user.provider else []
