"""The unit square, its grid, and the order of the points within a cell."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Hashable, Sequence
from typing import TypeVar

from ._metrics import Point

Key = TypeVar("Key", bound=Hashable)

_CROWD = 12  # A cell with more points is ordered along a Hilbert curve.
_CURVE_BITS = 16


def unit_square(points: Sequence[Point]) -> list[Point]:
    """Return where the points lie in the smallest square centred on their bounding box."""
    if not points:
        return []
    (left, bottom), (width, height) = bounding_box(points)
    side = max(width, height) or 1.0
    return [
        ((x - left + (side - width) / 2) / side, (y - bottom + (side - height) / 2) / side)
        for x, y in points
    ]


def bounding_box(points: Sequence[Point]) -> tuple[Point, Point]:
    """Return the box's bottom left corner, and its width and height."""
    xs, ys = zip(*points, strict=True)
    return (min(xs), min(ys)), (max(xs) - min(xs), max(ys) - min(ys))


def slice_of(position: float, count: int) -> int:
    """Return which of `count` equal slices of [0, 1] holds `position`; 1 belongs to the last."""
    return min(int(position * count), count - 1)


def cells_a_side(n: int, cell_size: float) -> int:
    """Return the paper's c."""
    return max(1, math.ceil(math.sqrt(n / cell_size)))


def by_height(points: Sequence[Point], indices: Sequence[int]) -> list[int]:
    """Return the indices from the lowest point up. Ties go to the left, then to the lower index."""
    return sorted(indices, key=lambda i: (points[i][1], points[i][0], i))


def cells(points: Sequence[Point], cell_of: Callable[[float, float], Key]) -> dict[Key, list[int]]:
    """Return the points of each occupied cell: a few by height, a crowd along a Hilbert curve.

    `cell_of` names the cell at a place in the unit square.
    """
    members: dict[Key, list[int]] = {}
    for i, (x, y) in enumerate(unit_square(points)):
        members.setdefault(cell_of(x, y), []).append(i)
    return {
        cell: by_height(points, inside) if len(inside) <= _CROWD else _by_curve(points, inside)
        for cell, inside in members.items()
    }


def grid_cells(points: Sequence[Point], c: int) -> dict[tuple[int, int], list[int]]:
    """Return the points of each occupied cell of a c × c grid, by column and row."""
    return cells(points, lambda x, y: (slice_of(x, c), slice_of(y, c)))


def groups_of(cell: Sequence[int], size: int) -> list[list[int]]:
    """Return a cell's points in groups of `size`, the last one smaller."""
    return [list(cell[i : i + size]) for i in range(0, len(cell), size)]


def _by_curve(points: Sequence[Point], indices: list[int]) -> list[int]:
    (left, bottom), extents = bounding_box([points[i] for i in indices])
    side = max(extents)
    if side == 0 or len(indices) <= 2:
        return indices

    def position(i: int) -> int:
        last = 2**_CURVE_BITS - 1
        x, y = points[i]
        return _curve_position(int((x - left) / side * last), int((y - bottom) / side * last))

    # Points that share a position get a curve of their own.
    together = itertools.groupby(sorted(indices, key=position), key=position)
    return [i for _, same in together for i in _by_curve(points, list(same))]


def _curve_position(x: int, y: int) -> int:
    position = 0
    for bit in reversed(range(_CURVE_BITS)):
        right, up = x >> bit & 1, y >> bit & 1
        position = 4 * position + (3 * right ^ up)
        if not up:
            x, y = (~y, ~x) if right else (y, x)
    return position
