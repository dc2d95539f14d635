"""Reads a file that a user named on the command line."""

from pathlib import Path

from common.errors import InputError
from common.phrases import phrase

MEGABYTE = 1_000_000
MAX_BYTES = 20 * MEGABYTE


def read_file(path: str) -> bytes:
    try:
        # Reading one byte past the limit also bounds pipes, whose size cannot be asked for.
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(phrase("The file {path} does not exist.", path=path)) from None
    except IsADirectoryError:
        raise InputError(phrase("{path} is a folder. Name a file in it.", path=path)) from None
    except OSError as error:
        raise InputError(
            phrase(
                "The file {path} cannot be read: {strerror}.", path=path, strerror=error.strerror
            )
        ) from error
    check_size(data)
    return data


def check_size(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise InputError(
            phrase(
                "The file is too large: the limit is {max_bytes} MB. "
                "Save only the part that you need.",
                max_bytes=MAX_BYTES // MEGABYTE,
            )
        )
