"""Countries' short English names, as bulletins print them."""

import pycountry

# Where ISO 3166 gives a formal name, or another one than the standards' messages use.
_EXCEPTIONS = {
    "CC": "Cocos Islands",
    "CD": "DR Congo",
    "BN": "Brunei",
    "CV": "Cape Verde",
    "PS": "Palestine",
    "RU": "Russia",
    "SH": "Saint Helena",
    "SY": "Syria",
    "TR": "Turkey",
    "VA": "Vatican City",
}


def country_name(code: str) -> str:
    """Return the name for an ISO 3166 alpha-2 code, or the code itself if it has none."""
    code = code.upper()
    if code in _EXCEPTIONS:
        return _EXCEPTIONS[code]
    country = pycountry.countries.get(alpha_2=code)
    if country is None:
        return code
    return str(getattr(country, "common_name", country.name))
