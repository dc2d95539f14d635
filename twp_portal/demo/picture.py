"""The front page's picture: a tsunami from western Crete, by the portal's own solver."""

from collections.abc import Iterable, Iterator
from functools import cache
from typing import Any
from xml.etree.ElementTree import Element, tostring

from django.http import HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control

from common.base_map import Frame, add, outlines
from contacts import access
from forecast.basins import Basin
from forecast.rupture import Source

SOURCE = Source(35.2, 23.2, 7.0)
CORNERS = [(31.0, 8.0), (42.5, 33.0)]
SEA, LAND, WAVE, EPICENTRE = "#10283f", "#2a4660", "#6db8f5", "#ff6b5e"
STEP_MINUTES, FADED_MINUTES = 6, 150


@access.public
@cache_control(max_age=3600)
def picture(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_draw(), "image/svg+xml")


@cache
def _draw() -> bytes:
    frame = Frame(CORNERS, 760, 400, margin=0, smallest_span=0)
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox="0 0 760 400")
    add(svg, "rect", width=frame.width, height=frame.height, fill=SEA)
    for minutes, lines in _fronts():
        opacity = 1 - minutes / FADED_MINUTES
        wave = add(svg, "g", fill="none", stroke=WAVE, stroke_width=1.2, opacity=opacity)
        for line in lines:
            positions = (frame.position(lat, lon) for lon, lat in line)
            add(wave, "polyline", points=" ".join(f"{p.real:.1f},{p.imag:.1f}" for p in positions))
    land = add(svg, "g", fill=LAND, stroke=LAND, stroke_linejoin="round")
    for outline in outlines(frame):
        add(land, "path", d=outline)
    centre = frame.position(SOURCE.latitude, SOURCE.longitude)
    for radius, opacity in ((13, 0.3), (5, 1)):
        add(
            svg, "circle", cx=centre.real, cy=centre.imag, r=radius, fill=EPICENTRE, opacity=opacity
        )
    return bytes(tostring(svg))


def _fronts() -> Iterator[tuple[int, Iterable[Any]]]:
    """Far closer together than a map's, which must leave room for labels."""
    from contourpy import contour_generator

    from forecast import travel_times  # Brings in numba.
    from forecast.grids import load_grid

    grid = load_grid(Basin.MEDITERRANEAN)
    times = travel_times.solve(SOURCE, Basin.MEDITERRANEAN).raster().values
    contours = contour_generator(grid.longitudes, grid.latitudes, times)
    for minutes in range(STEP_MINUTES, FADED_MINUTES, STEP_MINUTES):
        yield minutes, contours.lines(minutes)
