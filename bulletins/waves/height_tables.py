"""Tables of heights: a centre's own coming in, and any forecast going out in the same layout."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from bulletins.waves.sites import Site, SiteHeights
from common.coordinates import hemisphere_in
from common.errors import InputError
from common.numbers import parse_number, quoted
from common.phrases import phrase
from common.tables import Column, Row, read_table
from common.tables.writing import Format, Sheet, Value, write_tables
from contacts.country_names import name_key
from contacts.point_files import Entry
from forecast.waves.terms import Heights

HIGHEST_M = 100
_MOST_MINUTES = 7 * 24 * 60
_METRES = {"max_beach": HIGHEST_M, "max_deep": HIGHEST_M, "depth": 11_000}
_TIMES = ("t1", "t2", "t3", "t4")
HEIGHT_COLUMNS = (
    Column("max_beach", required=True),
    *(Column(key) for key in ("max_deep", "depth", *_TIMES, "ongoing")),
)
_COLUMNS = (
    Column("name", ("forecast point", "point", "location", "place", "site"), required=True),
    Column("country", ("country code",)),
    Column("zone", ("cfz", "coastal forecast zone")),
    Column("latitude", ("lat",)),
    Column("longitude", ("lon", "long")),
    *HEIGHT_COLUMNS,
)
_NONE = ("", "-", "–", "null", "none", "nan", "n/a")
_MOST_PROBLEMS_SHOWN = 10


def read_heights(data: bytes, known: Sequence[Site]) -> list[SiteHeights]:
    """Read every row or none. One with no position takes that of the known site of its name."""
    table = read_table(data, _COLUMNS)
    check_units(table.header)
    if not table.rows:
        raise InputError(phrase("The file has a header but no heights."))
    by_name = defaultdict(list)
    for site in known:
        by_name[name_key(site.name)].append(site)
    rows: dict[Site, SiteHeights] = {}
    problems = []
    for row in table.rows:
        try:
            site = _site(row, table.header, by_name[name_key(row["name"])])
            if site in rows:
                raise InputError(phrase("An earlier row is for the same place."))
            rows[site] = SiteHeights(site, heights_in(row))
        except InputError as error:
            problems.append(f"Row {row.line} {quoted(row['name'])}: {error}")
    refuse_if_any(problems)
    return list(rows.values())


def refuse_if_any(problems: Sequence[str]) -> None:
    """Raise one error with a line for each of the first few problems."""
    lines = list(problems[:_MOST_PROBLEMS_SHOWN])
    if len(problems) > len(lines):
        lines.append(f"And {len(problems) - len(lines)} more.")
    if lines:
        raise InputError("\n".join(lines))


def write_heights(rows: Sequence[SiteHeights], model: str) -> bytes:
    """Each row names its model, so that the figures never travel without it."""
    lines: list[list[Value]] = [[*(column.key for column in _COLUMNS), "model"]]
    for row in rows:
        site = row.site
        figures = [getattr(row.heights, key) for key in (*_METRES, *_TIMES)]
        place = [site.name, site.country, site.zone, *(site.position or (None, None))]
        lines.append([*place, *figures, "yes" * row.heights.ongoing, model])
    return write_tables([Sheet("Wave heights", lines)], Format.CSV)


def check_units(header: Row) -> None:
    for key in (*_METRES, *_TIMES):
        unit = re.search(r"[(\[]\s*([^\W\d]+)", header[key])
        wanted, spelt = ("minutes", r"min\w*") if key in _TIMES else ("metres", r"m|met(re|er)s?")
        if unit and not re.fullmatch(spelt, unit[1].lower()):
            raise InputError(
                phrase(
                    "The column {header} must be in {wanted}.",
                    header=quoted(header[key]),
                    wanted=wanted,
                )
            )


def _site(row: Row, header: Row, namesakes: list[Site]) -> Site:
    hemispheres = hemisphere_in(header["latitude"]), hemisphere_in(header["longitude"])
    entry = Entry(
        row.line, row["name"], row["latitude"], row["longitude"], row["country"], hemispheres
    )
    if problem := row.problem or entry.country_problem:
        raise InputError(problem)
    if not entry.name:
        raise InputError(phrase("The name is missing."))
    site = Site(name=entry.name, country=entry.country_code, zone=row["zone"])
    if entry.latitude or entry.longitude:
        return replace(site, position=entry.position())
    matches = [known for known in namesakes if site.country in ("", known.country)]
    if len(matches) > 1:
        raise InputError(
            phrase("Several forecast points have this name. Give its country or position.")
        )
    return replace(matches[0], zone=site.zone) if matches else site


def heights_in(row: Row) -> Heights:
    max_beach, max_deep, depth = (
        _figure(row, key, most, "metres") for key, most in _METRES.items()
    )
    t1, t2, t3, t4 = (
        None if minutes is None else math.floor(minutes)
        for minutes in (
            _figure(row, key, _MOST_MINUTES, "minutes after the origin") for key in _TIMES
        )
    )
    if t1 is not None and any(later is not None and later < t1 for later in (t2, t3, t4)):
        raise InputError(phrase("T1 is the first wave, so no other time can be earlier."))
    return Heights(
        max_beach=max_beach,
        max_deep=max_deep,
        depth=depth,
        t1=t1,
        t2=t2,
        t3=t3,
        t4=t4,
        ongoing=row["ongoing"].lower() in ("yes", "true", "1"),
    )


def _figure(row: Row, key: str, most: float, unit: str) -> float | None:
    if row[key].lower() in _NONE:
        return None
    can_be_thousands = most >= 1000
    written = _ungrouped(row[key], beside=row["max_beach"]) if can_be_thousands else row[key]
    value = parse_number(written, key)
    if not 0 <= value <= most:
        raise InputError(
            phrase(
                "The {key} {value} is impossible: give {unit}, from 0 to {most}.",
                key=key,
                value=f"{value:g}",
                unit=unit,
                most=most,
            )
        )
    return value


def _ungrouped(cell: str, *, beside: str) -> str:
    """Beside 1.25, the comma of 1,500 cannot be a decimal mark, and the other way round."""
    for grouping, decimal in ((",", "."), (".", ",")):
        if decimal in beside and re.fullmatch(rf"[1-9]\d?[{grouping}]\d{{3}}", cell):
            return cell.replace(grouping, "")
    return cell
