"""The serpentine, which the paper calls the modified strip heuristic (section 4)."""

from __future__ import annotations

from collections.abc import Sequence

from ._alternate import match_in_cell_order
from ._cells import cells_a_side, grid_cells
from ._metrics import Pair, Point, PointsLike, as_points, distances


def serpentine_cells(points: Sequence[Point], c: int) -> list[list[int]]:
    """Return the occupied cells of a c × c grid: up the first column, down the next, and so on."""
    grid = grid_cells(points, c)
    path = sorted(grid, key=lambda cell: (cell[0], -cell[1] if cell[0] % 2 else cell[1]))
    return [grid[column, row][:: -1 if column % 2 else 1] for column, row in path]


def serpentine_tour(
    points: PointsLike, metric: str = "euclidean", *, cell_size: float = 3
) -> list[int]:
    """Return the points in serpentine order of their cells, which is the same for any metric."""
    xy = as_points(points)
    return [i for cell in serpentine_cells(xy, cells_a_side(len(xy), cell_size)) for i in cell]


def serpentine_matching(
    points: PointsLike, metric: str = "euclidean", *, cell_size: float = 1.6
) -> list[Pair]:
    """Pair the points within each cell, and those left over along the serpentine."""
    xy = as_points(points)
    cells = serpentine_cells(xy, cells_a_side(len(xy), cell_size))
    return match_in_cell_order(distances(xy, metric), cells)
