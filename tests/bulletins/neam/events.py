"""Small events on an invented map, so that tests of sequence and text need no geography."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

from bulletins.assessment import AppliedRule, Area, Assessment, PointForecast
from bulletins.content import Issuer, Measurement, Situation
from bulletins.earthquake import Earthquake
from bulletins.levels import Level, worst
from bulletins.regions import neam
from common.modes import Mode
from contacts.country_names import country_name

WATCH, ADVISORY, INFORMATION, NONE = Level
ORIGIN = datetime(2020, 10, 30, 11, 51, 27, tzinfo=UTC)
ISSUER = Issuer(
    name="NEAM Example Tsunami Watch Provider", short_name="EXA", reply_email="duty@example.org"
)


def earthquake(**changes):
    samos = Earthquake(time=ORIGIN, latitude=37.9, longitude=26.78, depth_km=21, magnitude=7.0)
    return replace(samos, **changes)


def area(key, level):
    """The key is "GR", or "FR:atlantic" for a country on two basins."""
    code, _, basin = key.partition(":")
    name = country_name(code)
    label = f"{name} ({basin.title()})" if basin else name
    return Area(
        key=key, country=code, country_name=name, label=label, level=level, distance_km=None
    )


def point(name, key, level, minutes, latitude=37.75, longitude=26.98):
    return PointForecast(
        name=name,
        country=key[:2],
        latitude=latitude,
        longitude=longitude,
        area=key,
        level=level,
        minutes=minutes,
    )


def assessment(levels, points=(), location="Dodecanese Islands, Greece", **changes):
    return Assessment(
        earthquake=earthquake(**changes),
        location=location,
        basin="mediterranean",
        inland_km=0,
        level=worst(levels.values()),
        rule=AppliedRule(matrix="invented", version=1, conditions="", outcome=()),
        areas=tuple(area(key, level) for key, level in levels.items()),
        points=tuple(points),
        cautions=(),
    )


def situation(levels=None, points=(), **changes):
    levels = levels or {"GR": WATCH, "IT": ADVISORY, "PT": INFORMATION}
    event = Situation(mode=Mode.LIVE, issuer=ISSUER, assessment=assessment(levels, points))
    return replace(event, **changes)


def communication_test(**changes):
    event = Situation(mode=Mode.TEST, issuer=ISSUER, countries={"TR": "Turkey", "GR": "Greece"})
    return replace(event, **changes)


def reading(**changes):
    kos = Measurement(
        gauge="Kos",
        country_name="Greece",
        latitude=36.9,
        longitude=27.29,
        time=ORIGIN + timedelta(minutes=40),
        amplitude_m=0.35,
        period_min=12,
    )
    return replace(kos, **changes)


def issue(event, *kinds, retracts=None):
    for kind in kinds:
        event = replace(
            event, history=(*event.history, neam.compose(event, kind, retracts=retracts))
        )
    return event


def last_text(event):
    issued_at = ORIGIN + timedelta(minutes=8)
    return neam.render(event.history[-1], number=len(event.history), issued_at=issued_at)


def last_words(event):
    return " ".join(last_text(event).split())


def last_lines(event):
    """Return the last bulletin's type lines, each with the names under it."""
    return [(each.type_line, *each.names) for each in neam.statements(event.history[-1])]


def in_force(event):
    return {each.key: each.level for each in event.history[-1].areas}
