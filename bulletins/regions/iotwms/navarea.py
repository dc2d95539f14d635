"""The bulletins of Annexure 7, for the coordinators of navigational warnings."""

from datetime import datetime

from bulletins.content import Content, Kind
from bulletins.regions.figures import typed
from bulletins.regions.iotwms.figures import long_moment, moment
from bulletins.regions.iotwms.headlines import headline
from bulletins.regions.iotwms.sequence import THREATS
from bulletins.regions.iotwms.text import MARKS, event_context, fill, service_name, subject_line

# Model-labelled: the NAVAREAs that each Member State's Indian Ocean coasts lie in or border on.
_COUNTRIES = {
    "VII": "FR MG MZ ZA KM",
    "VIII": "BD FR GB IN KE LK MM MU MV SC SO TZ",
    "IX": "AE DJ IR OM PK SO YE",
    "X": "AU TL",
    "XI": "ID MY SG TH TL",
}
_SEAS = {
    "EAST": "AU ID MY SG TH TL",
    "NORTH": "BD GB IN LK MM MV",
    "NORTHWEST": "AE DJ IR OM PK YE",
    "SOUTHWEST": "FR MG MZ ZA",
    "WEST": "KE KM MU SC SO TZ",
}
_TERRITORIES = ("FR", "GB")


def has_navarea(content: Content) -> bool:
    """Threats have one, and so has whatever ends a threat that the coordinators were told of."""
    if content.kind == Kind.NO_THREAT:
        return any(area.previous.is_alert for area in content.areas)
    return content.kind in (*THREATS, Kind.FINAL) and bool(content.ever_threatened)


def navareas(content: Content) -> tuple[str, ...]:
    """Those with a coast that is or was under threat, so that each hears the end of it."""
    return _touched(_COUNTRIES, content)


def _touched(groups: dict[str, str], content: Content) -> tuple[str, ...]:
    countries = set(content.ever_threatened)
    is_known = countries <= {code for codes in groups.values() for code in codes.split()}
    return tuple(
        name for name, codes in groups.items() if countries & set(codes.split()) or not is_known
    )


def render_navarea(content: Content, *, number: int, issued_at: datetime) -> str:
    context = event_context(content, number, issued_at) | {
        "navareas": [f"NAVAREA\N{NO-BREAK SPACE}{name}" for name in navareas(content)],
        "seas": [f"{sea} INDIAN OCEAN" for sea in _touched(_SEAS, content)],
        "time": long_moment(issued_at) if content.kind in THREATS else moment(issued_at),
        "is_forecast": bool(content.forecast and content.forecast.zones),
        "countries": [
            typed(area.label) + (" (INDIAN OCEAN TERRITORIES)" if area.key in _TERRITORIES else "")
            for area in content.areas
            if area.level.is_alert
        ],
    }
    return fill("navarea.txt", context)


def navarea_subject(content: Content, *, number: int) -> str:
    first_line = (
        f"TSP {service_name(content.issuer)} TSUNAMI {MARKS[content.mode]}BULLETIN "
        f"NUMBER {number} FOR NAVAREA {', '.join(navareas(content))}"
    )
    return subject_line(first_line, content, headline(content))
