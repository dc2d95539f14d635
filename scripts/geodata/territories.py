"""Which territory a piece of Natural Earth's coast belongs to, and its default country."""

from dataclasses import dataclass

import pycountry

from scripts.geodata.atlas import Country


@dataclass(frozen=True)
class Territory:
    """``slug`` goes into stretch ids, which installations store: never change one."""

    slug: str
    name: str
    country: str


WESTERN_SAHARA = Territory("western-sahara", "Western Sahara", "EH")

# Shapes that are not simply a state under its ISO name, by their name in Natural Earth.
WHOLE = {
    "Akrotiri": Territory("akrotiri", "Akrotiri", "GB"),
    "Åland": Territory("aland", "Åland", "FI"),
    "Cyprus U.N. Buffer Zone": Territory("cy", "Cyprus", "CY"),
    "Dhekelia": Territory("dhekelia", "Dhekelia", "GB"),
    "Faeroe Is.": Territory("faroes", "Faroe Islands", "DK"),
    "Gibraltar": Territory("gibraltar", "Gibraltar", "GB"),
    "Greenland": Territory("greenland", "Eastern Greenland", "DK"),
    "Guernsey": Territory("guernsey", "Guernsey", "GB"),
    "Isle of Man": Territory("isle-of-man", "Isle of Man", "GB"),
    "Jersey": Territory("jersey", "Jersey", "GB"),
    "N. Cyprus": Territory("northern-cyprus", "Northern Cyprus", "CY"),
    "Palestine": Territory("gaza", "Gaza", "PS"),
    "W. Sahara": WESTERN_SAHARA,
}

# Parts of a shape, each within a box of west, south, east and north.
PARTS = {
    "Georgia": [((39, 42.39, 42, 44), Territory("abkhazia", "Abkhazia", "GE"))],
    "Morocco": [((-18, 20, -8, 27.667), WESTERN_SAHARA)],
    "Norway": [
        ((-10, 70, -7, 72), Territory("jan-mayen", "Jan Mayen", "NO")),
        ((5, 74, 36, 82), Territory("svalbard", "Svalbard", "NO")),
    ],
    "Portugal": [
        ((-32, 36, -24, 41), Territory("azores", "Azores", "PT")),
        ((-18, 29.8, -15, 34), Territory("madeira", "Madeira", "PT")),
    ],
    "Russia": [
        ((32, 44, 36.56, 46.4), Territory("crimea", "Crimea", "UA")),
        ((36.56, 45.33, 36.66, 45.5), Territory("crimea", "Crimea", "UA")),
    ],
    "Spain": [
        ((-19, 27, -13, 29.6), Territory("canaries", "Canary Islands", "ES")),
        ((-5.5, 35.8, -5.2, 35.95), Territory("ceuta", "Ceuta", "ES")),
        ((-3.05, 35.2, -2.85, 35.4), Territory("melilla", "Melilla", "ES")),
    ],
}


def territory_at(country: Country, lon: float, lat: float) -> Territory:
    for (west, south, east, north), territory in PARTS.get(country.name, []):
        if west <= lon <= east and south <= lat <= north:
            return territory
    if country.name in WHOLE:
        return WHOLE[country.name]
    state = pycountry.countries.get(numeric=country.numeric_code)
    name = getattr(state, "common_name", state.name)
    return Territory(state.alpha_2.lower(), name, state.alpha_2)
