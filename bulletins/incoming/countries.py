"""The country that a message means by a name."""

import re
from difflib import get_close_matches
from functools import cache, lru_cache

from contacts.country_names import codes_by_name, country_name, name_key

_LONGEST_NAME = 6  # In words.
# Coasts that providers list under a name of their own.
_COASTS = {
    "ES": ("canary islands", "balearic islands"),
    "FM": ("micronesia", "chuuk", "kosrae", "pohnpei", "yap"),
    "MP": ("northern marianas", "n marianas"),
    "NZ": ("kermadec islands",),
    "PF": ("fr polynesia",),
    "PN": ("pitcairn islands",),
    "PS": ("gaza", "gaza strip"),
    "PT": ("azores", "madeira"),
    "PW": ("belau",),
    "UM": (
        *("howland and baker", "howland baker", "jarvis island", "johnston island"),
        *("midway island", "palmyra island", "wake island"),
    ),
    "US": ("usa", "alaska", "hawaii"),
    "WF": ("wallis futuna",),
}


def exactly(name: str) -> str | None:
    key = name_key(name)
    stem = re.sub(r" is$", "", key)  # "MARSHALL IS." and "WAKE IS."
    spellings = [key] if stem == key else [f"{stem} islands", f"{stem} island"]
    return next((_codes()[each] for each in spellings if each in _codes()), None)


def country_of(name: str, warnings: list[str]) -> str | None:
    """Read FRANCE (ATLANTIC), NOA (GREECE), BSH(GERMANY and PORUGAL."""
    outside, _, inside = name.partition("(")
    candidates = (name, outside, inside)
    if code := next(filter(None, map(exactly, candidates)), None):
        return code
    for candidate in candidates:
        if code := _misspelt(name_key(candidate)):
            warnings.append(f"“{candidate.strip(' )')}” is read as {country_name(code)}.")
            return code
    return None


def split_off(label: str, *, at_end: bool = False) -> tuple[str | None, str]:
    """Return the country that begins or ends a label whose columns are lost, and the rest."""
    words = label.split()
    for count in range(min(len(words) - 1, _LONGEST_NAME), 0, -1):
        name, rest = (words[-count:], words[:-count]) if at_end else (words[:count], words[count:])
        if code := exactly(" ".join(name)):
            return code, " ".join(rest)
    return None, " ".join(words)


@cache
def _codes() -> dict[str, str]:
    # Without ISO's codes, which agencies' acronyms such as IM and GSI would be taken for.
    names = {key: code for key, code in codes_by_name().items() if len(key) > 3 or key == "uk"}
    return names | {name: code for code, coasts in _COASTS.items() for name in coasts}


@lru_cache(maxsize=1000)
def _misspelt(key: str) -> str | None:
    """A slip of one letter or so, and only if no second country comes as close."""
    alike = [name for name in _codes() if name[:1] == key[:1] and abs(len(name) - len(key)) < 2]
    codes = {_codes()[name] for name in get_close_matches(key, alike, cutoff=0.83)}
    return codes.pop() if len(codes) == 1 and len(key) > 4 else None
