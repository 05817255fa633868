"""Karp's partitioning."""

from __future__ import annotations

import itertools

from ._cells import bounding_box, by_height
from ._held_karp import shortest_tour
from ._metrics import Distance, PointsLike, as_points, distances


def karp_tour(points: PointsLike, metric: str = "euclidean", *, cell_size: float = 9) -> list[int]:
    """Cut through median points until the parts are small, and join their shortest tours."""
    xy = as_points(points)
    between = distances(xy, metric)

    def solve(part: list[int]) -> list[int]:
        if len(part) <= cell_size:
            return shortest_tour(between, sorted(part))
        _, (width, height) = bounding_box([xy[i] for i in part])
        part = by_height(xy, part) if height > width else sorted(part, key=lambda i: (xy[i], i))
        middle = len(part) // 2
        return _join(between, solve(part[: middle + 1]), solve(part[middle:]), part[middle])

    return solve(list(range(len(xy))))


def _join(between: Distance, first: list[int], second: list[int], shared: int) -> list[int]:
    """Return the best shortcut of an Euler circuit of two tours that share one point."""

    def both_ways(tour: list[int]) -> list[list[int]]:
        k = tour.index(shared)
        rest = tour[k + 1 :] + tour[:k]
        return [rest, rest[::-1]]

    def change(tour: list[int]) -> float:
        return between(tour[0], tour[-1]) - between(tour[0], shared) - between(tour[-1], shared)

    circuits = itertools.product(both_ways(first), both_ways(second))
    return min(([*before, shared, *after] for before, after in circuits), key=change)
