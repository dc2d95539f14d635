"""How far a slipping rectangle lifts the surface of an elastic half-space.

Okada (1985), Bulletin of the Seismological Society of America 75, 1135–1154. The names are his.
"""

import math

import numpy as np

from forecast.geometry import Floats

_ELASTIC = 0.5  # μ / (λ + μ), with the Lamé constants equal.
_TINY = 1e-9


def uplift(
    x: Floats, y: Floats, *, depth: float, dip: float, rake: float, length: float, width: float
) -> Floats:
    """Return the uplift for one unit of slip on a buried fault. Angles are degrees.

    The fault's lower edge lies ``depth`` below the x axis, from 0 to ``length``. From there the
    fault rises towards positive y.
    """
    sin, cos = math.sin(math.radians(dip)), math.cos(math.radians(dip))
    along_strike, up_dip = math.cos(math.radians(rake)), math.sin(math.radians(rake))
    p, q = y * cos + depth * sin, y * sin - depth * cos

    def corner(xi: Floats, eta: Floats) -> Floats:
        r = np.sqrt(xi**2 + eta**2 + q**2)
        d = eta * sin - q * cos
        if cos > _TINY:
            chi = np.hypot(xi, q)
            i4 = _ELASTIC / cos * (np.log(r + d) - sin * np.log(r + eta))
            rise = eta * (chi + q * cos) + chi * (r + chi) * sin
            i5 = _ELASTIC * 2 / cos * _arctan(rise, xi * (r + chi) * cos)
        else:
            i4, i5 = -_ELASTIC * q / (r + d), -_ELASTIC * xi * sin / (r + d)
        strike_slip = d * q / (r * (r + eta)) + q * sin / (r + eta) + i4 * sin
        dip_slip = d * q / (r * (r + xi)) + sin * _arctan(xi * eta, q * r) - i5 * sin * cos
        both: Floats = along_strike * strike_slip + up_dip * dip_slip
        return both

    near = corner(x, p) - corner(x, p - width)
    far = corner(x - length, p) - corner(x - length, p - width)
    return (far - near) / (2 * math.pi)


def _arctan(above: Floats, below: Floats) -> Floats:
    """Return the arc tangent of a ratio, and 0 where it has none, as Okada prescribes."""
    angle: Floats = np.arctan2(above * np.sign(below), abs(below))
    return angle
