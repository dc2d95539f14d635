"""From what a feed sent to one item for each earthquake in it."""

from dataclasses import dataclass, replace

from bulletins.quakes import Report
from bulletins.quakes.document import parse_document
from bulletins.quakes.entry import Entry
from bulletins.quakes.formats import find_format
from common.decoding import decode
from common.errors import InputError
from common.files import check_size

ASSUMED_DEPTH_KM = 10  # Shallow, so that an unknown depth cannot hide a threat.
WITHDRAWN = {"not existing", "duplicate", "deleted", "delete", "rejected"}


@dataclass(frozen=True)
class Item:
    report: Report
    is_withdrawn: bool = False


def read_items(data: bytes) -> list[Item]:
    """Unlike an operator's file, a feed's document may well hold no earthquake."""
    check_size(data)
    document = parse_document(decode(data))
    return [_item(entry) for entry in find_format(document).read(document)]


def _item(entry: Entry | InputError) -> Item:
    if isinstance(entry, InputError):
        return Item(Report(unreadable={"time": str(entry)}))
    report = entry.report()
    report = replace(
        report,
        id="".join(filter(str.isprintable, report.id))[-200:],
        magnitude_type=report.magnitude_type[:20],
    )
    if report.depth_km is None:
        note = f"The feed gave no usable depth, so {ASSUMED_DEPTH_KM} km is assumed."
        report = replace(report, depth_km=ASSUMED_DEPTH_KM, notes=(*report.notes, note))
    words = {word.lower().replace("_", " ") for word in (entry.kind, entry.status)}
    return Item(report, is_withdrawn=bool(words & WITHDRAWN))
