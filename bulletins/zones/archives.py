"""The files of one shapefile, whether they come zipped or one by one."""

import io
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Mapping
from pathlib import PurePosixPath

from common.errors import InputError
from common.files import MEGABYTE, check_size
from common.numbers import quoted
from common.phrases import phrase
from common.tables.limits import MAX_UNPACKED_BYTES

ENDINGS = (".shp", ".shx", ".dbf", ".prj", ".cpg")
MOST_MEMBERS = 200
_ZIP_MARK = b"PK\x03\x04"


def zipped(files: Mapping[str, bytes]) -> bytes:
    """One archive of what was uploaded. A lone archive stays as it is."""
    first = next(iter(files.values()), b"")
    if len(files) == 1 and first.startswith(_ZIP_MARK):
        return first
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w", zipfile.ZIP_DEFLATED) as packed:
        for name, content in files.items():
            check_size(content)
            packed.writestr(name, content)
    return archive.getvalue()


def holds_dbf(data: bytes) -> bool:
    """Tell a zipped shapefile from a spreadsheet, which is an archive too."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return any(name.lower().endswith(".dbf") for name in archive.namelist())
    except (zipfile.BadZipFile, NotImplementedError, ValueError):
        return False


def unpack(data: bytes, needed: str) -> dict[str, bytes]:
    """Return, by ending, the one file that ends as ``needed`` and its namesakes."""
    check_size(data)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            members = _namesakes(archive.infolist(), needed)
            if sum(member.file_size for member in members.values()) > MAX_UNPACKED_BYTES:
                raise InputError(
                    phrase(
                        "Unpacked, the shapefile is over {max_unpacked_bytes} MB. "
                        "Simplify its outlines.",
                        max_unpacked_bytes=MAX_UNPACKED_BYTES // MEGABYTE,
                    )
                )
            return {ending: _read(archive, member) for ending, member in members.items()}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, ValueError) as error:
        raise InputError(
            phrase("The zip archive is damaged or cut short. Make it again.")
        ) from error


def _namesakes(members: list[zipfile.ZipInfo], needed: str) -> dict[str, zipfile.ZipInfo]:
    if len(members) > MOST_MEMBERS:
        raise InputError(
            phrase(
                "The archive has over {most_members} files. Zip only the shapefile's.",
                most_members=MOST_MEMBERS,
            )
        )
    by_stem: dict[str, dict[str, zipfile.ZipInfo]] = defaultdict(dict)
    for member in members:
        path = PurePosixPath(member.filename.lower().replace("\\", "/"))
        # A Mac adds a hidden twin of each file.
        if path.suffix in ENDINGS and not path.name.startswith("."):
            by_stem[str(path.with_suffix(""))][path.suffix] = member
    stems = [stem for stem, files in by_stem.items() if needed in files]
    if not stems:
        raise InputError(
            phrase(
                "There is no {needed} file. Give all of the shapefile's files, or a zip.",
                needed=needed,
            )
        )
    if len(stems) > 1:
        names = ", ".join(quoted(stem + needed) for stem in stems[:3])
        raise InputError(
            phrase(
                "There are several {needed} files: {names}. Give only one.",
                needed=needed,
                names=names,
            )
        )
    return by_stem[stems[0]]


def _read(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    if member.flag_bits & 1:
        raise InputError(phrase("The zip archive has a password. Make it again without one."))
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(
            phrase("The zip archive is packed in an unusual way. Use the standard one.")
        )
    with archive.open(member) as file:
        return file.read(member.file_size)  # Bounded, even if the stated size is false.
