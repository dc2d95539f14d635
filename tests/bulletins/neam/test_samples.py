"""Every sample message of Users Guide §4.10, reproduced from its inputs.

Words are compared, not line breaks. Every other difference is one of ``SLIPS``.
"""

import re
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from functools import cache

import pytest

from bulletins.content import Issuer, Kind, Situation
from bulletins.regions.neam import compose, render
from common.modes import Mode
from contacts.country_names import country_name
from tests.bulletins.neam.events import (
    ADVISORY,
    INFORMATION,
    WATCH,
    assessment,
    issue,
    point,
    reading,
)
from tests.reference import reference_file

NEAR = ["MA:atlantic", "PT", "ES:atlantic"]
FAR = ["FR:atlantic", "IE", "GB"]
OTHER_SEAS = [
    *("AL", "DZ", "BA", "BG", "HR", "CY", "EG", "GE", "GR", "IL", "IT", "LB", "LY", "MT", "ME"),
    *("PS", "RO", "RU", "SI", "SY", "TN", "TR", "UA"),
    *("FR:mediterranean", "MA:mediterranean", "ES:mediterranean"),
]
ORIGIN = datetime(2014, 11, 1, 9, 40, tzinfo=UTC)

# The magnitude, and the levels of the near and the far Atlantic coasts.
TYPE_1, TYPE_2 = (8.5, WATCH, WATCH), (7.7, WATCH, ADVISORY)
ADVISED, INFORMED = (7.2, ADVISORY, ADVISORY), (6.7, INFORMATION, INFORMATION)
SAMPLES = {
    "Tsunami Watch Initial – Type 1": (TYPE_1, Kind.INITIAL),
    "Tsunami Watch Supplement Type 1": (TYPE_1, Kind.ONGOING),
    "End of Tsunami Watch Type 1": (TYPE_1, Kind.END),
    "Tsunami Watch Cancellation Type 1": (TYPE_1, Kind.CANCELLATION),
    "Tsunami Watch Initial – Type 2": (TYPE_2, Kind.INITIAL),
    "Tsunami Watch Supplement Type 2²": (TYPE_2, Kind.ONGOING),
    "End of Tsunami Watch Type 2": (TYPE_2, Kind.END),
    "Tsunami Watch Cancellation Type 2": (TYPE_2, Kind.CANCELLATION),
    "Tsunami Advisory Initial": (ADVISED, Kind.INITIAL),
    "Tsunami Advisory Supplement": (ADVISED, Kind.ONGOING),
    "End of Tsunami Advisory": (ADVISED, Kind.END),
    "Tsunami Advisory Cancellation": (ADVISED, Kind.CANCELLATION),
    "Tsunami Information": (INFORMED, Kind.INFORMATION),
    "Tsunami Communication Test": (None, Kind.TEST),
}
EARLIER = {
    Kind.ONGOING: [Kind.INITIAL],
    Kind.END: [Kind.INITIAL, Kind.ONGOING],
    Kind.CANCELLATION: [Kind.INITIAL],
}

OTHER_SEAS_LINE = (
    "... TSUNAMI INFORMATION ... THIS ALERT APPLIES TO ALBANIA ... ALGERIA ... BOSNIA AND "
    "HERZEGOVINA ... BULGARIA ... CROATIA ... CYPRUS ... EGYPT ... FRANCE (MEDITERRANEAN) ... "
    "GEORGIA ... GREECE ... ISRAEL ... ITALY ... LEBANON ... LIBYA ... MALTA ... MONTENEGRO ... "
    "MOROCCO (MEDITERRANEAN) ... PALESTINE ... ROMANIA ... RUSSIA ... SLOVENIA ... "
    "SPAIN (MEDITERRANEAN) ... SYRIA ... TUNISIA ... TURKEY ... UKRAINE "
)
ATLANTIC_LIST = (
    "FRANCE (ATLANTIC) ... IRELAND ... MOROCCO (ATLANTIC) ... PORTUGAL ... SPAIN (ATLANTIC) ... "
    "UNITED KINGDOM "
)


@dataclass(frozen=True)
class Slip:
    why: str
    samples: str  # Matches the titles of the samples that may have it.
    printed: str  # A pattern.
    correct: str  # A name in braces stands for that evaluation statement of §4.7.6.


SLIPS = [
    # Typing, and the scan.
    Slip("en dashes", "", "–", "-"),
    Slip("no space beside an ellipsis", "", r"(?<=WATCH|ISORY|GOING)\.\.\.", " ..."),
    Slip("no space beside an ellipsis", "End.*Type 2", r"\.\.\.UNITED", "... UNITED"),
    Slip("a misspelling", "", "PORUGAL", "PORTUGAL"),
    Slip("a word cut short", "Supplement Type 2", "NOV W ", "NOV WATCH "),
    Slip("a footnote inside the header", "Supplement Type 2", r"² Note .*? avoid\. ", ""),
    Slip("a time with no Z", "Information", "AT 0947 ", "AT 0947Z "),
    Slip("list bullets", "Test", r"- (\d) - ", r"\1 - "),
    Slip("the centre's name hyphenated", "Test", "NEAM ?- TSUNAMI", "NEAM TSUNAMI"),
    Slip("a line break after a hyphen", "Test", "NEAM- TWP", "NEAM-TWP"),
    # An advisory called a watch.
    Slip("an advisory called a watch", "Advisory", "THE WATCH AREA", "THE ADVISORY AREA"),
    Slip("an advisory called a watch", "Advisory Canc", "OF TSUNAMI WATCH", "OF TSUNAMI ADVISORY"),
    # Against §4.7.
    Slip("§4.7.2 has THIS ALERT", "Initial", "THIS INFORMATION APPLIES", "THIS ALERT APPLIES"),
    Slip(
        "§4.7.7 has another heading",
        "Initial|Supplement",
        "LOCATION ?, FORECAST POINT COORDINATES, ARRIVAL TIME, ALERT LEVEL",
        "LOCATION FORECAST POINT COORDINATES ARRIVAL TIME LEVEL",
    ),
    Slip(
        "§4.7.9 keeps the information line in later messages",
        "Supplement|End|Cancellation",
        "(?=THIS MESSAGE IS ISSUED AS ADVICE)",
        OTHER_SEAS_LINE,
    ),
    Slip("§4.7.9 gives a test no schedule", "Test", " THIS WILL BE THE FINAL .*", ""),
    Slip(
        "an advisory's evaluation that §4.7.6 does not have",
        "Initial – Type 2",
        "EVALUATION OF TSUNAMI ADVISORY .*? EPICENTER",
        "{Tsunami Advisory Initial}",
    ),
    Slip(
        "an advisory's evaluation that §4.7.6 does not have",
        "Supplement Type 2",
        r"EVALUATION OF TSUNAMI ADVISORY .*? POSSIBILITY\.",
        "{Tsunami Advisory Supplement}",
    ),
    Slip("§4.7.6 has THIS MESSAGE", "Initial", "THIS WATCH IS BASED", "THIS MESSAGE IS BASED"),
    Slip(
        "an ended advisory that can still strike",
        "End.*Type 2",
        r"(EVALUATION OF TSUNAMI WATCH)(.*?) EVALUATION OF TSUNAMI ADVISORY .*? POSSIBILITY\.",
        r"\1 AND ADVISORY\2",
    ),
    # Lists that disagree with the rest of their own message or sequence.
    Slip(
        "a coast left out",
        "Initial",
        r"(?<=EGYPT \.\.\. )(FRANCE \.\.\. )?GEORGIA",
        "FRANCE (MEDITERRANEAN) ... GEORGIA",
    ),
    Slip(
        "a coast left out",
        "Initial",
        r"(MONTENEGRO \.\.\.) PAL",
        r"\1 MOROCCO (MEDITERRANEAN) ... PAL",
    ),
    Slip(
        "a coast left out", "Initial", r"(SLOVENIA \.\.\.) SYR", r"\1 SPAIN (MEDITERRANEAN) ... SYR"
    ),
    Slip(
        "advised countries also informed",
        "Advisory Initial",
        r"(ITALY|UKRAINE) \.\.\. (IRELAND|UNITED KINGDOM)",
        r"\1",
    ),
    Slip(
        "France and Britain have advisory points, and an end, but no advisory",
        "Advisory (Initial|Supplement|Cancellation)",
        r"IRELAND \.\.\. MOROCCO \(ATLANTIC\) \.\.\. PORTUGAL \.\.\. SPAIN \(ATLANTIC\) \.\.\. ",
        ATLANTIC_LIST,
    ),
    Slip(
        "whole countries ended, where only their Atlantic coasts were advised",
        "End of Tsunami Advisory",
        r"FRANCE \.\.\. IRELAND .*? KINGDOM ",
        ATLANTIC_LIST,
    ),
]


@cache
def section(start, end):
    """Return the words under each title, which is a line that starts in mixed case."""
    guide = reference_file("standards/neam-operational-users-guide-2011.txt").read_text("utf-8")
    text = guide.rpartition(f"\n{start}\n")[2].partition(f"\n{end}")[0]
    parts = re.split(r"(?m)^((?:End of )?Tsunami [A-Z][a-z].*)$", text)
    return {
        title: " ".join(body.split()) for title, body in zip(parts[1::2], parts[2::2], strict=True)
    }


def samples():
    return section("4.10 SAMPLE TSUNAMI MESSAGES", "ANNEX I")


def corrected(title, slips):
    evaluations = section("4.7.6 Evaluation Statement (ES)", "4.7.7")
    words = samples()[title]
    for slip in slips:
        if re.search(slip.samples, title):
            words = re.sub(slip.printed, slip.correct.format_map(evaluations), words)
    return words


def at(clock):
    return ORIGIN.replace(hour=int(clock[:2]), minute=int(clock[2:]))


def event_of(title, words):
    """Build a sample's inputs. Names, positions, times and readings come from the sample."""
    scenario, _ = SAMPLES[title]
    issuer = Issuer(name=re.search(r"\d{3} (.*?) ISSUED AT", words)[1], short_name="NEAM-TWP")
    if scenario is None:
        email, fax = re.search(r"EMAIL - (\S+) TELEFAX - (\S+)", words).groups()
        return Situation(
            mode=Mode.TEST,
            issuer=replace(issuer, reply_email=email, reply_fax=fax),
            countries={key[:2]: country_name(key[:2]) for key in NEAR + FAR + OTHER_SEAS},
        )
    magnitude, near, far = scenario
    levels = dict.fromkeys(OTHER_SEAS, INFORMATION)
    levels |= dict.fromkeys(NEAR, near) | dict.fromkeys(FAR, far)
    keys = {country_name(key[:2]).upper(): key for key in NEAR + FAR}
    row = rf"({'|'.join(keys)}) - ([A-Z ]+) ([\d.]+)N ([\d.]+)W (\d{{4}})Z "
    points = [
        point(
            name,
            keys[country],
            levels[keys[country]],
            (at(clock) - ORIGIN).seconds / 60,
            float(north),
            -float(west),
        )
        for country, name, north, west, clock in re.findall(row + "01 NOV", words)
    ]
    readings = [
        reading(
            gauge=name,
            country_name=country,
            latitude=float(north),
            longitude=-float(west),
            time=at(clock),
            amplitude_m=float(metres),
            period_min=float(period),
        )
        for country, name, north, west, clock, metres, period in re.findall(
            row + r"([\d.]+)M (\d+)MIN", words
        )
    ]
    quake = {"time": ORIGIN, "latitude": 35.9, "longitude": -10.22, "depth_km": 30}
    # Sorted by name, so that the order of the tables is the composer's work.
    points.sort(key=lambda each: each.name)
    return Situation(
        mode=Mode.LIVE,
        issuer=issuer,
        assessment=assessment(
            levels, points, "SW Cape San Vincent, Portugal", magnitude=magnitude, **quake
        ),
        measurements=tuple(reversed(readings)),
    )


@pytest.mark.parametrize("title", SAMPLES)
def test_a_sample_message_is_reproduced(title):
    words, kind = corrected(title, SLIPS), SAMPLES[title][1]
    event = issue(event_of(title, words), *EARLIER.get(kind, []))
    time = re.search(r"ISSUED AT (\d{4}Z \d\d [A-Z]{3} \d{4})", words)[1]
    issued_at = datetime.strptime(time, "%H%M%z %d %b %Y")
    text = render(compose(event, kind), number=len(event.history) + 1, issued_at=issued_at)
    assert text.split() == words.split()


def test_no_sample_is_left_out():
    assert list(samples()) == list(SAMPLES)


def test_every_listed_slip_is_really_there():
    for slip in SLIPS:
        others = [other for other in SLIPS if other is not slip]
        titles = [title for title in SAMPLES if re.search(slip.samples, title)]
        assert any(corrected(title, others) != corrected(title, SLIPS) for title in titles), slip
