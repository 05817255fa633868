"""Reading TSPLIB's instances and tours."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from tourmatch._point_set import PointSet
from tourmatch.io._loaded import LoadedPoints, Origin, Request, first_fault, origin_of
from tourmatch.io._text import Text, shown
from tourmatch.io._tsplib_syntax import TsplibFile

TSPLIB_METRICS = ("EUC_2D", "CEIL_2D", "ATT", "GEO", "MAN_2D", "MAX_2D")


def read_tsplib(source: Text, request: Request) -> LoadedPoints:
    request.refuse_columns("TSPLIB files")
    file = TsplibFile(source.content)
    _check_kind(file)
    ids, xy = file.nodes()
    file.check_dimension(len(ids))
    own_metric = file.word("EDGE_WEIGHT_TYPE")
    metric = request.metric or own_metric or "euclidean"
    if fault := first_fault(xy, metric):
        raise file.node_error(*fault)
    labels = None
    if not np.array_equal(ids, counted := np.arange(1, len(ids) + 1)):
        by_id = np.argsort(ids, kind="stable")
        if len(repeats := by_id[1:][np.diff(ids[by_id]) == 0]):
            raise file.node_error(repeats.min(), f"node {ids[repeats.min()]} occurs a second time")
        ids, xy = ids[by_id], xy[by_id]
        labels = None if np.array_equal(ids, counted) else [str(node) for node in ids.tolist()]
    ends = _indices(file, "FIXED_EDGES_SECTION", file.numbers("FIXED_EDGES_SECTION"), ids)
    if len(ends) % 2:
        raise file.error("FIXED_EDGES_SECTION", "the last fixed edge has only one end")
    notes = []
    if not own_metric and not request.metric:
        notes.append("there is no EDGE_WEIGHT_TYPE, so distances are not rounded")
    if own_metric == "GEO" and metric == "haversine":
        notes.append("GEO puts the latitude first, but haversine takes it as the longitude")
    name = file.value("NAME") or request.name
    return LoadedPoints(
        xy, labels, metric, name, Origin(tuple(notes), ids=ids), ends.reshape(-1, 2)
    )


def read_tour(file: TsplibFile, points: PointSet) -> NDArray[np.int64]:
    numbers = file.numbers("TOUR_SECTION")
    file.check_dimension(len(numbers))
    if len(numbers) != len(points):
        raise ValueError(f"the tour has {len(numbers)} nodes, but there are {len(points)} points")
    return _indices(file, "TOUR_SECTION", numbers, node_numbers(points))


def node_numbers(points: PointSet) -> NDArray[np.int64]:
    """What TSPLIB files call the points, in rising order."""
    ids = origin_of(points).ids
    return np.arange(1, len(points) + 1) if ids is None else ids


def _check_kind(file: TsplibFile) -> None:
    kind, metric = file.word("TYPE"), file.word("EDGE_WEIGHT_TYPE")
    if metric == "EXPLICIT" or "EDGE_WEIGHT_SECTION" in file:
        display = "; its coordinates are for display only" * ("DISPLAY_DATA_SECTION" in file)
        raise ValueError(f"holds a matrix of explicit weights, not points{display}")
    if "TOUR_SECTION" in file and "NODE_COORD_SECTION" not in file:
        raise ValueError("holds a tour, not points; give it as --initial, beside its instance")
    if kind not in ("", "TSP", "STSP"):
        raise file.error("TYPE", f"TYPE is {shown(kind)}; only TSP is supported")
    if metric not in ("", *TSPLIB_METRICS):
        known = ", ".join(TSPLIB_METRICS)
        raise file.error("EDGE_WEIGHT_TYPE", f"EDGE_WEIGHT_TYPE {shown(metric)} is none of {known}")
    file.check_sections()
    if "NODE_COORD_SECTION" not in file:
        raise ValueError("has no NODE_COORD_SECTION")


def _indices(
    file: TsplibFile, key: str, numbers: NDArray[np.int64], ids: NDArray[np.int64]
) -> NDArray[np.int64]:
    if len(numbers) and len(unknown := numbers[~np.isin(numbers, ids)]):
        raise file.error(key, f"{key} names node {unknown[0]}, which does not exist")
    return np.searchsorted(ids, numbers).astype(np.int64)
