import csv
from importlib.resources import files

import pycountry

from forecast.coasts import locate, stretch_distances, stretches

# Offshore sites, a lighthouse, and small islands that the coastline lacks.
AT_SEA = ("Offshore site", "Alte Weser", "Palagruža", "Kalogeroi", "Megisti")


def table(name):
    text = files("twp_portal").joinpath(f"demo/data/{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def position(point):
    return float(point["latitude"]), float(point["longitude"])


def test_every_row_belongs_to_a_listed_country():
    codes = {country["code"] for country in table("countries")}
    assert codes <= {country.alpha_2 for country in pycountry.countries}
    assert {row["country"] for row in table("agencies") + table("forecast_points")} <= codes | {""}


def test_agencies_have_unique_acronyms_and_known_functions():
    agencies = table("agencies")
    assert len({agency["acronym"] for agency in agencies}) == len(agencies)
    functions = {function for agency in agencies for function in agency["functions"].split()}
    assert functions <= {"ntwc", "twfp", "tnc", "civil_protection", "observer"}


def test_no_country_has_a_point_twice():
    points = table("forecast_points")
    assert len({(point["country"], point["name"]) for point in points}) == len(points)


def test_every_point_is_at_its_own_countrys_coast():
    country_of = {stretch.id: stretch.country for stretch in stretches()}
    astray = []
    for point in table("forecast_points"):
        place = locate(*position(point))
        distances = stretch_distances(*position(point), place.basin)
        km = min(km for name, km in distances.items() if country_of[name] == point["country"])
        if place.inland_km > 8 or (km > 12 and not point["name"].startswith(AT_SEA)):
            astray.append((point["name"], place.inland_km, km))
    assert astray == []


def test_every_country_has_a_point_on_each_of_its_basins():
    codes = {country["code"] for country in table("countries")}
    coasts = {(coast.country, coast.basin) for coast in stretches() if coast.country in codes}
    covered = {(p["country"], locate(*position(p)).basin) for p in table("forecast_points")}
    assert coasts - covered == set()
