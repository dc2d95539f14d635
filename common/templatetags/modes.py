from django import template

from common.modes import Mode

register = template.Library()


@register.filter
def mode_name(mode: str) -> str:
    """``live``, ``exercise`` or ``test``, in the reader's language."""
    return Mode(mode).label.lower()
