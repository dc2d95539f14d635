"""Reads a dBASE table as text, so that it can be treated like any other table."""

import codecs
import io
import re
import struct
from dataclasses import dataclass

import shapefile

from common.errors import InputError
from common.numbers import quoted
from common.phrases import phrase
from common.tables.limits import check_extent
from common.tables.rows import visible

_VERSIONS = b"\x03\x04\x05\x30\x31\x83\x8b\xf5"
_HEADER = struct.Struct("<BBBBIHH")


@dataclass(frozen=True)
class Dbf:
    columns: list[str]
    records: dict[int, tuple[str, ...]]  # By their place, from 0. Deleted ones leave gaps.
    count: int


def is_dbf(data: bytes) -> bool:
    if len(data) < _HEADER.size:
        return False
    version, _, month, day, *_ = _HEADER.unpack_from(data)
    return version in _VERSIONS and month <= 12 and day <= 31 and b"\0" in data[:32]


def read_dbf(data: bytes, cpg: bytes | None = None) -> Dbf:
    """Without a .cpg file the text is UTF-8 if it can be, and otherwise Windows' Western."""
    if not is_dbf(data):
        raise InputError(phrase("The .dbf file is not a dBASE table."))
    *_, count, header_bytes, record_bytes = _HEADER.unpack_from(data)
    check_extent(phrase("The .dbf file"), rows=count)
    if len(data) < header_bytes + count * record_bytes:
        raise InputError(
            phrase("The .dbf file is cut short: it should hold {count} records.", count=count)
        )
    encodings = [_encoding(cpg)] if cpg and cpg.strip() else ["utf-8", "cp1252"]
    try:
        # Latin-1 keeps every byte, so that the text can be decoded as a whole afterwards.
        reader = shapefile.Reader(dbf=io.BytesIO(data), encoding="latin-1")
        rows = {row.oid: [_text(value) for value in row] for row in reader.iterRecords()}
        names = [field.name for field in reader.fields[1:]]
    except (shapefile.ShapefileException, struct.error, ValueError, LookupError) as error:
        raise InputError(phrase("The .dbf file is damaged. Export it again.")) from error
    for encoding in encodings:
        try:
            records = {place: _decoded(row, encoding) for place, row in rows.items()}
            return Dbf(list(_decoded(names, encoding)), records, count)
        except UnicodeError:
            continue
    raise InputError(
        phrase(
            "The .dbf file's text is not in {encodings}. Give a .cpg file that names its encoding.",
            encodings=" or ".join(encodings),
        )
    )


def _encoding(cpg: bytes) -> str:
    written = cpg.decode("utf-8-sig", "replace").strip()
    name = re.sub(r"(?i)^(ansi|oem) *", "", written)
    if name.isdecimal():
        name = f"iso-8859-{name[4:]}" if name.startswith("8859") else f"cp{name}"
    try:
        b"id".decode(name)
    except (LookupError, ValueError):
        raise InputError(
            phrase("The .cpg file names an unknown encoding, {written}.", written=quoted(written))
        ) from None
    return codecs.lookup(name).name


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value)


def _decoded(cells: list[str], encoding: str) -> tuple[str, ...]:
    texts = (cell.encode("latin-1").decode(encoding).replace("\0", " ") for cell in cells)
    return tuple(" ".join(visible(text).split()) for text in texts)
