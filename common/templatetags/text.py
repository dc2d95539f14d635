import re

from django import template

from common.phrases import translated

register = template.Library()
register.filter(translated)

CONTROL_PICTURES = 0x2400


@register.filter
def visible_controls(text: str) -> str:
    """Show a telegraph message's control characters, such as ␁ and ␃, as signs."""
    lines = re.sub(r"\r+\n", "\n", text)
    return re.sub(r"[\0-\x08\x0b-\x1f]", lambda found: chr(CONTROL_PICTURES + ord(found[0])), lines)
