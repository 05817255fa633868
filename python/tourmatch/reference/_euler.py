"""Euler circuits, and tours made from them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ._metrics import Pair


def euler_circuit(n: int, edges: Sequence[Pair], start: int = 0) -> list[int]:
    """Return a closed walk from `start` that takes every edge once. Its start is not repeated.

    The edges must connect the `n` points and give each an even degree. The walk always leaves a
    point by the earliest edge not yet taken.
    """
    if not edges:
        return [start] if n else []
    exits: list[dict[int, int]] = [{} for _ in range(n)]
    for number, (i, j) in enumerate(edges):
        exits[i][number] = j
        exits[j][number] = i
    trail, backwards = [start], []
    while trail:
        point = trail[-1]
        if exits[point]:
            number = min(exits[point])
            trail.append(exits[point].pop(number))
            exits[trail[-1]].pop(number, None)
        else:
            backwards.append(trail.pop())
    return backwards[:0:-1]


def shortcut(walk: Iterable[int]) -> list[int]:
    """Return the tour that follows `walk` and skips the points already seen."""
    return list(dict.fromkeys(walk))
