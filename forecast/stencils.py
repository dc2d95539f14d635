"""The straight moves that a wave may make from a node of a latitude-longitude grid.

Cells narrow towards the poles, so one fixed set of moves would leave wide gaps between directions
there, and a path along a gap comes out late. Each degree of latitude has its own set.
"""

import math
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# A zigzag between two directions this far apart is at most 0.9% longer than the straight line.
WIDEST_GAP = math.radians(15)
LONGEST_MOVE = 60

Move = tuple[int, int]


class Stencils(NamedTuple):
    """Flat tables for the compiled solver.

    At ``d`` degrees from the equator the moves are ``first_move[d]`` up to ``first_move[d + 1]``.
    Move ``m`` crosses the cells ``first_cell[m]`` up to ``first_cell[m + 1]``, and ``shares`` of
    its length lie in each. Moves and cells are offsets north and east.
    """

    first_move: NDArray[np.int32]
    moves: NDArray[np.int32]
    first_cell: NDArray[np.int32]
    cells: NDArray[np.int32]
    shares: NDArray[np.float32]


@cache
def stencils() -> Stencils:
    bands = [_moves(math.cos(math.radians(degrees))) for degrees in range(91)]
    moves = [move for band in bands for move in band]
    crossed = [_crossed(move) for move in moves]
    return Stencils(
        first_move=np.cumsum([0, *map(len, bands)], dtype=np.int32),
        moves=np.array(moves, np.int32),
        first_cell=np.cumsum([0, *map(len, crossed)], dtype=np.int32),
        cells=np.array([cell for cells in crossed for cell in cells], np.int32),
        shares=np.array([share for cells in crossed for share in cells.values()], np.float32),
    )


def _moves(cell_width: float) -> list[Move]:
    def gap(a: Move, b: Move) -> float:
        return math.atan2(b[0], b[1] * cell_width) - math.atan2(a[0], a[1] * cell_width)

    def between(a: Move, b: Move) -> list[Move]:
        # The sum of two neighbouring moves is the shortest move that lies between them.
        middle = (a[0] + b[0], a[1] + b[1])
        if gap(a, b) <= WIDEST_GAP or middle[1] > LONGEST_MOVE:
            return []
        return [*between(a, middle), middle, *between(middle, b)]

    east, north = (0, 1), (1, 0)
    quadrant = [east]
    for move, following in pairwise([*between(east, north), north]):
        if move == (1, 1) or gap(quadrant[-1], following) > WIDEST_GAP:
            quadrant.append(move)
    quadrant.append(north)
    return sorted({(n * i, e * j) for n, e in quadrant for i in (1, -1) for j in (1, -1)})


@cache
def _crossed(move: Move) -> dict[Move, float]:
    """Return the cells that a move passes, with the share of its length in each."""
    north, east = move
    borders = {(2 * i + 1) / (2 * abs(span)) for span in move for i in range(abs(span))}
    shares = {
        (round((a + b) / 2 * north), round((a + b) / 2 * east)): b - a
        for a, b in pairwise(sorted({0.0, 1.0} | borders))
    }
    # A cell touched only at its corner counts a little, so that land there still bars the way.
    for a, b in pairwise(list(shares)):
        shares.setdefault((a[0], b[1]), 1e-9)
        shares.setdefault((b[0], a[1]), 1e-9)
    return shares
