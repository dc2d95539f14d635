"""Opens XLSX, XLS and ODS files.

A file of 2 kB can describe billions of cells: by one cell in the far corner, by a repeat count,
or by a long text that every cell shares. Calamine builds the whole grid, and ends its process when
memory runs out. So it gets a process of its own, with little memory and little time.
"""

import io
import json
import subprocess
import sys
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path

from common.errors import InputError
from common.files import MEGABYTE
from common.phrases import Words, phrase
from common.tables import limits
from common.tables.rows import Record

_ZIP = b"PK\x03\x04"
_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_WORKBOOK_PARTS = {"xl/workbook.xml": "xlsx", "xl/workbook.bin": "xlsb", "content.xml": "ods"}
_PACKAGES = Path(__file__).parents[2]

DAMAGED = phrase(
    "The file is damaged, cut short or not a spreadsheet. "
    "Open it and save it again as XLSX, ODS or CSV."
)
TOO_LARGE = phrase(
    "The spreadsheet is too large when opened: the limits are {rows} rows, "
    "{columns} columns and {cells} cells. {advice}",
    rows=f"{limits.MAX_ROWS:,}",
    columns=limits.MAX_COLUMNS,
    cells=f"{limits.MAX_CELLS:,}",
    advice=limits.ADVICE,
)
LOCKED = phrase("The spreadsheet is protected by a password. Save a copy without one.")


@dataclass(frozen=True)
class Worksheet:
    name: str
    records: list[Record]


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _COMPOUND_FILE))


def read_workbook(data: bytes) -> list[Worksheet]:
    """Return the sheets that are neither hidden nor empty, with every cell as text."""
    with tempfile.TemporaryDirectory() as folder:
        # Calamine says what is wrong with a file only if its name gives the format.
        path = Path(folder, f"upload.{_format_of(data)}")
        path.write_bytes(data)
        answer = json.loads(_convert(path))
    if "refusal" in answer:
        raise InputError(_as_phrase(answer["refusal"]))
    sheets = [
        Worksheet(name, [Record(line, tuple(cells)) for line, cells in rows])
        for name, rows in answer["sheets"]
        if rows
    ]
    if not sheets:
        raise InputError(phrase("The spreadsheet is empty, or all its sheets are hidden."))
    return sheets


def _as_phrase(refusal: str) -> Words:
    """The child process answers in English."""
    return next((each for each in (DAMAGED, TOO_LARGE, LOCKED) if str(each) == refusal), refusal)


def _convert(path: Path) -> bytes:
    try:
        child = subprocess.run(
            [sys.executable, "-m", "common.tables.grids", path],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            cwd=_PACKAGES,
            timeout=limits.MAX_SECONDS,
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            phrase(
                "The spreadsheet took over {max_seconds} seconds to open. {advice}",
                max_seconds=limits.MAX_SECONDS,
                advice=limits.ADVICE,
            )
        ) from None
    if child.returncode < 0:  # Ended by a signal, which is how Rust answers a refused allocation.
        raise InputError(TOO_LARGE)
    if child.returncode:
        raise RuntimeError(f"The spreadsheet reader failed: {child.stderr.decode()}")
    return child.stdout


def _format_of(data: bytes) -> str:
    if data.startswith(_COMPOUND_FILE):
        # An XLSX with a password is wrapped in the container of XLS.
        return "xlsx" if "EncryptedPackage".encode("utf-16-le") in data else "xls"
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = archive.infolist()
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        raise InputError(DAMAGED) from None
    if sum(part.file_size for part in parts) > limits.MAX_UNPACKED_BYTES:
        raise InputError(
            phrase(
                "The file is too large when unpacked: the limit is {max_unpacked_bytes} MB. "
                "{advice}",
                max_unpacked_bytes=limits.MAX_UNPACKED_BYTES // MEGABYTE,
                advice=limits.ADVICE,
            )
        )
    for part in parts:
        if part.filename in _WORKBOOK_PARTS:
            return _WORKBOOK_PARTS[part.filename]
    raise InputError(
        phrase(
            "This is a ZIP archive or a document, not a spreadsheet. "
            "Save the table as XLSX, ODS or CSV."
        )
    )
