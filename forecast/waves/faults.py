"""From an earthquake to the rectangles that slip, by rules that know of no particular event."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from forecast import sea_mask
from forecast.geometry import Floats, bearings, distance_km, distances_km
from forecast.grids import load_grid
from forecast.rupture import LARGEST_MAGNITUDE
from forecast.subduction import SPACING_KM, Trench, interface_size_km, nearest_trench
from forecast.waves.terms import Mechanism, Quake

THRUST = 90
INTERFACE_DIP, CRUSTAL_DIP = 15, 45
INTERFACE_RIGIDITY, CRUSTAL_RIGIDITY = 4e10, 3e10  # Pascals.
DEEPEST_INTERFACE_KM = 70
SHALLOWEST_EDGE_KM = 2
# Faults this near a trench run parallel to it. Others follow the slope of the sea floor.
TRENCH_INFLUENCE_KM = 300
SLOPE_RADIUS_KM = 100
_SEGMENT_KM = 100


@dataclass(frozen=True, kw_only=True)
class Segment:
    """A rectangle, placed by the point on the surface above its centre."""

    latitude: float
    longitude: float
    top_km: float
    length_km: float
    width_km: float
    mechanism: Mechanism


@dataclass(frozen=True)
class Fault:
    segments: tuple[Segment, ...]
    slip_m: float
    basis: str  # Why it lies as it does, in words for the operator.

    def __str__(self) -> str:
        length = sum(segment.length_km for segment in self.segments)
        width = self.segments[0].width_km
        return f"{self.basis}: {length:.0f} by {width:.0f} km, slipping {self.slip_m:.2f} m"


def fault_of(quake: Quake) -> Fault:
    trench = nearest_trench(quake.latitude, quake.longitude)
    given = quake.mechanism
    is_interface = (
        trench.is_on_interface
        and quake.depth_km <= DEEPEST_INTERFACE_KM
        and (given is None or abs(given.rake % 360 - THRUST) <= 45)
    )
    scaling = interface_size_km if is_interface else _crustal_size_km
    length_km, width_km = scaling(min(quake.magnitude, LARGEST_MAGNITUDE))
    if given:
        segments = [_centred(quake, given, length_km, width_km)]
        basis = f"The given mechanism ({given})"
    elif is_interface:
        segments = _along(trench, quake, length_km, width_km)
        basis = f"A worst-case thrust along the {trench.name} trench, dipping {INTERFACE_DIP}°"
    else:
        strike, guide = _assumed_strike(quake, trench)
        assumed = Mechanism(round(strike) % 360, CRUSTAL_DIP, THRUST)
        segments = [_centred(quake, assumed, length_km, width_km)]
        basis = f"A worst-case thrust parallel to {guide} ({assumed})"
    moment = 10 ** (1.5 * quake.magnitude + 9.1)
    area = sum(segment.length_km * segment.width_km for segment in segments) * 1e6
    rigidity = INTERFACE_RIGIDITY if is_interface else CRUSTAL_RIGIDITY
    return Fault(tuple(segments), moment / (rigidity * area), basis)


def _crustal_size_km(magnitude: float) -> tuple[float, float]:
    """Wells and Coppersmith (1994): subsurface length and width, for all kinds of slip."""
    return 10 ** (-2.44 + 0.59 * magnitude), 10 ** (-1.01 + 0.32 * magnitude)


def _top_km(quake: Quake, dip: float, width_km: float) -> float:
    return max(quake.depth_km - width_km / 2 * math.sin(math.radians(dip)), SHALLOWEST_EDGE_KM)


def _centred(quake: Quake, mechanism: Mechanism, length_km: float, width_km: float) -> Segment:
    return Segment(
        latitude=quake.latitude,
        longitude=quake.longitude,
        top_km=_top_km(quake, mechanism.dip, width_km),
        length_km=length_km,
        width_km=width_km,
        mechanism=mechanism,
    )


def _along(trench: Trench, quake: Quake, length_km: float, width_km: float) -> list[Segment]:
    """Centre a strip on the epicentre, as far as the trench's axis and its ends allow."""
    along_km = np.arange(len(trench.axis)) * SPACING_KM
    length_km = min(length_km, along_km[-1])
    start_km = np.clip(along_km[trench.nearest] - length_km / 2, 0, along_km[-1] - length_km)
    count = math.ceil(length_km / _SEGMENT_KM)
    joints_km = np.linspace(start_km, start_km + length_km, count + 1)
    joints = np.transpose([np.interp(joints_km, along_km, degrees) for degrees in trench.axis.T])
    # One shift for all keeps the segments joined where the trench bends.
    half_km = width_km / 2 * math.cos(math.radians(INTERFACE_DIP))
    shift = trench.landward[trench.nearest] * max(trench.behind_km, half_km)
    return [
        Segment(
            latitude=float(start[1] + end[1]) / 2,
            longitude=float(start[0] + end[0]) / 2,
            top_km=_top_km(quake, INTERFACE_DIP, width_km),
            length_km=distance_km(start[1], start[0], end[1], end[0]),
            width_km=width_km,
            mechanism=Mechanism(_heading(start, end), INTERFACE_DIP, THRUST),
        )
        for start, end in pairwise(joints + shift)
    ]


def _heading(start: Floats, end: Floats) -> float:
    return math.degrees(bearings(start[1], start[0], end[1], end[0])) % 360


def _assumed_strike(quake: Quake, trench: Trench) -> tuple[float, str]:
    if abs(trench.behind_km) <= TRENCH_INFLUENCE_KM:
        first = min(trench.nearest, len(trench.axis) - 2)
        return _heading(*trench.axis[first : first + 2]), f"the {trench.name} trench"
    return _uphill(quake.latitude, quake.longitude) - 90, "the depth contours"


def _uphill(lat: float, lon: float) -> float:
    """Return the bearing across the depth contours around a place, to the shallower side."""
    globe = load_grid(None)
    rows = abs(globe.rows - sea_mask.row_of(lat)) <= sea_mask.PER_DEGREE
    lats = globe.latitudes[rows, None]
    near = distances_km(lat, lon, lats, globe.longitudes) <= SLOPE_RADIUS_KM
    north, east = np.gradient(-abs(globe.depth[rows]).astype(float))
    slopes = (north + 1j * east / np.cos(np.radians(lats)).clip(min=0.01))[near]
    # Squaring doubles each angle, so that the two sides of a trough agree and do not cancel.
    across = np.sqrt((slopes**2).sum())
    is_uphill = (slopes.sum() * across.conjugate()).real >= 0
    return float(np.angle(across if is_uphill else -across, deg=True))
