"""Zones and forecasts as files. Every one has its records in the order of the zones' version."""

import io
import zipfile
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

import shapefile

from bulletins.models.zones import ZoneVersion
from bulletins.zones import geometry, versions
from bulletins.zones.terms import APPROXIMATE, Zone, ZoneThreat

Record = dict[str, str | float | None]

_WGS_84 = (
    'GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137.0,298.257223563]],'
    'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]]'
)
_DECIMALS = {"max_beach": 3, "max_deep": 4, "depth": 1, "threshold": 2}
_DECIMALS |= dict.fromkeys(("T1", "T2", "T3", "T4"), 0)


def forecast_dbf(version: ZoneVersion, zones: Sequence[ZoneThreat], mode: str) -> bytes:
    """It can take the place of the shapefile's own DBF."""
    return _dbf([_static(version, each.zone) | _dynamic(each) | {"mode": mode} for each in zones])


def zipped_shapefile(version: ZoneVersion, stem: str, dbf: bytes | None = None) -> bytes:
    shp, shx = io.BytesIO(), io.BytesIO()
    with shapefile.Writer(shp=shp, shx=shx) as writer:
        for outline in version.outlines:
            (writer.poly if outline.is_area else writer.line)([list(p) for p in outline.parts])
    files = {
        f"{stem}.shp": shp.getvalue(),
        f"{stem}.shx": shx.getvalue(),
        f"{stem}.dbf": dbf or _dbf([_static(version, zone) for zone in version.zones]),
        f"{stem}.prj": _WGS_84.encode(),
        f"{stem}.cpg": b"UTF-8",
        "README.txt": f"{version}.\n{_remark(version)}\n".encode(),
    }
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as zipped:
        for name, content in files.items():
            zipped.writestr(name, content)
    return archive.getvalue()


def geojson(version: ZoneVersion) -> dict[str, Any]:
    described = {"name": str(version), "description": _remark(version)}
    return described | features(versions.drawn_in(version))


def features(drawn: versions.Drawn) -> dict[str, Any]:
    return {
        "type": "FeatureCollection",
        "features": [
            {
                "type": "Feature",
                "id": zone.id,
                "properties": asdict(zone),
                "geometry": geometry.as_geojson(outline),
            }
            for zone, outline in drawn
        ],
    }


def _remark(version: ZoneVersion) -> str:
    if not version.is_approximate:
        return version.note
    return f"{APPROXIMATE} From GSHHG (LGPL), Natural Earth and GeoNames (CC BY 4.0)."


def _static(version: ZoneVersion, zone: Zone) -> Record:
    return {
        "id": zone.id,
        "name": zone.name,
        "country": zone.country,
        "zones": "approximate" if version.is_approximate else f"version {version.number}",
    }


def _dynamic(threat: ZoneThreat) -> Record:
    heights = threat.heights
    return {
        "max_beach": heights.max_beach,
        "max_deep": heights.max_deep,
        "depth": heights.depth,
        "category": threat.category,
        "T1": heights.t1,
        "T2": heights.t2,
        "T3": heights.t3,
        "T4": heights.t4,
        "ongoing": "yes" if heights.ongoing else "no",
        "threshold": threat.threshold_m,
    }


def _dbf(records: Sequence[Record]) -> bytes:
    file = io.BytesIO()
    with shapefile.Writer(dbf=file) as writer:
        for name in records[0]:
            if name in _DECIMALS:
                writer.field(name, "N", 9, _DECIMALS[name])
            else:
                writer.field(name, "C", max(len(str(each[name]).encode()) for each in records))
        for record in records:
            writer.record(*record.values())
    return file.getvalue()
