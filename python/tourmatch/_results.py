"""What the solving calls return."""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """An immutable value with read-only arrays, which compares by content and pickles."""

    def __post_init__(self) -> None:
        for name, value in self._items():
            if isinstance(value, np.ndarray):
                # A view, so that an array which the caller supplied stays writable for them.
                view = value.view()
                view.flags.writeable = False
                object.__setattr__(self, name, view)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Result) or type(other) is not type(self):
            return NotImplemented
        return all(
            np.array_equal(mine, theirs) if isinstance(mine, np.ndarray) else mine == theirs
            for (_, mine), (_, theirs) in zip(self._items(), other._items(), strict=True)
        )

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, because an unpickled array is writable.
        return type(self), tuple(value for _, value in self._items())

    def _items(self) -> list[tuple[str, Any]]:
        return [(field.name, getattr(self, field.name)) for field in fields(self)]


@dataclass(frozen=True, eq=False, repr=False)
class Tour(Result):
    """A closed tour or an open path.

    Attributes
    ----------
    order : ndarray of int64, shape (n,)
        Each index once; the first is not repeated at the end.
    length : float
        With the way back if `closed`.
    closed : bool
        True for a tour, False for a path.
    optimal : bool
        True only when proven.
    method : str
        The method's name.
    """

    order: NDArray[np.int64]
    length: float
    closed: bool
    optimal: bool
    method: str

    def __repr__(self) -> str:
        return (
            f"Tour(n={len(self.order)}, length={self.length:.10g}, closed={self.closed}, "
            f"optimal={self.optimal}, method={self.method!r})"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Certificate(Result):
    """The duals that prove a matching optimal; `reference.verify_matching` checks them.

    Its nodes are the n points, then nested sets of an odd number of points, each listed before the
    sets inside it. No two points are closer than the sum of the duals of the nodes that hold just
    one of them, and no set's dual is negative. So no matching is shorter than the sum of all duals;
    for an odd count, less the largest sum over the nodes that hold one point.

    Attributes
    ----------
    duals : ndarray of int64, shape (nodes,)
        Each node's dual, in units of ``2 ** exponent``.
    parents : ndarray of int64, shape (nodes,)
        The smallest set around each node, or -1.
    exponent : int
    whole_solves : int
        How often the proof solved all points at once.
    """

    duals: NDArray[np.int64]
    parents: NDArray[np.int64]
    exponent: int
    whole_solves: int

    def __repr__(self) -> str:
        return f"Certificate(nodes={len(self.duals)})"


@dataclass(frozen=True, eq=False, repr=False)
class Matching(Result):
    """Points in pairs.

    Attributes
    ----------
    pairs : ndarray of int64, shape (n // 2, 2)
        The indices of each pair.
    length : float
        The sum of the distances within the pairs.
    unmatched : int or None
        The point left out of an odd count.
    optimal : bool
        True only when proven.
    lower_bound : float or None
        A length that no matching is below, if the method knows one.
    certificate : Certificate or None
        The proof, when `optimal`.
    method : str
        The method's name.
    """

    pairs: NDArray[np.int64]
    length: float
    unmatched: int | None
    optimal: bool
    lower_bound: float | None
    certificate: Certificate | None
    method: str

    def __repr__(self) -> str:
        unmatched = "" if self.unmatched is None else f"unmatched={self.unmatched}, "
        return (
            f"Matching(pairs={len(self.pairs)}, length={self.length:.10g}, {unmatched}"
            f"optimal={self.optimal}, method={self.method!r})"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Tree(Result):
    """A spanning tree.

    Attributes
    ----------
    edges : ndarray of int64, shape (n - 1, 2)
        The indices of each edge's ends.
    length : float
        The sum of the edges' lengths.
    """

    edges: NDArray[np.int64]
    length: float

    def __repr__(self) -> str:
        return f"Tree(edges={len(self.edges)}, length={self.length:.10g})"


@dataclass(frozen=True, eq=False, repr=False)
class StrokeOrder(Result):
    """The order and directions in which to draw strokes.

    Attributes
    ----------
    order : ndarray of int64, shape (n,)
        Each stroke's index once.
    flipped : ndarray of bool, shape (n,)
        True at i if the stroke ``order[i]`` is drawn backwards.
    travel : float
        The pen-up length, from ``start`` if one was given, with no way back.
    """

    order: NDArray[np.int64]
    flipped: NDArray[np.bool_]
    travel: float

    def __repr__(self) -> str:
        return f"StrokeOrder(n={len(self.order)}, travel={self.travel:.10g})"
