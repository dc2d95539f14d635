"""An Indian Ocean event and its bulletins, without a database."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta
from functools import cache

from bulletins.content import (
    Dispatch,
    Issuer,
    Measurement,
    OtherProvider,
    Situation,
    ThreatenedZone,
    ThreatForecast,
)
from bulletins.earthquake import Earthquake
from bulletins.regions import iotwms
from common.modes import Mode
from forecast.member_states import IOTWMS_MEMBER_STATES

ORIGIN = datetime(2012, 4, 11, 8, 38, tzinfo=UTC)
SUMATRA = Earthquake(
    time=ORIGIN, latitude=2.33, longitude=93.06, depth_km=20, magnitude=8.6, magnitude_type="Mw"
)
HONSHU = replace(SUMATRA, latitude=38.3, longitude=142.4)
ISSUER = Issuer(
    name="IOTWMS TSUNAMI SERVICE PROVIDER ALPHA (ATWC)",
    short_name="ATWC",
    service_name="Alpha",
    exchange_url="https://alpha.example/Exchange/",
    public_url="https://alpha.example/public/",
    status_url="https://alpha.example/public/status/",
    contact=("Alpha Tsunami Warning Centre", "Email: duty@alpha.example"),
    others=(
        OtherProvider(
            name="Beta", exchange_url="https://beta.example/x/", public_url="https://beta.example/"
        ),
    ),
)
assess = cache(iotwms.assess)


def after(minutes):
    return ORIGIN + timedelta(minutes=minutes)


def zone(name="Galle", country="LK", height=1.3, t2=120, t4=300, **more):
    return ThreatenedZone(
        name=name,
        country=country,
        country_name=IOTWMS_MEMBER_STATES[country],
        max_beach_m=height,
        arrival=after(t2),
        last_exceedance=None if t4 is None else after(t4),
        **more,
    )


def forecast(*zones, **more):
    return ThreatForecast(zones=zones, **more)


def reading(gauge="Sabang", amplitude=0.3, minutes=60, **more):
    values = {"country_name": "Indonesia", "latitude": 5.83, "longitude": 95.33} | more
    return Measurement(gauge=gauge, time=after(minutes), amplitude_m=amplitude, **values)


class Series:
    def __init__(self, earthquake=SUMATRA, source=None, **facts):
        facts = {"mode": Mode.LIVE, "issuer": ISSUER, "now": after(5)} | facts
        self.situation = Situation(assessment=assess(earthquake, source=source), **facts)

    def learn(self, **facts):
        self.situation = replace(self.situation, **facts)
        return self

    def revise(self, **parameters):
        earthquake = replace(self.situation.assessment.earthquake, **parameters)
        return self.learn(assessment=assess(earthquake))

    @property
    def kinds(self):
        return iotwms.next_kinds(self.situation)

    @property
    def last(self):
        return self.situation.history[-1]

    @property
    def stamp(self):
        return {"number": len(self.situation.history), "issued_at": self.situation.now}

    def issue(self, kind=None, **more):
        before = self.situation
        content = iotwms.compose(before, kind or self.kinds[0], **more)
        self.learn(history=(*before.history, content))
        sent = Dispatch(issued_at=before.now, text=self.notification)
        return self.learn(dispatches=(*before.dispatches, sent))

    @property
    def exchange(self):
        return iotwms.render(self.last, **self.stamp)

    @property
    def notification(self):
        return iotwms.notification(self.last, **self.stamp)

    @property
    def navarea(self):
        return iotwms.render_navarea(self.last, **self.stamp)

    def public(self, *statuses):
        return iotwms.render_public(iotwms.public_content(self.last, statuses), **self.stamp)


def threatened(*zones, **facts):
    """A series whose potential threat bulletin went out 15 minutes after the earthquake."""
    return (
        Series(**facts).issue().learn(forecast=forecast(*zones or [zone()]), now=after(15)).issue()
    )


def words(text):
    return " ".join(text.split())
