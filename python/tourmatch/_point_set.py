"""Points together with what their file says about them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True, eq=False, repr=False, init=False)
class PointSet:
    """Points with their labels and metric, accepted wherever ``points`` is.

    Attributes
    ----------
    xy : ndarray of float64, shape (n, 2)
        The coordinates, read-only: longitude and latitude under ``"haversine"``, latitude and
        longitude under TSPLIB's ``"GEO"``.
    labels : sequence of str, or None
        One name for each point, if there are names.
    metric : str
        The metric that a call uses unless it is given another.
    name : str
        The name of the whole set.
    fixed_edges : ndarray of int64, shape (k, 2)
        Pairs of points, by index from 0, that must follow each other in a tour or path.
    """

    xy: NDArray[np.float64]
    labels: Sequence[str] | None
    metric: str
    name: str
    fixed_edges: NDArray[np.int64]

    def __init__(
        self,
        xy: ArrayLike,
        labels: Sequence[str] | None = None,
        metric: str = "euclidean",
        name: str = "",
        fixed_edges: ArrayLike = (),
    ) -> None:
        coordinates = _frozen_pairs(xy, np.float64, "xy")
        if labels is not None and len(labels) != len(coordinates):
            raise ValueError(f"labels has {len(labels)} entries for {len(coordinates)} points")
        vars(self).update(
            xy=coordinates,
            labels=None if labels is None else tuple(labels),
            metric=metric,
            name=name,
            fixed_edges=_frozen_pairs(fixed_edges, np.int64, "fixed_edges"),
        )

    def __len__(self) -> int:
        return len(self.xy)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.xy, dtype) if copy else np.asarray(self.xy, dtype)

    def __repr__(self) -> str:
        return f"PointSet(name={self.name!r}, n={len(self)}, metric={self.metric!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        # Through the constructor, because an unpickled array is writable.
        return type(self), (self.xy, self.labels, self.metric, self.name, self.fixed_edges)


def _frozen_pairs(values: ArrayLike, dtype: type[np.generic], name: str) -> NDArray[Any]:
    given = np.asarray(values)
    if given.shape == (0,):
        given = np.empty((0, 2), dtype)
    if given.ndim != 2 or given.shape[1] != 2:
        raise ValueError(f"{name} must have shape (n, 2), not {given.shape}")
    if not np.can_cast(given.dtype, dtype, "same_kind"):
        raise TypeError(f"{name} must hold {np.dtype(dtype)} values, not {given.dtype}")
    pairs = np.array(given, dtype, order="C")
    pairs.flags.writeable = False
    return pairs
