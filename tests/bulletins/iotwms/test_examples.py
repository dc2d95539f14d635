"""Annexures 5 to 7 of the Service Definition. The centres' addresses are read from there too."""

import re
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from bulletins.content import Issuer, Kind, Measurement, OtherProvider
from bulletins.earthquake import Earthquake
from bulletins.regions import iotwms
from common.modes import Mode
from tests.bulletins.iotwms.series import Series, forecast, words, zone
from tests.reference import reference_file

MISREAD = {  # By the scanner.
    r"\(IOTWMS\) \.": "(IOTWMS).",
    r"\) :[-—]*": "):",
    r"\. (jsp|fr|0m)\b": r".\1",
    r"IOTWMS- TSP": "IOTWMS-TSP",
    r"\b(\d{4})(?:z|7z|72|7|2) (?=09 Feb)": r"\1Z ",
    r"7\.288S": "7.28S",
    r"7\.960N": "7.96N",
}
SLIPS = {  # Listed in docs/iotwms.md.
    r"(WEDNESDAY 09 FEBRUARY)(?! 2011)": r"\1 2011",
    r"sea level: it": "sea level; it",
    r"all\sThreatened": "all threatened",
    r"OBSERVERED": "OBSERVED",
    r"Monday 01\sMay": "Friday 01 May",
    r"TIMOR-\s": "TIMOR-",
}


def at(clock, day=9):
    return datetime(2011, 2, day, clock // 100, clock % 100, tzinfo=UTC)


NICOBAR = Earthquake(
    time=at(500), latitude=7.2, longitude=92.9, depth_km=10, magnitude=9.0, magnitude_type="Mwp"
)
JABAR = replace(
    NICOBAR, time=at(400, 7), latitude=-7.28, longitude=104.3, depth_km=20, magnitude=7.3
)
BALI = replace(
    NICOBAR, time=datetime(2015, 5, 1, tzinfo=UTC), latitude=-10, longitude=115.97, magnitude=8.9
)
PLACES = {NICOBAR: "Nicobar, India", JABAR: "Jabar, Indonesia", BALI: "South of Bali, Indonesia"}
# The examples show "Threat Passed" before the first wave is due, so T4 is put before the event.
ZONES = forecast(
    *(
        replace(
            zone(name, code, height), arrival=at(clock), last_exceedance=at(0 if passed else 1020)
        )
        for name, code, clock, height, passed in [
            ("Barisal", "BD", 816, 1.3, False),
            ("Kalbarri to North Cape", "AU", 1005, 2.4, False),
            ("Kutubdia Island", "BD", 752, 0.9, True),
            ("Christmas Island", "AU", 755, 0.9, True),
            ("Cocos Island", "AU", 718, 1.3, True),
        ]
    )
)


def readings(*rows):
    return tuple(
        Measurement(
            gauge=gauge, country_name=land, latitude=lat, longitude=lon, time=at(t), amplitude_m=m
        )
        for gauge, land, lat, lon, t, m in rows
    )


FIRST_WAVES = readings(
    ("Nicobar", "India", 12.34, 91.65, 520, 2.7), ("Padang", "Indonesia", -3.34, 93.42, 550, 1.3)
)
ALL_WAVES = readings(
    ("Campbell Bay", "Nicobar", 6.9, 93.74, 504, 11),
    ("Nancowry", "Nicobar", 7.96, 93.53, 515, 10),
    ("Port Blair", "Nicobar", 11.66, 92.76, 557, 6),
    ("Chennai", "India", 13.1, 80.3, 714, 4),
    ("Pondicherry", "India", 11.76, 79.79, 717, 4.3),
)


def example(title, end):
    """The text under a title, up to and including its end, with the known faults mended."""
    document = reference_file("standards/iotwms-service-definition-2022.txt").read_text()
    text = re.search(rf"(?s){title}:\s+(?:\(?Variable.*?(?:\)|red\n)\s+)?(.*?{end})", document)[1]
    for fault, mended in (MISREAD | SLIPS).items():
        text = re.sub(fault, mended, text)
    return re.sub(r"\AWEIO.*\s+", "", text)  # The GTS channel adds the heading.


def issuer_of(text):
    def lines(pattern):
        found = re.search(rf"(?s){pattern}", text)
        return tuple(filter(None, found[1].splitlines())) if found else ()

    def link(lead):
        return "".join(lines(rf"{lead}:\s+(http\S+)"))

    name = re.search(r"IOTWMS TSUNAMI SERVICE PROVIDER (\w+) \((\w+)\)", text)
    return Issuer(
        name=name[0],
        service_name=name[1],
        short_name=name[2],
        exchange_url=link("(?:available at|WEBSITE AT)"),
        public_url=link("available at"),
        status_url=link("found at"),
        contact=lines(r"(?:CONTACT INFORMATION\s+[^:]+|AVAILABLE FROM):(.*?)(?:END OF|\d\. TSUN)"),
        others=tuple(
            OtherProvider(name=other, exchange_url=url, public_url=url)
            for other, url in re.findall(r"IOTWMS-TSP (\w+): (http\S+)", text)
        ),
        other_systems=lines(r"OUTSIDE THE INDIAN OCEAN(.*?)END OF"),
    )


def told(issuer, earthquake, *steps, first_magnitude=None):
    """Issue an earthquake bulletin, and then a bulletin of each (kind, facts)."""
    series = Series(earthquake, issuer=issuer)
    assessment = replace(series.situation.assessment, location=PLACES[earthquake])
    if first_magnitude:
        series.revise(magnitude=first_magnitude).issue()
    series.learn(assessment=assessment)
    if not (first_magnitude and steps):
        series.issue(Kind.EARTHQUAKE)
    for kind, facts in steps:
        series.learn(**facts).issue(kind)
    return series.last


POTENTIAL = (Kind.POTENTIAL_THREAT, {"forecast": ZONES})
CONFIRMED = (Kind.CONFIRMED_THREAT, {"measurements": FIRST_WAVES})
STORIES = {
    "earthquake": lambda issuer: told(issuer, NICOBAR, first_magnitude=8.7),
    "no threat": lambda issuer: told(issuer, JABAR, (Kind.NO_THREAT, {"forecast": forecast()})),
    "potential": lambda issuer: told(issuer, NICOBAR, POTENTIAL, first_magnitude=8.7),
    "confirmed": lambda issuer: told(issuer, NICOBAR, POTENTIAL, CONFIRMED),
    "observed": lambda issuer: told(
        issuer, NICOBAR, POTENTIAL, CONFIRMED, (Kind.FINAL, {"measurements": ALL_WAVES})
    ),
    "unobserved": lambda issuer: told(issuer, NICOBAR, POTENTIAL, (Kind.FINAL, {})),
}


@pytest.mark.parametrize(
    ("title", "story", "number", "issued_at"),
    [
        ("EARTHQUAKE BULLETIN Example", "earthquake", 1, at(505)),
        ("NO THREAT BULLETIN Example", "no threat", 2, at(415, 7)),
        ("POTENTIAL THREAT BULLETIN Example", "potential", 2, at(515)),
        ("CONFIRMED THREAT BULLETIN Example", "confirmed", 4, at(555)),
        ("FINAL BULLETIN Example — Tsunami Observed", "observed", 9, at(1220)),
        ("FINAL BULLETIN Example — No Tsunami Observed", "unobserved", 9, at(1220)),
    ],
)
def test_each_exchange_example_is_reproduced(title, story, number, issued_at):
    text = example(f"EXCHANGE {title}", "END OF BULLETIN")
    if story == "unobserved":  # The template stands where its example departs from it.
        text = text.replace("all threatened", "all potentially-threatened")

    ours = iotwms.render(STORIES[story](issuer_of(text)), number=number, issued_at=issued_at)

    assert ours.split() == text.split()


@pytest.mark.parametrize(
    ("title", "story", "number", "clock"),
    [
        ("EARTHQUAKE BULLETIN Example", "earthquake", 1, 505),
        ("NO THREAT BULLETIN Example", "no threat", 2, 515),
        ("POTENTIAL THREAT BULLETIN Example", "potential", 2, 515),
        ("CONFIRMED THREAT BULLETIN Example", "confirmed", 3, 555),
        (r"FINAL TSUNAMI BULLETIN Example — Tsunami\sObserved", "observed", 9, 1220),
        (r"FINAL TSUNAMI BULLETIN Example — No Tsunami\sObserved", "unobserved", 9, 1220),
    ],
)
def test_each_public_example_is_reproduced(title, story, number, clock):
    text = example(f"PUBLIC {title}", "END OF BULLETIN")
    text = text.replace("INDONESIA has detected", "INDIA has detected")
    text = text.replace(  # The template stands where its example departs from it.
        "GENERATED.", "GENERATED and there MAY BE A THREAT TO SOME INDIAN OCEAN COUNTRIES."
    )
    public = iotwms.public_content(STORIES[story](issuer_of(text)), ())

    ours = iotwms.render_public(public, number=number, issued_at=at(clock))

    assert ours.split() == text.split()


def test_the_notification_example_is_reproduced():
    text = example("NOTIFICATION MESSAGE Example", "END OF NOTIFICATION MESSAGE")
    content = STORIES["potential"](issuer_of(text))

    assert iotwms.notification(content, number=2, issued_at=at(515)).split() == text.split()


@pytest.mark.parametrize(
    ("readers", "title", "end", "issued_at"),
    [
        (
            "centres",
            "EXCHANGE BULLETIN CANCELLATION MESSAGE Example",
            "END OF NOTIFICATION MESSAGE",
            at(529),
        ),
        ("public", "PUBLIC BULLETIN CANCELLATION MESSAGE Example", "END OF BULLETIN", at(529)),
        (
            "navarea",
            "NAVAREA BULLETIN CANCELLATION MESSAGE Template",
            "Here",
            datetime(2022, 11, 16, 12, 35, tzinfo=UTC),
        ),
    ],
)
def test_each_cancellation_example_is_reproduced(readers, title, end, issued_at):
    text = example(title, end)
    original = text.partition("ORIGINAL MESSAGE:")[2]

    ours = iotwms.cancellation(
        iotwms.Readers(readers), issuer_of(text), Mode.LIVE, [original], issued_at=issued_at
    )

    assert ours.split() == text.split()


@pytest.mark.parametrize(
    ("title", "kinds", "number", "minutes"),
    [
        ("POTENTIAL THREAT BULLETIN Template", [], 1, 16),
        ("CONFIRMED THREAT BULLETIN Template", [CONFIRMED], 2, 16),
        ("FINAL BULLETIN Template — Tsunami Observed", [CONFIRMED, (Kind.FINAL, {})], 13, 0),
        (r"FINAL BULLETIN Template — No Tsunami\sObserved", [(Kind.FINAL, {})], 13, 0),
    ],
)
def test_each_navarea_example_is_reproduced(title, kinds, number, minutes):
    text = example(f"NAVAREA {title}", r"ADVICES\.")
    zones = forecast(
        *(zone(country=code) for code in ("TL", "LK", "ZA", "MU", "MG", "ID", "FR", "AU"))
    )
    issuer = Issuer(name="JATWC", short_name="JATWC", service_name="Australia")
    content = told(issuer, BALI, (Kind.POTENTIAL_THREAT, {"forecast": zones}), *kinds)

    ours = iotwms.render_navarea(
        content, number=number, issued_at=BALI.time + timedelta(minutes=minutes)
    )

    assert words(ours) == words(text)
