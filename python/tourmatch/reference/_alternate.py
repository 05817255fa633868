"""Matchings from tours."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ._metrics import Distance, Pair, cycle_edges, is_clearly_shorter, total_length


def match_along_tour(between: Distance, tour: Sequence[int]) -> list[Pair]:
    """Return the cheaper of the tour's two sets of alternate edges.

    An odd tour first skips the point whose two edges are longest.
    """
    if len(tour) % 2:
        lengths = [between(i, j) for i, j in cycle_edges(tour)] or [0.0]
        loneliest = max(range(len(tour)), key=lambda k: lengths[k - 1] + lengths[k])
        tour = [*tour[:loneliest], *tour[loneliest + 1 :]]
    edges = cycle_edges(tour)
    first, second = edges[0::2], edges[1::2]
    if is_clearly_shorter(total_length(between, second), total_length(between, first)):
        return second
    return first


def pair_up(points: Sequence[int]) -> tuple[list[Pair], list[int]]:
    """Return the pairs of consecutive points, and a list of the one left over, if any."""
    even = len(points) - len(points) % 2
    return list(zip(points[0:even:2], points[1:even:2], strict=True)), list(points[even:])


def match_in_cell_order(between: Distance, cells: Iterable[Sequence[int]]) -> list[Pair]:
    """Pair the points within each cell, and those left over along their tour in cell order."""
    matching, left_over = [], []
    for cell in cells:
        pairs, rest = pair_up(cell)
        matching += pairs
        left_over += rest
    return matching + match_along_tour(between, left_over)
