from collections import Counter

from common.errors import InputError
from evaluation.figures.channels import channel_figures
from evaluation.figures.durations import duration
from evaluation.figures.imported.reading import read_receipts
from evaluation.figures.tree import ChannelFigures
from twp_portal.management.readers import Reading

_COUNTS = ("recipients", "delivered", "reported", "received")
_LATENCIES = ("min_s", "median_s", "mean_s", "max_s")
_HEADER = ("Channel", *map(str.title, _COUNTS), "Minimum", "Median", "Mean", "Maximum")
_PROBLEMS_SHOWN = 5


def read(data: bytes) -> Reading:
    found = read_receipts(data)
    if found.problems:
        shown, more = found.problems[:_PROBLEMS_SHOWN], len(found.problems) - _PROBLEMS_SHOWN
        rest = f" Further rows with problems: {more}." if more > 0 else ""
        raise InputError(" ".join(map(str, shown)) + rest)
    channels = channel_figures(found.rows)
    doubted = Counter(row.channel for row in found.rows if row.doubt)
    document = {
        each.channel: dict(
            zip((*_COUNTS, *_LATENCIES), (*_counts(each), *each.latency.statistics), strict=True),
            left_out=doubted[each.channel],
        )
        for each in channels
    }
    rows = [
        (each.label, *map(str, _counts(each)), *map(duration, each.latency.statistics))
        for each in channels
    ]
    left_out = [f"{doubt} It is left out of the latencies." for doubt in found.doubts]
    return Reading(document, [_HEADER, *rows], [*left_out, *map(str, found.unknown_countries)])


def _counts(channel: ChannelFigures) -> list[int]:
    return [getattr(channel, name).value for name in _COUNTS]
