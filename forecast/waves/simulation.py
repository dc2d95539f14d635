"""From an earthquake to wave heights at places anywhere on Earth."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from forecast.basins import Basin
from forecast.coasts import locate
from forecast.geometry import distance_km
from forecast.positions import check_position
from forecast.sea_mask import PER_DEGREE
from forecast.waves import domain, shore, surveys
from forecast.waves.domain import Domain
from forecast.waves.envelopes import Envelope
from forecast.waves.equations import SPONGE_CELLS, Ocean
from forecast.waves.faults import Fault, fault_of
from forecast.waves.kernel import Field
from forecast.waves.marks import FAR_KM
from forecast.waves.propagation import propagate
from forecast.waves.rasters import Raster
from forecast.waves.sea_surface import initial_surface
from forecast.waves.terms import Heights, Order, Place, Simulation

# These have finer grids of their own, and hardly a wave leaves them.
ENCLOSED = (Basin.MEDITERRANEAN, Basin.BLACK_SEA, Basin.MARMARA)

Progress = Callable[[float], None]


def simulate(order: Order, progress: Progress = lambda share: None) -> Simulation:
    """Places in the epicentre's enclosed basin, if it has one, are simulated apart from others."""
    quake = order.quake
    check_position(quake.latitude, quake.longitude)
    fault = fault_of(quake)
    home = locate(quake.latitude, quake.longitude).basin
    groups: dict[Basin | None, list[Place]] = {home: [], None: []}
    for place in order.places:
        groups[home if home in ENCLOSED and locate(*place).basin == home else None].append(place)
    domains = [
        chosen
        for basin, places in groups.items()
        if places and (chosen := domain.choose(quake, fault, places, basin))
    ]
    parts: list[_Part] = []
    for chosen in domains:
        parts.append(
            _run(order, fault, chosen, lambda share: progress((len(parts) + share) / len(domains)))
        )
    found = {place: heights for part in parts for place, heights in part.heights.items()}
    envelopes = {place: each for part in parts for place, each in part.envelopes.items()}
    return Simulation(
        heights=[found.get(place, Heights()) for place in order.places],
        peaks=parts[0].peaks if parts else None,
        source=str(fault),
        depths="; ".join(part.depths for part in parts),
        envelopes=[envelopes.get(place) for place in order.places],
    )


@dataclass(frozen=True)
class _Part:
    heights: dict[Place, Heights]
    envelopes: dict[Place, Envelope]
    peaks: Raster
    depths: str


def _run(order: Order, fault: Fault, chosen: Domain, progress: Progress) -> _Part:
    least_seconds = order.t4_within_hours * 3600
    seconds = max(least_seconds, *(each.followed_until for each in chosen.approaches.values()))
    grid = chosen.ocean.grid
    used = [(name, survey) for name, survey in order.surveys if surveys.covers(survey, grid)]
    if used:
        grid = surveys.overlay(grid, [survey for _, survey in used], seconds)
    ocean = Ocean(grid, chosen.ocean.is_open)
    nodes = {
        place: node
        for place, approach in chosen.approaches.items()
        if (node := shore.offshore_node(grid, *approach.node))
    }
    surface = initial_surface(fault, grid)
    displaced = {node for node in nodes.values() if shore.is_displaced(grid, surface, node)}
    run = propagate(ocean, surface, seconds, list(nodes.values()), progress=progress)

    clock = np.arange(len(run.levels)) * run.step_seconds
    heights, envelopes = {}, {}
    for (place, (row, column)), levels in zip(nodes.items(), run.levels.T, strict=True):
        approach = chosen.approaches[place]
        sampled_at = float(grid.latitudes[row]), float(grid.longitudes[column])
        offshore = chosen.first_wave_at(*sampled_at)
        at_beach = clock + max(approach.seconds - offshore, 0)
        # How long a place is followed does not depend on how distant the others are.
        kept, depth = at_beach <= approach.followed_until, int(grid.depth[row, column])
        record = levels[kept], at_beach[kept] / 60, depth
        figures = shore.heights_from(*record, order.threshold_m)
        # With no friction, late echoes are too high to set the height. They only put off T4.
        longer = kept | (at_beach <= least_seconds)
        envelopes[place] = replace(
            shore.envelope_from(levels[longer], at_beach[longer] / 60, depth),
            rising=shore.envelope_from(*record).rising,
        )
        km = round(distance_km(*place, *sampled_at))
        heights[place] = replace(
            figures, over_source=(row, column) in displaced, sampled_km=km, sampled_far=km > FAR_KM
        )
    names = [*(name for name, _ in reversed(used)), "ETOPO1"]
    depths = f"{' over '.join(names)}, on a {grid.step}′ grid"
    return _Part(heights, envelopes, _peaks(ocean, run.peak), depths)


def _peaks(ocean: Ocean, peak: Field) -> Raster:
    """Return the highest crests without the sponge, in which they mean nothing."""
    grid = ocean.grid
    rows = SPONGE_CELLS * ocean.is_open
    columns = 0 if ocean.wraps else rows
    height, width = peak.shape
    values = np.where(grid.depth > 0, peak.clip(min=0), np.float32(np.nan))
    step = grid.step / PER_DEGREE
    return Raster(
        values[rows : height - rows, columns : width - columns],
        south=float(grid.latitudes[rows]) - step / 2,
        west=(float(grid.longitudes[columns]) - step / 2 + 180) % 360 - 180,
        step=step,
    )
