from collections.abc import Sequence

from django import template

from bulletins.briefing import is_unassessed
from bulletins.content import Kind
from bulletins.levels import Level
from bulletins.models import Bulletin, Event
from bulletins.regions import Statement
from bulletins.regions.traits import TRAITS, Traits
from contacts.models import Provider

register = template.Library()


@register.filter
def statements(bulletin: Bulletin) -> Sequence[Statement]:
    return bulletin.event.rules.statements(bulletin.content)


@register.filter
def tone(statement: Statement, bulletin: Bulletin) -> Level:
    """The level whose colour it has. Green must not stand for a threat that is not known."""
    is_unknown = bulletin.kind == Kind.EARTHQUAKE or is_unassessed(
        bulletin.content, statement.areas
    )
    return Level.NONE if is_unknown and not statement.level.is_alert else statement.level


@register.filter
def level_name(bulletin: Bulletin, event: Event) -> str:
    """What the event's region calls the bulletin's level; empty for the usual word."""
    return event.traits.level_name(Level(bulletin.level), bulletin.kind)


@register.filter
def padded(number: int, event: Event) -> str:
    """Unlike ``Bulletin.padded_number`` it needs no query for each row of a list of events."""
    return str(number).zfill(event.traits.digits)


@register.filter
def traits(provider: Provider) -> Traits:
    return TRAITS[provider.region]


@register.filter
def regional(provider: Provider, part: str) -> str:
    """The template of a part of a page that each region has in its own way."""
    return f"bulletins/regions/{provider.region}/{part}.html"


@register.filter
def is_for_the_rest(statement: Statement, bulletin: Bulletin) -> bool:
    """Whether nothing is set or lifted on these coasts, so that a page need not name them.

    An all-embracing “no threat” would also take in the coasts that the forecast leaves out.
    """
    forecast = bulletin.content.forecast
    if forecast and forecast.unassessed and not is_unassessed(bulletin.content, statement.areas):
        return False
    return not any(area.level.is_alert or area.previous.is_alert for area in statement.areas) and (
        statement.level == Level.INFORMATION
    )
