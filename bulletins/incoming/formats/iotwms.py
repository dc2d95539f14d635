"""The Indian Ocean providers' bulletins, notifications and cancellations."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from bulletins.incoming import countries, modes
from bulletins.incoming.message import Area, Gauge, Message, Point
from bulletins.incoming.text.header import HEADING, REACH
from bulletins.incoming.text.layout import Text
from bulletins.incoming.text.parameters import degrees, number
from bulletins.incoming.text.times import leading_time
from bulletins.levels import Level
from bulletins.quakes import Report
from common.errors import InputError
from common.modes import Mode
from common.phrases import phrase

_SYSTEM = re.compile(
    r"\b(?:IOTWM?S|RTSP|INATEWS|JATWC|ITEWC|NAVAREA)\b|\(TYPE[- ]I[IV]*\b"
    r"|\bINDIAN OCEAN NATIONAL TSUNAMI WARNING|\bAND BORDERING THE INDIAN OCEAN"
)
_TITLE = re.compile(
    r"TSUNAMI (?P<kind>(?:(?!TSUNAMI)[A-Z]+ )?)BULLETIN (?:(?P<cancels>CANCELLATION MESSAGE)"
    r"|(?:NOTIFICATION MESSAGE )?NUMBER ?(?P<number>\d{1,6}\b)?)"
)
_CANCELLATION = re.compile(r"TSUNAMI (?:[A-Z]+ )?BULLETIN CANCELLATION MESSAGE\s+(?!- )")
_MENTIONED = re.compile(
    rf"(?:JUST\s+ISSUED|ORIGINAL\s+MESSAGE:\s*(?:{HEADING})?[\w\s]{{0,50}})\s*\Z"
)
_ISSUED = re.compile(r"\b(?:ISSUED|MITIGATION SYSTEM) AT ")
_WEEKDAY = re.compile(r"\b(?:MON|TUES|WEDNES|THURS|FRI|SATUR|SUN)DAY ")
_PROVIDER = re.compile(
    r"(?:IOTWM?S )?TSUNAMI SERVICE PROVIDER.{0,70}?(?= ISSUED AT| IN SUPPORT)"
    r"|(?:(?<=^ )|(?<=BULLETIN\) ))(?!\(TYPE).{1,100}?(?= ISSUED AT)"  # Any second line.
)
_PART = re.compile(r"\bPART ([1-9]\d{0,2}) OF ([1-9]\d{0,2})\b")
_LEVELS = {
    "CONFIRMED TSUNAMI THREAT": Level.WATCH,
    "POTENTIAL TSUNAMI THREAT": Level.WATCH,
    "TSUNAMI CONFIRMED THREAT MESSAGE": Level.WATCH,
    "TSUNAMI THREAT MESSAGE": Level.WATCH,
    "NO TSUNAMI THREAT IN": Level.INFORMATION,
    "FINAL TSUNAMI BULLETIN": Level.INFORMATION,
    "TSUNAMI CANCELLATION MESSAGE": Level.INFORMATION,
    "EARTHQUAKE BULLETIN": Level.INFORMATION,
}
_NUMBER = r"\d{1,4}(?:\.\d{1,4})?"
_DATE = r"\d\d? [A-Z]{3,9} \d{4}"
# A scan or a fax often turns the Z into a digit.
_WHEN = rf"(?P<clock>\d{{4}})\w{{0,2}} +(?P<date>{_DATE})"
_WHEN_AND_HEIGHT = rf"(?:{_WHEN}|TIME NOT KNOWN) +(?P<m>{_NUMBER}) ?M"
_ZONE = re.compile(rf"(?P<name>.{{0,200}}?) +{_WHEN_AND_HEIGHT}(?P<passed> +THREAT PASSED)?")
_GAUGE = re.compile(
    rf"(?m)^(?P<name>\S.{{0,200}}?)\s+(?P<lat>{_NUMBER})(?P<ns>[NS]) +"
    rf"(?P<lon>{_NUMBER})(?P<ew>[EW]) +{_WHEN_AND_HEIGHT}"
)
_SENTENCE = re.compile(  # NAVAREA bulletins have no table of parameters.
    rf"(?:MAGNITUDE ({_NUMBER}) EARTHQUAKE )?THAT OCCURRED (?:AT .{{1,80}}? )?NEAR (.{{1,200}}?) "
    rf"\[({_NUMBER})([NS]), ({_NUMBER})([EW])\] AT (\d{{4}}) UTC ({_DATE})"
)


def starts(text: str, titles: list[int]) -> list[int]:
    """Where messages begin: at a cancellation, but not at a title that is quoted or mentioned."""
    own = [each for each in titles if not _MENTIONED.search(text, max(each - REACH, 0), each)]
    return sorted([*own, *(found.start() for found in _CANCELLATION.finditer(text))])


def recognises(text: Text) -> bool:
    title = _TITLE.search(text.words)
    if title is None:
        return False
    return bool(_SYSTEM.search(text.words, max(title.start() - REACH, 0), title.end() + 2 * REACH))


def read(text: Text) -> Message:
    warnings: list[str] = []
    title, *later = _TITLE.finditer(text.words)
    message = _header(text, title, warnings)
    if title["cancels"]:
        quoted = next((int(each["number"]) for each in later if each["number"]), None)
        warnings.append("It cancels the message that it quotes, which was issued in error.")
        return replace(message, retracts=quoted, warnings=tuple(warnings))
    wording = next((each for each in _LEVELS if each in text.words), "")
    points = tuple(_zones(text.lines, warnings))
    if part := _PART.search(text.words):
        message = replace(message, parts=int(part[2]), parts_read=(int(part[1]),))
    return replace(
        message,
        level=Level.NONE if message.mode == Mode.TEST else _LEVELS.get(wording),
        areas=tuple(_areas(text.words, points, wording, warnings)),
        points=tuple(point for _, point in points),
        gauges=tuple(_gauges(text.lines, warnings)),
        warnings=tuple(warnings),
    )


def _header(text: Text, title: re.Match[str], warnings: list[str]) -> Message:
    before, after = text.words[: title.start()], text.words[title.end() :][: 2 * REACH]
    issued, provider = _ISSUED.search(after), _PROVIDER.search(after)
    issued_at = leading_time(_WEEKDAY.sub("", after[issued.end() :])) if issued else None
    if issued_at is None:
        warnings.append("The time of issue is missing, or cannot be read as UTC.")
    stated = modes.marked(titles=title["kind"])
    if title["kind"] and stated is None:
        raise InputError(
            phrase(
                "Its title has “{kind}”, so there is no telling whether it is real.",
                kind=title["kind"].strip(),
            )
        )
    headings = re.findall(HEADING, before)
    return Message(
        format="iotwms",
        heading=headings[-1] if headings else None,
        provider=provider[0] if provider else "",
        number=int(title["number"]) if title["number"] else None,
        issued_at=issued_at,
        mode=modes.settled(
            stated or Mode.LIVE, modes.marked(titles=before, body=text.lines), warnings
        ),
        level=None,
        earthquake=_earthquake(text.words, warnings),
    )


def _earthquake(words: str, warnings: list[str]) -> Report | None:
    """The first event's parameters. Those of further earthquakes are left to the reader."""
    first, *further = re.split(r"FURTHER EARTHQUAKE \d+ -", words)
    if further or "ALSO COVERS" in words:
        warnings.append("It tells of more than one earthquake. Only the first is read.")
    if said := _SENTENCE.search(first):
        return Report(
            time=_time(said[7], said[8]),
            latitude=degrees(said[3], said[4], warnings),
            longitude=degrees(said[5], said[6], warnings),
            magnitude=number(said[1]) if said[1] else None,
            region=said[2],
        )

    def field(label: str, value: str) -> re.Match[str] | None:
        return re.search(rf"\b{label} ?: ?{value}", first)

    if not (clock := field("ORIGIN TIME", r"(\d{4}) ?(?:UTC|Z)")):
        return None
    date, depth = field("DATE", f"({_DATE})"), field("DEPTH", f"({_NUMBER}) ?KM")
    magnitude = field("MAGNITUDE", rf"({_NUMBER})(?: (M\w{{0,5}})\b)?")
    latitude = field("LATITUDE", f"({_NUMBER}) ?([NS])")
    longitude = field("LONGITUDE", f"({_NUMBER}) ?([EW])")
    region = field("LOCATION", r"(.{0,200}?) ?(?:EVENT NAME|2\. EVALUATION|TO VIEW|$)")
    return Report(
        time=_time(clock[1], date[1]) if date else None,
        latitude=degrees(latitude[1], latitude[2], warnings) if latitude else None,
        longitude=degrees(longitude[1], longitude[2], warnings) if longitude else None,
        depth_km=number(depth[1]) if depth else None,
        magnitude=number(magnitude[1]) if magnitude else None,
        magnitude_type=(magnitude[2] or "") if magnitude else "",
        region=region[1] if region else "",
    )


def _zones(lines: str, warnings: list[str]) -> Iterator[tuple[str, Point]]:
    """Each zone with its country's name, which heads its rows. A long name has its own line."""
    listed = re.search(r"(?s)TSUNAMI THREAT FOR THE INDIAN OCEAN(.*?)(?:\d\. ADVICE|\Z)", lines)
    above: list[str] = []
    country, code = "", None
    for line in listed[1].splitlines() if listed else ():
        if not (row := _ZONE.match(line)):
            above += [line.strip()] if line.strip() else []
            continue
        name = row["name"].strip() or (above.pop() if above else "")
        if above:
            country = above[-1].partition("(NOMINATED")[0].strip()
            code, above = countries.country_of(country, warnings), []
        level = Level.INFORMATION if row["passed"] else Level.WATCH
        arrival = _time(row["clock"], row["date"])
        height = number(row["m"])
        yield country, Point(name=name, country=code, arrival=arrival, level=level, height_m=height)


def _areas(
    words: str, zones: tuple[tuple[str, Point], ...], wording: str, warnings: list[str]
) -> Iterator[Area]:
    if listed := re.search(r"FOR SOME COASTS OF (.{1,2000}?) TSUNAMI WAVES ARE NOT", words):
        for name in listed[1].split(", "):
            code = countries.country_of(name, warnings)
            yield Area(name=name, country=code, level=Level.WATCH, wording=wording)
    threatened = {name for name, zone in zones if zone.level == Level.WATCH}
    for name, code in {name: zone.country for name, zone in zones}.items():
        if name in threatened:
            yield Area(name=name, country=code, level=Level.WATCH, wording=wording)
        else:
            yield Area(name=name, country=code, level=Level.INFORMATION, wording="THREAT PASSED")


def _gauges(lines: str, warnings: list[str]) -> Iterator[Gauge]:
    for row in _GAUGE.finditer(lines):
        name, bracket, land = row["name"].rpartition(" (")
        yield Gauge(
            name=name if bracket else land,
            country=countries.exactly(land.rstrip(")")) if bracket else None,
            latitude=degrees(row["lat"], row["ns"], warnings) or 0,
            longitude=degrees(row["lon"], row["ew"], warnings) or 0,
            time=_time(row["clock"], row["date"]),
            amplitude_m=number(row["m"]),
        )


def _time(clock: str | None, date: str | None) -> datetime | None:
    return leading_time(f"{clock}Z {date}") if clock else None
