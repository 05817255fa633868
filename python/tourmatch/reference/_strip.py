"""The strip algorithm (section 3 of the paper)."""

from __future__ import annotations

import math

from ._alternate import match_along_tour
from ._cells import by_height, slice_of, unit_square
from ._metrics import Pair, PointsLike, as_points, distances, is_clearly_shorter, tour_length


def strip_tour(points: PointsLike, metric: str = "euclidean") -> list[int]:
    """Return the shorter of two tours that go up and down vertical strips."""
    xy = as_points(points)
    r = math.ceil(math.sqrt(len(xy) / 2))
    half_strips = [slice_of(x, 2 * r) for x, _ in unit_square(xy)]

    def walk(shift: int) -> list[int]:
        strips: list[list[int]] = [[] for _ in range(r + shift)]
        for i, half_strip in enumerate(half_strips):
            strips[(half_strip + shift) // 2].append(i)
        tour = []
        for number, strip in enumerate(strips):
            upward = by_height(xy, strip)
            tour += upward[::-1] if number % 2 else upward
        return tour

    first, second = walk(shift=0), walk(shift=1)
    if is_clearly_shorter(tour_length(xy, second, metric), tour_length(xy, first, metric)):
        return second
    return first


def strip_matching(points: PointsLike, metric: str = "euclidean") -> list[Pair]:
    """Return the cheaper of the two matchings that the strip tour contains."""
    xy = as_points(points)
    return match_along_tour(distances(xy, metric), strip_tour(xy, metric))
