"""Reasons to doubt that a position is the one that was meant."""

from common.phrases import Words, phrase
from contacts.country_names import country_words
from contacts.forecast_points import shore
from contacts.forecast_points.positions import Position
from forecast import coasts
from forecast.basins import FURTHEST_INLAND_KM, NEAM_BASINS

# The centre of a port is seldom further than this from its water.
INLAND_KM = 5
# Outside NEAM there is only the sea mask, which closes narrow estuaries.
INLAND_BY_MASK_KM = 10
# Roadsteads, lighthouses and most rocks too small for the map lie within this of a mapped shore.
OFFSHORE_KM = 15
# Near a border, the nearest coast may well be the neighbour's.
BORDER_KM = 15
OFFSHORE_SITE_KM = 1000


def doubt(position: Position, country: str, known: shore.Coasts) -> Words:
    """Say what is odd about a position, if anything. ``country`` may be empty."""
    if _is_offshore_site(position, country, known):
        return ""
    return _off_the_shore(position) or _abroad(position, country, known)


def _is_offshore_site(position: Position, country: str, known: shore.Coasts) -> bool:
    """A site in the open sea is picked on whole or half degrees, which a slip seldom gives."""
    is_round = all(degrees % 0.5 == 0 for degrees in position) and any(position)
    if not (is_round and shore.is_at_sea(position)):
        return False
    return not known.knows(country) or known.km_to(country, position) <= OFFSHORE_SITE_KM


def _off_the_shore(position: Position) -> Words:
    place = coasts.locate(*position)
    if place.inland_km == 0:
        if shore.nearest_shore(position, OFFSHORE_KM):
            return ""
        if shore.km_to_coastline(position) <= OFFSHORE_KM:
            return ""
        return phrase(
            "{position} is at sea, more than {offshore_km} km from any land on the map. "
            "That may be right for a rock or an offshore site.",
            position=position,
            offshore_km=OFFSHORE_KM,
        )
    limit = INLAND_KM if place.basin in NEAM_BASINS else INLAND_BY_MASK_KM
    if place.inland_km <= limit or shore.km_to_coastline(position) <= limit:
        return ""
    unreached = (
        phrase(", so it would get no arrival time") if place.inland_km > FURTHEST_INLAND_KM else ""
    )
    return phrase(
        "{position} is {inland_km} km inland{unreached}.",
        position=position,
        inland_km=f"{place.inland_km:.0f}",
        unreached=unreached,
    )


def _abroad(position: Position, country: str, known: shore.Coasts) -> Words:
    found = known.country_at(position)
    if not country or found == country or not (found or known.knows(country)):
        return ""
    if known.km_to(country, position) <= BORDER_KM:
        return ""
    if found:
        return phrase(
            "{position} is on a coast that is reported under {found}.",
            position=position,
            found=country_words(found),
        )
    return phrase(
        "{position} is far from any coast that is reported under {country}.",
        position=position,
        country=country_words(country),
    )
