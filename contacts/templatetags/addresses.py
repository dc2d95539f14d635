import re

from django import template
from django.utils.html import format_html_join

from contacts.channels import Channel

register = template.Library()


@register.filter
def channel_label(channel: str) -> str:
    """For long lists: ``get_channel_display`` translates every choice each time it is called."""
    return str(Channel(channel).label)


@register.filter
def in_parts(address: str) -> str:
    """Let a line break only between an address's words, and add no mark that could be copied."""
    parts = re.split(r"(?<=[@/])|(?=[._-])", address)
    return format_html_join("", '<span class="part">{}</span>', ((part,) for part in parts if part))
