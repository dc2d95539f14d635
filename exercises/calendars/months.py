"""A month as a grid of whole weeks, in UTC."""

import re
from calendar import Calendar
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta
from typing import Self

from common.errors import InputError
from common.phrases import phrase
from exercises.calendars.entries import Entry


@dataclass(frozen=True)
class Month:
    first: date

    @classmethod
    def parse(cls, text: str) -> Self:
        if not (found := re.fullmatch(r"(2[0-9]{3})-(0[1-9]|1[0-2])", text)):
            raise InputError(phrase("Write the month as in 2030-04."))
        return cls(date(int(found[1]), int(found[2]), 1))

    def __str__(self) -> str:
        return f"{self.first:%Y-%m}"

    @property
    def before(self) -> "Month":
        return Month((self.first - timedelta(days=1)).replace(day=1))

    @property
    def after(self) -> "Month":
        return Month((self.first + timedelta(days=31)).replace(day=1))

    @property
    def weeks(self) -> list[list[date]]:
        return Calendar().monthdatescalendar(self.first.year, self.first.month)

    @property
    def span(self) -> tuple[datetime, datetime]:
        start = datetime.combine(self.weeks[0][0], time(), UTC)
        return start, start + timedelta(weeks=len(self.weeks))

    def grid(self, entries: Sequence[Entry]) -> list[list[tuple[date, list[Entry]]]]:
        return [
            [(day, [each for each in entries if each.starts_at.date() == day]) for day in week]
            for week in self.weeks
        ]
