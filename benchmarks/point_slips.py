"""How many slips the checks on forecast points find, and how often they suggest the truth.

Each of the demo's points gets one slip of each kind, and is checked between its country's other
points, as in an upload.
"""

import csv
import random
import re
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from contacts.forecast_points.positions import at
from contacts.forecast_points.review import review
from contacts.point_files import Entry

POINTS = Path(__file__).parents[1] / "twp_portal/demo/data/forecast_points.csv"
chance = random.Random(1)


def wrong_digit(pattern: str) -> Callable[[Entry], Entry]:
    def slip(entry: Entry) -> Entry:
        def other(digit: re.Match[str]) -> str:
            return chance.choice("0123456789".replace(digit[0], ""))

        if chance.random() < 0.5:
            return replace(entry, latitude=re.sub(pattern, other, entry.latitude))
        return replace(entry, longitude=re.sub(pattern, other, entry.longitude))

    return slip


SLIPS: dict[str, Callable[[Entry], Entry]] = {
    "east for west": lambda entry: replace(entry, longitude=str(-float(entry.longitude))),
    "axes swapped": lambda e: replace(e, latitude=e.longitude, longitude=e.latitude),
    "wrong whole degree": wrong_digit(r"\d(?=\.)"),
    "wrong first decimal": wrong_digit(r"(?<=\.)\d"),
}


def main() -> None:
    countries = defaultdict(list)
    with POINTS.open(encoding="utf-8") as file:
        for number, row in enumerate(csv.DictReader(file)):
            entry = Entry(number, row["name"], row["latitude"], row["longitude"])
            countries[row["country"]].append(entry)
    sound = [each for code, entries in countries.items() for each in review(entries, code)]
    doubted = [each.name for each in sound if not each.is_sound]
    print(f"{len(sound)} points, doubted as they are: {', '.join(doubted)}")
    for kind, slip in SLIPS.items():
        counts: Counter[str] = Counter()
        for code, entries in countries.items():
            for n, entry in enumerate(entries):
                before = entries[max(n - 1, 0) : n]
                finding = review([*before, slip(entry), *entries[n + 1 : n + 2]], code)[len(before)]
                offered = [each.position for each in finding.corrections]
                counts["found"] += not finding.is_sound
                counts["truth offered"] += at(*entry.position()) in offered
                counts["truth first"] += at(*entry.position()) in offered[:1]
        print(f"{kind}: " + ", ".join(f"{what} {count}" for what, count in counts.items()))


if __name__ == "__main__":
    main()
