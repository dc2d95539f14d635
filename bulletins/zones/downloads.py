"""The files that pages and REST hand out alike."""

import json
from collections.abc import Sequence

from django.http import HttpResponse

from bulletins.models import Event
from bulletins.models.zones import IssuedForecast, ZoneVersion
from bulletins.zones import differences, exports
from bulletins.zones.differences import Entry
from bulletins.zones.terms import Category
from common.attachments import download
from common.tables.writing import Format, Sheet, Value, write_tables

ZIP, GEOJSON, DBF = "application/zip", "application/geo+json", "application/vnd.dbf"


def shapefile(version: ZoneVersion) -> HttpResponse:
    stem = _stem(version)
    return download(f"{stem}.zip", exports.zipped_shapefile(version, stem), ZIP)


def geojson(version: ZoneVersion) -> HttpResponse:
    text = json.dumps(exports.geojson(version), separators=(",", ":"))
    return download(f"{_stem(version)}.geojson", text.encode(), GEOJSON)


def dbf(issued: IssuedForecast) -> HttpResponse:
    return download(f"{_stem_of_bulletin(issued)}.dbf", bytes(issued.dbf.content), DBF)


def shapefile_with_forecast(issued: IssuedForecast) -> HttpResponse:
    stem = _stem_of_bulletin(issued)
    archive = exports.zipped_shapefile(issued.forecast.version, stem, bytes(issued.dbf.content))
    return download(f"{stem}.zip", archive, ZIP)


def comparison(event: Event, entries: Sequence[Entry]) -> HttpResponse:
    fields = ("category", "max_beach (m)", "T2 (min)")
    rows: list[list[Value]] = [
        ["id", "name", "country", *(f"{e.provider}: {field}" for e in entries for field in fields)]
    ]
    for line in differences.lines(entries):
        row: list[Value] = [line.zone.id, line.zone.name, line.zone.country]
        for each in line.answers:
            if each:
                row += [each.category, each.heights.max_beach, each.heights.t2]
            else:
                row += [Category.NOT_ASSESSED, None, None]
        rows.append(row)
    bases = [["Provider", "Forecast"], *([entry.provider, str(entry.basis)] for entry in entries)]
    book = write_tables([Sheet("Zones under threat", rows), Sheet("Forecasts", bases)], Format.XLSX)
    return download(f"{event.mode}-{event.pk}-comparison.xlsx", book, Format.XLSX.media_type)


def _stem(version: ZoneVersion) -> str:
    return "zones-approximate" if version.is_approximate else f"zones-version-{version.number}"


def _stem_of_bulletin(issued: IssuedForecast) -> str:
    event = issued.bulletin.event
    return f"{event.mode}-{event.pk}-bulletin-{issued.bulletin.number}"
