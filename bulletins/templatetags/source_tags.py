from django import template

from bulletins.content import Relation
from bulletins.sources import joining

register = template.Library()
register.simple_tag(joining.offers, name="series_offers")


@register.simple_tag
def relations() -> list[Relation]:
    return list(Relation)
