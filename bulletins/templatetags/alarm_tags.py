from django import template

from contacts.accounts.two_factor import has_device
from contacts.models import User

register = template.Library()


@register.filter
def keeps_watch(user: object) -> bool:
    """Not before two-factor sign-in is set up: each poll would lead there, and renew the secret."""
    if not (isinstance(user, User) and user.provider):
        return False
    return not user.needs_two_factor or has_device(user)
