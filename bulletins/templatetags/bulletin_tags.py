from django import template

from bulletins.models import Bulletin
from bulletins.regions.neam import Statement

register = template.Library()


@register.filter
def statements(bulletin: Bulletin) -> tuple[Statement, ...]:
    return bulletin.event.rules.statements(bulletin.content)
