from bulletins.sea_level.catalogue import read_catalogue
from twp_portal.management.readers import Reading


def read(data: bytes) -> Reading:
    catalogue = read_catalogue(data)
    document = {"stations": list(map(vars, catalogue.entries)), "problems": catalogue.problems}
    rows = [
        (
            each.name,
            each.country_name,
            f"{each.latitude:7.3f}",
            f"{each.longitude:8.3f}",
            ", ".join(each.codes),
        )
        for each in catalogue.entries
    ]
    header = "Name", "Country", "Latitude", "Longitude", "Codes"
    return Reading(document, [header, *rows], footnotes=catalogue.problems)
