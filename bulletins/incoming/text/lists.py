"""The list of areas that follows a statement of level."""

import re

from bulletins.incoming import countries
from bulletins.incoming.message import Area
from bulletins.levels import Level

# Empty lines prove nothing, so a list runs to the sentence that follows it.
_END = re.compile(
    r"\bTHIS (?:IS|MESSAGE|BULLETIN|WILL|\w+ APPLIES)\b|\bAN EARTHQUAKE\b|\bEVALUATION\b"
    r"|\bORIGIN TIME\b|\b(?:FROM|SUBJECT) ?[-:]|\bFOR (?:ALL )?OTHER\b|\bEND OF\b|\*|\$\$"
    r"|\b(?:(?:A|THE) )?TSUNAMI |\bACTUAL AMPL|\bRECOMMENDED ACTIONS\b|\bNNNN\b"
)
_SEPARATOR = re.compile(r"\.{2,}|[/;]")
_EVERYONE = re.compile(r"ALL (?:RECIPIENTS|COUNTRIES)\b")
_LONGEST_LIST, _LONGEST_NAME = 20_000, 100


def list_at(words: str, start: int = 0) -> str:
    end = _END.search(words, start, start + _LONGEST_LIST)
    return words[start : end.start() if end else start + _LONGEST_LIST]


def read_areas(listed: str, level: Level, wording: str, warnings: list[str]) -> list[Area]:
    # As in FRANCE (RIVIERA ... LANGUEDOC), where the ellipsis does not end the name.
    listed = re.sub(r"\([^()]*\)", lambda inner: _SEPARATOR.sub(",", inner[0]), listed)
    names = [name for item in _SEPARATOR.split(listed) for name in _names(item)]
    return [
        Area(name=name, country=_country(name, warnings), level=level, wording=wording)
        for name in names
        if not _EVERYONE.match(name)
    ]


def _names(item: str) -> list[str]:
    name = item.strip(" .,:-").removeprefix("AND ").replace(",)", ")")
    if not name or countries.exactly(name):
        return [name] if name else []
    if "(" not in name and "," in name:
        return [each for part in name.split(",") for each in _names(part)]
    for joint in re.finditer(" AND ", name[:_LONGEST_NAME]):
        pair = [name[: joint.start()], name[joint.end() :]]
        if all(map(countries.exactly, pair)):
            return pair
    return [name[:_LONGEST_NAME]]


def _country(name: str, warnings: list[str]) -> str | None:
    if code := countries.country_of(name, warnings):
        return code
    code, rest = countries.split_off(name)
    warnings.append(
        f"“{name}” is read as {code}, without “{rest}”."
        if code
        else f"“{name}” is not known as a country."
    )
    return code
