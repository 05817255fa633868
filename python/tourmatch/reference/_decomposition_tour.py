"""Algorithm 1 of the paper."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence

from ._cells import cells_a_side, groups_of
from ._euler import euler_circuit, shortcut
from ._held_karp import shortest_tour
from ._metrics import Distance, PointsLike, as_points, cycle_edges, distances
from ._serpentine import serpentine_cells

_STRETCH = 2048  # Points whose marks are chosen together.

_Tour = list[int]


def decomposition_tour(
    points: PointsLike, metric: str = "euclidean", *, cell_size: float = 3
) -> list[int]:
    """Join the shortest tours of small groups along the serpentine."""
    xy = as_points(points)
    n, between = len(xy), distances(xy, metric)
    if n == 0:
        return []
    # Steps 1 and 2: the grid.
    c = cells_a_side(n, cell_size)
    cells = serpentine_cells(xy, c)
    # Step 3: tour each group, and mark one of its points by putting it first.
    b = math.ceil(n / c**2)
    tours = [shortest_tour(between, group) for cell in cells for group in groups_of(cell, 4 * b)]
    tours = [tour for stretch in _stretches(tours) for tour in _choose_marks(between, stretch)]
    # Step 4: tour the marked points by the serpentine, in whose order the groups already are.
    marked = [tour[0] for tour in tours]
    # Step 5: the union.
    union = [edge for tour in [*tours, marked] for edge in cycle_edges(tour)]
    # Step 6: walk an Euler circuit, and skip the points already seen.
    return shortcut(euler_circuit(n, union, start=marked[0]))


def _stretches(tours: Sequence[_Tour]) -> Iterator[list[_Tour]]:
    starts = itertools.accumulate(map(len, tours), initial=0)
    numbered = zip(tours, starts, strict=False)
    for _, stretch in itertools.groupby(numbered, key=lambda item: item[1] // _STRETCH):
        yield [tour for tour, _ in stretch]


def _choose_marks(between: Distance, tours: Sequence[_Tour]) -> list[_Tour]:
    """Rotate and turn the tours so that the path through them all, in turn, is shortest.

    The path saves each tour's closing edge, and pays for the step from one tour to the next.
    """
    paths: list[tuple[float, list[_Tour]]] = []  # The best that ends at each point of a tour.

    def extended(turned: _Tour) -> tuple[float, list[_Tour]]:
        entries = [(cost + between(path[-1][-1], turned[0]), path) for cost, path in paths]
        cost, path = min(entries, key=_cost, default=(0.0, []))
        return cost - between(turned[-1], turned[0]), [*path, turned]

    for tour in tours:
        paths = [
            min(
                extended(tour[k + 1 :] + tour[: k + 1]),
                extended((tour[k:] + tour[:k])[::-1]),
                key=_cost,
            )
            for k in range(len(tour))
        ]
    return min(paths, key=_cost)[1]


def _cost(path: tuple[float, list[_Tour]]) -> float:
    return path[0]
