"""FDSN text and USGS CSV. Once a spreadsheet has saved them, only their headers differ."""

import re
from collections.abc import Iterator

from bulletins.quakes.document import Document
from bulletins.quakes.entry import Entry
from common.coordinates import hemisphere_in
from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from common.tables import Column, MissingColumnsError, Row, find_table, parse_table
from common.times import day_comes_first

NAME = "FDSN text, USGS CSV"

_COLUMNS = (
    Column("id", ("EventID",)),
    Column("date", ("origin date",)),
    Column("time", ("origin time", "time UTC", "date time", "date time UTC"), required=True),
    Column("latitude", ("lat",), required=True),
    Column("longitude", ("lon", "long", "lng"), required=True),
    Column("depth", ("Depth/km", "Depth/m")),
    Column("magnitude", ("mag",)),
    Column("magnitude_type", ("MagType",)),
    Column("region", ("EventLocationName", "place", "region name", "location")),
    Column("kind", ("EventType", "type")),
    Column("status"),
)


def recognises(document: Document) -> bool:
    if document.workbook:
        return True
    if not document.plain_text:
        return False
    try:
        parse_table(document.plain_text.strip()[:20_000], _COLUMNS)
    except MissingColumnsError as error:
        # Near enough that naming the missing column helps more than a list of formats.
        return len(error.found) >= 2
    return True


def read(document: Document) -> Iterator[Entry | InputError]:
    if document.workbook:
        table = find_table(document.workbook, _COLUMNS)
    else:
        table = parse_table(document.plain_text, _COLUMNS)
    header = table.header
    rows, units = table.rows, Row(0, (), {})
    if rows and rows[0]["depth"] and not re.search(r"\d", rows[0]["depth"] + rows[0]["latitude"]):
        units, *rows = rows
    _refuse_local_time(f"{header['time']} {units['time']}")
    depth_unit = _depth_unit(units["depth"] or header["depth"])
    day_first = day_comes_first(_time(row) for row in rows)
    hemispheres = hemisphere_in(header["latitude"]), hemisphere_in(header["longitude"])
    for row in rows:
        if row.problem:
            yield InputError(
                phrase("Line {line} was left out. {problem}", line=row.line, problem=row.problem)
            )
        elif not _is_event(row):
            yield InputError(
                phrase(
                    "Line {line} is not an event, and was left out: {cells}.",
                    line=row.line,
                    cells=quoted(" ".join(row.cells)),
                )
            )
        else:
            yield Entry(
                id=row["id"],
                time=_time(row),
                latitude=row["latitude"],
                longitude=row["longitude"],
                depth=row["depth"],
                magnitude=row["magnitude"],
                magnitude_type=row["magnitude_type"],
                region=row["region"],
                kind=row["kind"],
                status=row["status"],
                notes=_notes(row, header),
                depth_unit=depth_unit,
                day_first=day_first,
                hemispheres=hemispheres,
            )


def _is_event(row: Row) -> bool:
    """Tell an event, however incomplete, from a footnote or a spreadsheet's row of totals."""
    if re.match(r"(totals?|sum|average|mean)\b", row.cells[0], re.IGNORECASE):
        return False
    return bool(row["latitude"] or row["longitude"] or row["magnitude"])


def _time(row: Row) -> str:
    return f"{row['date']} {row['time']}".strip()


def _notes(row: Row, header: Row) -> tuple[str, ...]:
    """Warn where a line ends in a number that may have lost digits, as after a partial copy."""
    last = len(row.cells) - 1
    numbers = [row.positions.get(key) for key in ("latitude", "longitude", "depth", "magnitude")]
    if last in numbers and any(header.cells[last + 1 :]):
        return (f"Line {row.line} ends early, so its last value may be cut short.",)
    return ()


def _refuse_local_time(header: str) -> None:
    if re.search(r"local|[+-] ?0?[1-9]|\b[CEW]ES?T\b|\b(BST|TRT|MSK)\b", header, re.IGNORECASE):
        raise InputError(
            phrase(
                "The column {header} is not in UTC. Give the times in UTC.", header=quoted(header)
            )
        )


def _depth_unit(header: str) -> str:
    unit = re.sub(r"depth|\bin\b|[\W_]", "", header.lower())
    if re.fullmatch(r"|kms?|kilomet(re|er)s?", unit):
        return "km"
    if re.fullmatch(r"m|met(re|er)s?", unit):
        return "m"
    raise InputError(
        phrase("The depths must be in km or in metres, not {header}.", header=quoted(header))
    )
