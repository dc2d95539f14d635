"""Reads sea levels from a table, or from a reply of the IOC sea-level service."""

import json
import re
from dataclasses import dataclass
from datetime import datetime

from common.decoding import decode
from common.errors import InputError
from common.files import check_size
from common.numbers import parse_number, quoted
from common.phrases import phrase
from common.tables import Column, read_table
from common.tables.workbooks import is_workbook
from common.times import day_comes_first, parse_utc

LONGEST_SENSOR = 20
DEEPEST_M = 12_000  # A buoy reports the whole column of water.
# Batteries, switches and barometers come in the same replies as the levels.
_NOT_LEVELS = {"bat", "sw1", "sw2", "atm"}
_NO_VALUE = {"", "na", "nan", "n/a", "null", "none", "-"}
_UNITS = {"m": 1, "metres": 1, "meters": 1, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "feet": 0.3048}
_COLUMNS = (
    Column("time", ("stime", "time UTC", "date time", "date and time", "timestamp"), required=True),
    Column("level", ("slevel", "sea level", "water level", "height", "level m"), required=True),
    Column("sensor"),
)
_NEEDED = phrase(
    "A file needs a header such as “time,level (cm)”, and a date and time in UTC in each row, "
    "such as 2022-03-14 12:00. Hours or seconds after the earthquake must first be added to its "
    "origin time."
)


@dataclass(frozen=True)
class Level:
    time: datetime
    metres: float
    sensor: str = ""

    @property
    def is_sea_level(self) -> bool:
        return self.sensor not in _NOT_LEVELS


def read_levels(data: bytes) -> list[Level]:
    """Samples without a value are gaps. Anything else that cannot be read refuses the file."""
    check_size(data)
    is_json = not is_workbook(data) and re.match(r"\s*(\[\s*[{\]]|{)", decode(data))
    if not (levels := read_reply(data) if is_json else _read_table(data)):
        raise InputError(phrase("The file holds no sea levels."))
    return levels


def read_reply(data: bytes) -> list[Level]:
    try:
        records = json.loads(decode(data))
    except (ValueError, RecursionError) as error:
        raise InputError(phrase("It is not JSON: {error}.", error=error)) from None
    if not isinstance(records, list) or not all(isinstance(each, dict) for each in records):
        raise InputError(
            phrase("It must be a list of samples, each with stime, slevel and sensor.")
        )
    levels = []
    for number, record in enumerate(records, start=1):
        if "error" in record:
            raise InputError(
                phrase("The service says {error}.", error=quoted(str(record["error"])))
            )
        if missing := {"stime", "slevel"} - record.keys():
            raise InputError(
                phrase("Sample {number} has no {missing}.", number=number, missing=min(missing))
            )
        cells = str(record["stime"]), str(record["slevel"]), str(record.get("sensor") or "")
        levels += _level(f"Sample {number}", *cells)
    return levels


def sensor_name(text: str) -> str:
    if len(text) > LONGEST_SENSOR or not text.isprintable():
        raise InputError(
            phrase(
                "The sensor {text} must be at most {longest_sensor} printable characters.",
                text=quoted(text),
                longest_sensor=LONGEST_SENSOR,
            )
        )
    return text.strip().lower()


def _read_table(data: bytes) -> list[Level]:
    try:
        table = read_table(data, _COLUMNS)
    except InputError as error:
        raise InputError(phrase("{error} {needed}", error=error, needed=_NEEDED)) from None
    unit = _in_brackets(table.header["level"]) or "m"
    if unit not in _UNITS:
        raise InputError(
            phrase("The unit {unit} is unknown. Use m, cm, mm or ft.", unit=quoted(unit))
        )
    if (zone := _in_brackets(table.header["time"])) not in ("", "utc", "gmt", "ut", "z"):
        raise InputError(
            phrase("The times are headed {zone}. Give them in UTC.", zone=quoted(zone))
        )
    day_first = day_comes_first(row["time"] for row in table.rows)
    levels = []
    for row in table.rows:
        if row.problem:
            raise InputError(phrase("Line {line}: {problem}", line=row.line, problem=row.problem))
        cells = row["time"], row["level"], row["sensor"]
        levels += _level(f"Line {row.line}", *cells, scale=_UNITS[unit], day_first=day_first)
    return levels


def _in_brackets(heading: str) -> str:
    found = re.search(r"[(\[]\s*(.*?)\s*[)\]]", heading[:100])
    return found[1].lower() if found else ""


def _level(
    where: str, time: str, value: str, sensor: str, scale: float = 1, day_first: bool | None = None
) -> list[Level]:
    if value.lower() in _NO_VALUE:
        return []
    try:
        metres = round(parse_number(value, "level") * scale, 4)
        level = Level(parse_utc(time, day_first=day_first), metres, sensor_name(sensor))
    except InputError as error:
        is_elapsed = re.fullmatch(r"[-+]?\d+([.,]\d*)?([eE][-+]?\d+)?", time)
        raise InputError(f"{where}: {error}" + (f" {_NEEDED}" if is_elapsed else "")) from None
    # Loggers write such numbers as 99999 for "no value".
    return [level] if level.is_sea_level and abs(metres) <= DEEPEST_M else []
