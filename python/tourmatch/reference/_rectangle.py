"""The rectangle matching: a reconstruction of the method of Supowit and Reingold."""

from __future__ import annotations

import math

from ._alternate import pair_up
from ._cells import cells, slice_of
from ._metrics import Pair, PointsLike, as_points


def rectangle_matching(points: PointsLike, metric: str = "euclidean") -> list[Pair]:
    """Halve a √2 × 1 rectangle again and again, and match what two halves leave over.

    The pairs are the same for any metric.
    """
    xy = as_points(points)
    depth = max(len(xy) - 1, 0).bit_length() + 1  # Depth ⌈lg n⌉ is the last to be halved.

    def halves_taken(x: float, y: float) -> tuple[int, ...]:
        # The longer side is by turns the width and the height.
        position = x * math.sqrt(0.5), y
        return tuple(slice_of(position[k % 2], 2 ** (k // 2 + 1)) % 2 for k in range(depth))

    smallest = cells(xy, halves_taken)
    matching = []

    def solve(rectangle: tuple[int, ...]) -> list[int]:
        if len(rectangle) == depth:
            free = smallest.get(rectangle, [])
        else:
            free = solve((*rectangle, 0)) + solve((*rectangle, 1))
        pairs, left_over = pair_up(free)
        matching.extend(pairs)
        return left_over

    solve(())
    return matching
