import re

from django import template
from django.utils.html import format_html_join

register = template.Library()


@register.filter
def in_parts(address: str) -> str:
    """Let a line break only between an address's words, and add no mark that could be copied."""
    parts = re.split(r"(?<=[@/])|(?=[._-])", address)
    return format_html_join("", '<span class="part">{}</span>', ((part,) for part in parts if part))
