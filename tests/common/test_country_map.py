from itertools import combinations

import lxml.etree

from common.country_map import Group, country_map


def markers(*codes):
    svg = country_map("A <map>", [Group("Took part", {code: code for code in codes}, "#fff")])
    labels = lxml.etree.fromstring(svg).findall("{*}text")
    return {
        each.text: complex(float(each.get("x")), float(each.get("y")))
        for each in labels
        if each.text in codes
    }


def test_markers_lie_where_their_countries_do_and_clear_of_each_other():
    found = markers("IS", "PT", "IL", "PS", "LB", "CY", "AU")

    assert found["IS"].imag < found["PT"].imag < found["AU"].imag
    assert found["PT"].real < found["CY"].real < found["AU"].real
    assert min(abs(one - other) for one, other in combinations(found.values(), 2)) > 20


def test_a_country_with_no_known_place_gets_no_marker_and_alone_no_map():
    assert set(markers("GR", "ZZ")) == {"GR"}
    assert country_map("Map", [Group("Took part", {"ZZ": "Nowhere"}, "#fff")]) == ""


def test_france_and_the_united_kingdom_are_marked_in_the_ocean_that_the_map_shows():
    ocean, europe = markers("FR", "GB", "MG", "LK", "AU"), markers("FR", "GB", "PT", "GR", "EG")

    assert ocean["MG"].real < ocean["FR"].real < ocean["GB"].real < ocean["LK"].real
    assert europe["GB"].imag < europe["FR"].imag < europe["PT"].imag
