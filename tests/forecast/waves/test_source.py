import math

import numpy as np
import pytest

from forecast.geometry import distance_km
from forecast.grids import Grid
from forecast.waves import okada
from forecast.waves.faults import fault_of
from forecast.waves.sea_surface import initial_surface
from forecast.waves.terms import Mechanism, Quake

STRIKE_SLIP, DIP_SLIP = 0, 90


def uplift(x, y, **fault):
    fault = {"depth": 4, "length": 3, "width": 2} | fault
    return float(okada.uplift(np.array(float(x)), np.array(float(y)), **fault))


@pytest.mark.parametrize(
    ("x", "y", "dip", "rake", "published"),
    [
        (2, 3, 70, STRIKE_SLIP, "-2.747E-03"),
        (2, 3, 70, DIP_SLIP, "-3.564E-02"),
        (0, 0, 90, STRIKE_SLIP, "0"),
        (0, 0, 90, DIP_SLIP, "0"),
    ],
)
def test_okadas_check_values_for_a_rectangle_are_reproduced(x, y, dip, rake, published):
    assert float(f"{uplift(x, y, dip=dip, rake=rake):.3E}") == pytest.approx(float(published))


@pytest.mark.parametrize(("rake", "published"), [(STRIKE_SLIP, -7.420e-4), (DIP_SLIP, -2.532e-3)])
def test_a_tiny_rectangle_gives_okadas_check_values_for_a_point(rake, published):
    side = 2e-4
    per_area = uplift(2, 3, dip=70, rake=rake, length=side, width=side) / side**2
    assert per_area == pytest.approx(published, rel=5e-4)


@pytest.mark.parametrize("rake", [STRIKE_SLIP, DIP_SLIP])
def test_a_vertical_fault_is_the_limit_of_steep_ones(rake):
    vertical = uplift(2.5, 3, dip=90, rake=rake)
    assert vertical == pytest.approx(uplift(2.5, 3, dip=89.999, rake=rake), rel=1e-3)
    assert vertical != 0


def test_the_floor_has_no_step_above_a_faults_ends_or_where_its_plane_comes_up():
    outcrop = 4 / math.tan(math.radians(70))
    for x, y in [(0, 1), (3, 1), (1, outcrop), (0, outcrop)]:
        beside = uplift(x + 1e-6, y + 1e-6, dip=70, rake=45)
        assert uplift(x, y, dip=70, rake=45) == pytest.approx(beside, abs=1e-5)


def test_without_a_mechanism_a_thrust_follows_the_trench_and_keeps_the_moment():
    fault = fault_of(Quake(-36.1, -72.9, 25, 8.8))
    area = sum(segment.length_km * segment.width_km for segment in fault.segments) * 1e6

    assert "worst-case thrust along the Peru and Chile trench" in str(fault)
    assert all(5 < segment.mechanism.strike < 25 for segment in fault.segments)
    assert sum(segment.length_km for segment in fault.segments) == pytest.approx(469, rel=0.03)
    assert (math.log10(4e10 * area * fault.slip_m) - 9.1) / 1.5 == pytest.approx(8.8)


def test_a_rupture_at_the_end_of_a_trench_runs_the_other_way():
    fault = fault_of(Quake(25.2, 65.9, 20, 8.8))
    assert max(segment.longitude for segment in fault.segments) < 66
    assert sum(segment.length_km for segment in fault.segments) > 450


def test_a_small_rupture_lies_under_its_epicentre():
    (segment,) = fault_of(Quake(-3.0, 100.5, 30, 7)).segments
    assert distance_km(-3.0, 100.5, segment.latitude, segment.longitude) < 8


def test_away_from_trenches_a_thrust_follows_the_margin_and_dips_under_the_land():
    fault = fault_of(Quake(36.96, 3.63, 10, 6.8))
    assert "parallel to the depth contours" in str(fault)
    assert 60 < fault.segments[0].mechanism.strike < 110  # Algeria is to the south.


def test_in_a_trough_a_thrust_runs_lengthwise():
    (in_marmara,) = fault_of(Quake(40.8, 28.2, 10, 7.4)).segments
    assert 70 < in_marmara.mechanism.strike % 180 < 110


def test_a_deep_earthquake_is_not_put_on_the_plate_interface():
    fault = fault_of(Quake(-3.0, 101.0, 150, 7.5))
    assert "parallel to the Sunda trench" in str(fault)
    assert fault.segments[0].top_km > 130


def surface_of(mechanism, magnitude=8.0):
    sea = Grid(np.full((81, 81), 4000, np.int16), south=86 * 60, west=146 * 60, step=6)
    return initial_surface(fault_of(Quake(0, -30, 10, magnitude, mechanism)), sea)


def test_a_thrust_lifts_the_sea_above_its_upper_edge_and_lowers_it_behind():
    surface = surface_of(Mechanism(strike=0, dip=15, rake=90))  # It dips to the east.
    across = surface[40]
    assert across.argmax() < 40 < across.argmin()
    assert across.max() > -across.min() > 0.1
    assert surface[0].max() == surface[0].min() == 0


def test_a_normal_fault_is_a_thrust_upside_down_and_strike_slip_lifts_far_less():
    thrust = surface_of(Mechanism(40, 45, 90))
    np.testing.assert_allclose(surface_of(Mechanism(40, 45, -90)), -thrust, atol=1e-6)
    assert surface_of(Mechanism(40, 90, 0)).max() < thrust.max() / 4
