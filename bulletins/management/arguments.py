"""Arguments that the forecasting commands share."""

from common.errors import InputError
from common.files import read_file
from common.numbers import parse_number, quoted
from contacts.point_files import Point, read_points


def parse_magnitude(text: str) -> float:
    magnitude = parse_number(text, "magnitude")
    if not 0 < magnitude <= 10:
        raise InputError(f"The magnitude {quoted(text)} is impossible: it must be from 0 to 10.")
    return magnitude


def read_every_point(path: str) -> list[Point]:
    """Refuse a file with an unreadable row: callers match the answers to their rows by order."""
    file = read_points(read_file(path))
    read = {point.row for point in file.points}
    errors = [
        f"Row {problem.row}{f' {quoted(problem.name)}' if problem.name else ''}: {problem.message}"
        for problem in file.problems
        if problem.row not in read
    ]
    if errors:
        raise InputError("\n".join(errors))
    return file.points
