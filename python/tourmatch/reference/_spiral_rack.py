"""The spiral rack matching: a reconstruction of the method of Iri, Murota and Matsui."""

from __future__ import annotations

from collections.abc import Iterator

from ._alternate import match_in_cell_order
from ._cells import cells_a_side, grid_cells
from ._metrics import Pair, PointsLike, as_points, distances

# The way through a block of 2 × 2 cells on each leg of a ring.
_BOTTOM = (0, 0), (0, 1), (1, 1), (1, 0)
_RIGHT = (0, 0), (1, 0), (1, 1), (0, 1)
_TOP = (1, 1), (1, 0), (0, 0), (0, 1)
_LEFT = (1, 1), (0, 1), (0, 0), (1, 0)


def spiral_rack_order(c: int) -> Iterator[tuple[int, int]]:
    """Yield the column and row of each cell of a c × c grid, c even, from the outside in."""
    near, far = 0, c - 2
    while near <= far:
        blocks = [(x, near, _BOTTOM) for x in range(near, far, 2)]
        blocks += [(far, y, _RIGHT) for y in range(near, far + 2, 2)]
        blocks += [(x, far, _TOP) for x in range(far - 2, near, -2)]
        blocks += [(near, y, _LEFT) for y in range(far, near, -2)]
        yield from ((x + dx, y + dy) for x, y, way in blocks for dx, dy in way)
        near, far = near + 2, far - 2


def spiral_rack_matching(
    points: PointsLike, metric: str = "euclidean", *, cell_size: float = 0.6
) -> list[Pair]:
    """Pair the points within each cell, and those left over along a spiral of racks."""
    xy = as_points(points)
    c = cells_a_side(len(xy), cell_size)
    c += c % 2
    grid = grid_cells(xy, c)
    cells = [grid[cell] for cell in spiral_rack_order(c) if cell in grid]
    return match_in_cell_order(distances(xy, metric), cells)
