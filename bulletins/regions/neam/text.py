"""A bulletin as the text message of Users Guide §4.7. The words are in ``wording/``."""

import re
from collections.abc import Iterable
from datetime import datetime
from itertools import product
from pathlib import Path

from bulletins.content import Content, Kind
from bulletins.levels import Level
from bulletins.regions.figures import WIDTH, typed
from bulletins.regions.neam.figures import full_time, parameters
from bulletins.regions.neam.tables import arrival_rows, measurement_rows
from bulletins.regions.neam.type_lines import area_names, statements
from bulletins.regions.wording import engine
from common.modes import Mode
from common.plain_text import wrap

_TITLES = {
    Mode.LIVE: "TSUNAMI MESSAGE",
    Mode.EXERCISE: "TSUNAMI EXERCISE MESSAGE",
    Mode.TEST: "TSUNAMI COMMUNICATION TEST MESSAGE",
}
_ALERTS = (Level.WATCH, Level.ADVISORY)


def render(content: Content, *, number: int, issued_at: datetime) -> str:
    """Return the message: upper-case ASCII, in lines of at most 69 characters."""
    return fill(wording_context(content, number, issued_at))


def fill(context: dict[str, object]) -> str:
    text = engine(Path(__file__).with_name("wording")).render_to_string("message.txt", context)
    lines = [part for line in text.splitlines() for part in fit(line)]
    return re.sub(r"\n{3,}", "\n\n", "\n".join(lines)).strip() + "\n"


def fit(line: str) -> list[str]:
    return wrap(line, WIDTH, indent="  ")


def subject(content: Content, *, number: int) -> str:
    parts = [_first_line(content, number)]
    if content.mode != Mode.TEST:  # Its subject is prescribed: CTE Manual, Annex I.
        parts.append(statements(content)[0].type_line)
    if content.retracts is not None:
        parts.append(f"RETRACTION OF {content.retracts:03}")
    if content.earthquake:
        parts.append(f"M{parameters(content.earthquake).magnitude} {typed(content.location)}")
    return " - ".join(parts)


def _first_line(content: Content, number: int) -> str:
    return f"{_TITLES[content.mode]} NUMBER {number:03}"


def wording_context(content: Content, number: int, issued_at: datetime) -> dict[str, object]:
    """Everything that a user typed passes through ``typed`` on its way in here."""
    issuer = content.issuer
    levels = {area.level for area in content.areas}
    previous = {area.previous for area in content.areas}
    return {
        "kind": str(content.kind),
        "mode": str(content.mode),
        "first_line": _first_line(content, number),
        "issuer": wrap(typed(issuer.name), WIDTH)[0],  # The header has three lines, always.
        "issuer_short": typed(issuer.short_name),
        "reply_email": typed(issuer.reply_email),
        "reply_fax": typed(issuer.reply_fax),
        "has_questionnaire": content.has_questionnaire,
        "issued_at": full_time(issued_at),
        "statements": [(each.type_line, _listed(each.names)) for each in statements(content)],
        "earthquake": content.earthquake and parameters(content.earthquake),
        "location": typed(content.location),
        "revised": content.revised,
        "confirmed": content.confirmed,
        "reassessed": content.reassessed,
        "alerts": [level.upper() for level in _ALERTS if level in levels],
        "closed_alerts": [level.upper() for level in _ALERTS if level in previous],
        "some_area_has_information": Level.INFORMATION in levels,
        "changes": _changes(content),
        "has_points": bool(content.points),
        "arrivals": arrival_rows(content),
        "measurements": bool(content.measurements),
        "gauge_rows": measurement_rows(content),
        "some_gauge_is_quiet": not all(each.shows_tsunami for each in content.measurements),
        "some_gauge_shows_tsunami": any(each.shows_tsunami for each in content.measurements),
        "first_withdrawn": f"{content.retracts:03}" if content.retracts else "",
        "last_withdrawn": f"{number - 1:03}",
        "all_withdrawn": content.level == Level.NONE,
    }


def _changes(content: Content) -> list[tuple[str, str, str]]:
    """Return (before, now, areas) for each change of alert while one stays in force."""
    if content.kind not in (Kind.ONGOING, Kind.RETRACTION) or not content.level.is_alert:
        return []

    def alert(level: Level) -> str:
        return level.upper() if level.is_alert else ""

    changes = []
    for now, before in product(("WATCH", "ADVISORY", ""), repeat=2):
        areas = [a for a in content.areas if (alert(a.previous), alert(a.level)) == (before, now)]
        if areas and before != now:
            changes.append((before, now, _listed(area_names(areas, content))))
    return changes


def _listed(names: Iterable[str]) -> str:
    """Join names with ellipses, so that a line breaks only between two names."""
    # Between two ellipses, the name "TSUNAMI WATCH" would read as a type line.
    words = (typed(name).replace("TSUNAMI ", "TSUNAMI-").split() for name in names)
    glue = "\N{NO-BREAK SPACE}"
    return f"{glue}... ".join(glue.join(name) for name in words if name)
