import pytest

from tests.bulletins.incoming.messages import ROW, neam, read


@pytest.mark.parametrize(
    ("place", "position", "warning"),
    [
        ("35.90 NORTH -10.22 EAST", (35.9, -10.22), "read as 10.22 W"),
        ("-35.90 NORTH 10.22 EAST", (-35.9, 10.22), "read as 35.9 S"),
        ("35.90 NORTH -10.22 WEST", (35.9, None), "either side"),
    ],
)
def test_the_epicentres_sign_counts_or_is_refused_with_a_warning(place, position, warning):
    message = read(neam(place=place))

    assert (message.earthquake.latitude, message.earthquake.longitude) == position
    assert warning in message.warnings[0]


def test_a_dash_that_may_be_a_sign_is_pointed_out():
    message = read(neam().replace("COORDINATES - ", "COORDINATES -"))

    assert message.earthquake.latitude == 37.9
    assert "not as a sign" in message.warnings[0]


@pytest.mark.parametrize(
    ("place", "positions"),
    [
        ("36.90N -27.29E", [(36.9, -27.29)]),
        ("-36.90N 27.29E", [(-36.9, 27.29)]),
        ("-36.90S 27.29E", []),
    ],
)
def test_so_does_the_sign_in_a_row(place, positions):
    message = read(neam(rows=ROW.replace("36.90N 27.29E", place)))

    assert [(point.latitude, point.longitude) for point in message.points] == positions
    assert "both a sign and a hemisphere" in message.warnings[0]
