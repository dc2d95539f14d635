"""The versions of the zones: the shipped one, those imported, and how two of them differ."""

import gzip
import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

import msgspec
from django.db import IntegrityError, transaction

from bulletins.models.zones import ZoneVersion
from bulletins.zones.terms import Outline, Zone
from common import attachments, audit
from common.errors import InputError, RuleError
from common.phrases import phrase
from contacts.country_names import country_name
from contacts.models import User
from forecast.bundle import DATA

Drawn = Sequence[tuple[Zone, Outline]]


def in_force() -> ZoneVersion:
    return ZoneVersion.objects.exclude(number=None).first() or shipped()


def shipped() -> ZoneVersion:
    """Stored on first use, so that a forecast keeps its zones when a release ships better ones."""
    packed = _shipped_file()
    digest = hashlib.sha256(packed).hexdigest()
    if stored := ZoneVersion.objects.filter(shipped_digest=digest).first():
        return stored
    drawn = [
        (
            Zone(
                id=each["id"],
                name=each["name"],
                country=each["country"],
                country_name=country_name(each["country"]),
            ),
            Outline(each["parts"], is_area=True, coast=each["coast"]),
        )
        for each in json.loads(gzip.decompress(packed))
    ]
    try:
        return _store(ZoneVersion(shipped_digest=digest), drawn)
    except IntegrityError:
        return ZoneVersion.objects.get(shipped_digest=digest)


def add(user: User, drawn: Drawn, *, note: str, id_column: str = "") -> ZoneVersion:
    """Put new zones in force. Forecasts that exist keep the version that they were made for."""
    if not note.strip():
        raise InputError(phrase("Say what has changed, and with whom it was agreed."))
    present = in_force()
    if list(drawn) == drawn_in(present) and not present.is_approximate:
        raise RuleError(
            phrase(
                "These are the zones of version {number}, which is in force.", number=present.number
            )
        )
    version = ZoneVersion(
        number=(present.number or 0) + 1, note=note.strip(), id_column=id_column, created_by=user
    )
    try:
        with transaction.atomic():
            _store(version, drawn)
            audit.record(user, "zones.imported", version, detail=version.note)
    except IntegrityError:
        raise RuleError(
            phrase("Someone else has just imported zones. Look at them first.")
        ) from None
    return version


def drawn_in(version: ZoneVersion) -> list[tuple[Zone, Outline]]:
    return list(zip(version.zones, version.outlines, strict=True))


@dataclass(frozen=True)
class Change:
    zone: Zone
    what: str


def changes(before: Drawn, after: Drawn) -> list[Change]:
    """Zones are matched by their id."""
    old = {zone.id: (zone, outline) for zone, outline in before}
    found = []
    for zone, outline in after:
        if zone.id not in old:
            found.append(Change(zone, "Added"))
            continue
        was, was_drawn = old.pop(zone.id)
        differences = {
            f"renamed from {was.name}": was.name != zone.name,
            f"moved from {was.country_name}": was.country != zone.country,
            "redrawn": was_drawn.parts != outline.parts,
        }
        if what := ", ".join(words for words, applies in differences.items() if applies):
            found.append(Change(zone, what[0].upper() + what[1:]))
    found += [Change(zone, "Removed") for zone, _ in old.values()]
    return sorted(found, key=lambda change: (change.zone.country_name, change.zone.name))


@transaction.atomic
def _store(version: ZoneVersion, drawn: Drawn) -> ZoneVersion:
    version.zones_data = msgspec.to_builtins([zone for zone, _ in drawn])
    outlines = msgspec.json.encode([outline for _, outline in drawn])
    version.shapes = attachments.store("outlines.json", outlines)
    version.save()
    return version


@cache
def _shipped_file() -> bytes:
    return (DATA / "zones.json.gz").read_bytes()
