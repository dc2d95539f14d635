"""Headings and sequence numbers. They are given out at issue; the transport never calls this."""

from collections.abc import Collection, Sequence
from datetime import UTC, datetime

from django.db import transaction

from dissemination.channels.gts.formats import BulletinFile, envelope, file_name
from dissemination.models import GtsCircuit, GtsHeading

LETTERS = "ABCDEFGHIJKLMNOPQRSTUVWX"


@transaction.atomic
def number(
    texts: Sequence[str],
    *,
    designators: Sequence[str],
    centre: str,
    time: datetime,
    urgent: bool,
    corrects: Collection[str] = (),
) -> BulletinFile:
    """Make one file, with a bulletin of each text under each of the designators.

    ``corrects`` holds the headings of bulletins in error.

    The circuit stays locked until the caller's transaction ends, so no two callers get the
    same heading, and one that rolls back leaves no gap.
    """
    circuit = GtsCircuit.lock()
    minute = time.astimezone(UTC).replace(second=0, microsecond=0)
    headed: list[tuple[GtsHeading, str]] = []
    for each in designators:
        headings = _take_headings(f"{each} {centre} {minute:%d%H%M}", minute, len(texts), corrects)
        headed += zip(headings, texts, strict=True)
    bulletins = tuple(
        envelope(serial, str(heading), text)
        for serial, (heading, text) in enumerate(headed, start=circuit.bulletins + 1)
    )
    circuit.bulletins += len(bulletins)
    circuit.files += 1
    circuit.save()
    return BulletinFile(file_name(centre, circuit.files, urgent=urgent), bulletins)


def _take_headings(
    stem: str, minute: datetime, count: int, corrects: Collection[str]
) -> list[GtsHeading]:
    used = list(GtsHeading.objects.filter(minute=minute, stem=stem).values_list("bbb", flat=True))
    kind = "CC" if any(heading.startswith(stem) for heading in corrects) else "RR"
    headings = []
    for _ in range(count):
        used.append(_next_bbb(used, kind))
        headings.append(GtsHeading(minute=minute, stem=stem, bbb=used[-1]))
    return GtsHeading.objects.bulk_create(headings)


def _next_bbb(used: Sequence[str], kind: str) -> str:
    if not used:
        return ""
    earlier = sum(bbb.startswith(kind) for bbb in used)
    return kind + LETTERS[min(earlier, len(LETTERS) - 1)]
