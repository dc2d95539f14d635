"""How large a table may be. The limit on any file's size is in ``common.files``."""

from common.errors import InputError
from common.files import MEGABYTE
from common.phrases import Words, noop, phrase, sentences

MAX_ROWS = 100_000
MAX_COLUMNS = 500
MAX_CELLS = 2_000_000  # In a whole workbook, with the empty ones between those in use.
MAX_UNPACKED_BYTES = 50 * MEGABYTE
MAX_MEMORY_BYTES = 500 * MEGABYTE
MAX_SECONDS = 20

ADVICE = phrase(
    "Keep only the table that you need, and delete any stray cells far below or beside it."
)


def check_extent(what: Words, *, rows: int = 0, columns: int = 0) -> None:
    extents = (
        (rows, MAX_ROWS, noop("{what} has too many rows: {count}, and the limit is {limit}.")),
        (
            columns,
            MAX_COLUMNS,
            noop("{what} has too many columns: {count}, and the limit is {limit}."),
        ),
    )
    for count, limit, text in extents:
        if count > limit:
            excess = phrase(text, what=what, count=f"{count:,}", limit=f"{limit:,}")
            raise InputError(sentences(excess, ADVICE))
