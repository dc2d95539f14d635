"""Importing what gauges showed, as a table with one row for each gauge and tsunami."""

from datetime import datetime

from django.db import transaction

from bulletins.incoming.origins import SAME_TIME
from common import audit
from common.coordinates import hemisphere_in, parse_latitude, parse_longitude
from common.errors import InputError
from common.files import check_size
from common.numbers import parse_number, quoted
from common.phrases import phrase
from common.tables import Column, Row, read_table
from common.times import day_comes_first, parse_utc
from contacts.models import User
from evaluation.kpis import providers
from evaluation.kpis.catalogue import Imported
from evaluation.models.kpis import Observation

MOST_ROWS = 5000
_COLUMNS = (
    Column("origin_time", ("origin", "earthquake time"), required=True),
    Column("source_lat", ("source latitude",), required=True),
    Column("source_lon", ("source longitude",), required=True),
    Column("name", ("gauge", "station"), required=True),
    Column("latitude", ("lat",), required=True),
    Column("longitude", ("lon", "long"), required=True),
    Column("height_m", ("height", "amplitude_m", "amplitude")),
    Column("minutes", ("O1", "travel time")),
    Column("minutes_significant"),
    Column("minutes_threshold", ("O2",)),
)
# Each measurement's column, its field, and the most that it can be.
_MEASUREMENTS = (
    ("height_m", "height_m", 50),
    ("minutes", "first_minutes", 2880),
    ("minutes_significant", "significant_minutes", 2880),
    ("minutes_threshold", "threshold_minutes", 2880),
)
_UNKNOWN = ("", "-", "–", "n/a", "na", "nan", "null")
_COMPARED = ("latitude", "longitude", *(field for _, field, _ in _MEASUREMENTS))


def read(data: bytes, now: datetime) -> list[Observation]:
    """All rows or none. A row with no measurement stands for one to remove."""
    check_size(data)
    table = read_table(data, _COLUMNS)
    _check_header(table.header)
    if not 0 < len(table.rows) <= MOST_ROWS:
        raise InputError(
            phrase(
                "The table must have between 1 and {most_rows} rows under its header.",
                most_rows=MOST_ROWS,
            )
        )
    day_first = day_comes_first(row["origin_time"] for row in table.rows)
    found: dict[tuple[datetime, str], Observation] = {}
    problems = []
    for row in table.rows:
        try:
            each = _observation(row, table.header, day_first, now)
            first = found.setdefault((each.origin_time, each.gauge.casefold()), each)
            if _values(first) != _values(each):
                raise InputError(
                    phrase("{gauge} has another row for this earthquake.", gauge=quoted(each.gauge))
                )
        except InputError as error:
            problems.append(f"Line {row.line}: {error}")
    if problems:
        more = f" There are {len(problems) - 5} more." * (len(problems) > 5)
        raise InputError(
            phrase("Nothing was imported. {names}{more}", names=" ".join(problems[:5]), more=more)
        )
    return list(found.values())


def import_observations(user: User, data: bytes, now: datetime) -> Imported:
    """A row replaces an earlier one for the same gauge and earthquake."""
    providers.assessors.check(user)
    rows, outcome = read(data, now), Imported()
    with transaction.atomic():
        for row in rows:
            window = (row.origin_time - SAME_TIME, row.origin_time + SAME_TIME)
            same = Observation.objects.filter(origin_time__range=window, gauge__iexact=row.gauge)
            old = same.first()
            same.delete()
            if all(getattr(row, field) is None for _, field, _ in _MEASUREMENTS):
                outcome.removed += old is not None
                continue
            row.save()
            outcome.added += old is None
            outcome.unchanged += old is not None and _values(old) == _values(row)
            outcome.changed += old is not None and _values(old) != _values(row)
        audit.record(user, "kpis.observations-imported", "Observations", detail=str(outcome))
    return outcome


def _values(observation: Observation) -> list[object]:
    return [getattr(observation, name) for name in _COMPARED]


def _check_header(header: Row) -> None:
    if not any(column in header.positions for column, _, _ in _MEASUREMENTS):
        raise InputError(phrase("The table needs a column height_m or minutes, or both."))
    for column, unit in (("height_m", "m meters metres"), ("minutes", "min mins minutes")):
        stated = header[column].replace("[", "(").partition("(")[2].strip(")] ").lower()
        if stated and stated not in unit.split():
            raise InputError(
                phrase(
                    "The column {header} must be in {split}.",
                    header=quoted(header[column]),
                    split=unit.split()[-1],
                )
            )


def _observation(row: Row, header: Row, day_first: bool | None, now: datetime) -> Observation:
    if row.problem:
        raise InputError(row.problem)
    origin_time = parse_utc(row["origin_time"], day_first=day_first)
    if origin_time > now:
        raise InputError(phrase("The origin time is in the future."))
    gauge = " ".join(row["name"].replace("\0", "").split())
    if not 0 < len(gauge) <= 60:
        raise InputError(phrase("The gauge needs a name, of at most 60 characters."))

    def latitude(key: str) -> float:
        return parse_latitude(row[key], hemisphere=hemisphere_in(header[key]))

    def longitude(key: str) -> float:
        return parse_longitude(row[key], hemisphere=hemisphere_in(header[key]))

    return Observation(
        origin_time=origin_time,
        source_latitude=latitude("source_lat"),
        source_longitude=longitude("source_lon"),
        gauge=gauge,
        latitude=latitude("latitude"),
        longitude=longitude("longitude"),
        imported_at=now,
        **{field: _number(row[column], column, most) for column, field, most in _MEASUREMENTS},
    )


def _number(typed: str, column: str, most: float) -> float | None:
    if typed.lower() in _UNKNOWN:
        return None
    number = parse_number(typed, f"value of {column}")
    if not 0 <= number <= most:
        raise InputError(
            phrase(
                "The value of {column} is {number}, and must be from 0 to {most}.",
                column=column,
                number=f"{number:g}",
                most=most,
            )
        )
    return number
