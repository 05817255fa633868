"""Algorithm 2 of the paper."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence

from ._alternate import match_along_tour
from ._brute_force import brute_force_matching
from ._cells import cells_a_side, groups_of
from ._metrics import Distance, Pair, Point, PointsLike, as_points, distances
from ._serpentine import serpentine_cells


def decomposition_matching(
    points: PointsLike,
    metric: str = "euclidean",
    *,
    cell_size: float,
    exact: Callable[[list[Point], str], Iterable[Pair]] = brute_force_matching,
) -> list[Pair]:
    """Match each group exactly, and the points set aside along the serpentine.

    `cell_size` has no default, because brute force suits only about 6 or less. For more, pass
    another `exact` solver. Equally short matchings of a group may be chosen differently in C++.
    """
    xy = as_points(points)
    n, between = len(xy), distances(xy, metric)
    # Steps 1 and 2: the grid.
    c = cells_a_side(n, cell_size)
    cells = serpentine_cells(xy, c)
    # Step 3: set one point of each odd cell aside, and match the rest in groups.
    aside = _choose_aside(between, [cell for cell in cells if len(cell) % 2])
    is_aside, b = set(aside), math.ceil(n / c**2)
    matching = []
    for cell in cells:
        for group in groups_of([i for i in cell if i not in is_aside], 4 * b):
            matching += [(group[i], group[j]) for i, j in exact([xy[i] for i in group], metric)]
    # Steps 4 and 5: the points set aside are already in serpentine order.
    return matching + match_along_tour(between, aside)


def _choose_aside(between: Distance, odd_cells: Sequence[list[int]]) -> list[int]:
    """Take the cells two at a time, and from each a point that faces the other's."""

    def nearest(cell: list[int], target: int) -> int:
        return min(cell, key=lambda i: between(i, target))

    aside = []
    for first, second in zip(odd_cells[0::2], odd_cells[1::2], strict=False):
        facing = nearest(second, nearest(first, second[0]))
        aside += [nearest(first, facing), facing]
    if len(odd_cells) % 2:
        aside.append(odd_cells[-1][-1])
    return aside
