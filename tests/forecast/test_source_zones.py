import pytest

from forecast.coasts import locate
from forecast.source_zones import SourceZone, source_zone


@pytest.mark.parametrize(
    ("zone", "places"),
    [
        (
            SourceZone.INDIAN_OCEAN,
            {"Sumatra": (2.3, 93.1), "Makran": (24.5, 63), "Banda Sea": (-6.5, 129.8)},
        ),
        (
            SourceZone.PACIFIC,
            {
                "Tohoku": (38.3, 142.4),
                "Chile": (-36.1, -72.9),
                "Fiji": (-18, -180),
                "Molucca Sea": (1, 126),
                "Alaska": (61, -147.7),
                "Macquarie": (-49.3, 161.3),
            },
        ),
        (SourceZone.SOUTH_ATLANTIC, {"South Sandwich Islands": (-58.4, -25.3)}),
        (None, {"Crete": (35, 25), "Haiti": (18.4, -72.5), "Kahramanmaraş": (37.2, 37)}),
    ],
)
def test_known_sources_lie_in_their_zone(zone, places):
    assert {name: source_zone(*place) for name, place in places.items()} == dict.fromkeys(
        places, zone
    )


def test_an_epicentre_ashore_has_a_zone_and_a_distance_inland():
    awaran = 26.95, 65.5

    assert source_zone(*awaran) is SourceZone.INDIAN_OCEAN
    assert 150 < locate(*awaran).inland_km < 200
