"""How large a table may be. The limit on any file's size is in ``common.files``."""

from common.errors import InputError
from common.files import MEGABYTE
from common.phrases import phrase

MAX_ROWS = 100_000
MAX_COLUMNS = 500
MAX_CELLS = 2_000_000  # In a whole workbook, with the empty ones between those in use.
MAX_UNPACKED_BYTES = 50 * MEGABYTE
MAX_MEMORY_BYTES = 500 * MEGABYTE
MAX_SECONDS = 20

ADVICE = phrase(
    "Keep only the table that you need, and delete any stray cells far below or beside it."
)


def check_extent(what: str, *, rows: int = 0, columns: int = 0) -> None:
    for count, limit, unit in ((rows, MAX_ROWS, "rows"), (columns, MAX_COLUMNS, "columns")):
        if count > limit:
            raise InputError(
                phrase(
                    "{what} has too many {unit}: {count}, and the limit is {limit}. {advice}",
                    what=what,
                    unit=unit,
                    count=f"{count:,}",
                    limit=f"{limit:,}",
                    advice=ADVICE,
                )
            )
