"""Reads a file that a user named on the command line."""

from pathlib import Path

from common.errors import InputError

MEGABYTE = 1_000_000
MAX_BYTES = 20 * MEGABYTE


def read_file(path: str) -> bytes:
    try:
        # Reading one byte past the limit also bounds pipes, whose size cannot be asked for.
        with Path(path).open("rb") as file:
            data = file.read(MAX_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"The file {path} does not exist.") from None
    except IsADirectoryError:
        raise InputError(f"{path} is a folder. Name a file in it.") from None
    except OSError as error:
        raise InputError(f"The file {path} cannot be read: {error.strerror}.") from error
    check_size(data)
    return data


def check_size(data: bytes) -> None:
    if len(data) > MAX_BYTES:
        raise InputError(
            f"The file is too large: the limit is {MAX_BYTES // MEGABYTE} MB. "
            "Save only the part that you need."
        )
