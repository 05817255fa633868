"""Writing TSPLIB's instances and tours."""

from __future__ import annotations

from typing import IO

from tourmatch._figure import PointResult, caption, printable
from tourmatch._point_set import PointSet
from tourmatch._results import Tour
from tourmatch.io._tsplib import TSPLIB_METRICS, node_numbers

_ROUNDED = {"EUCLIDEAN": "EUC_2D", "MANHATTAN": "MAN_2D", "CHEBYSHEV": "MAX_2D"}
_BATCH = 4096  # Rows encoded at once.


def write_tour(file: IO[bytes], points: PointSet, result: PointResult | None) -> None:
    assert isinstance(result, Tour)
    _write_keywords(file, points, "TOUR", f"COMMENT : {caption(points, result)}", "TOUR_SECTION")
    stops = node_numbers(points)[result.order].tolist()
    file.write("\n".join(map(str, [*stops, -1, "EOF\n"])).encode())


def write_instance(file: IO[bytes], points: PointSet, result: PointResult | None) -> None:
    metric = _ROUNDED.get(points.metric.upper(), points.metric.upper())
    if metric not in TSPLIB_METRICS:
        raise ValueError(f"TSPLIB has no metric like {points.metric!r}; write .csv or .geojson")
    _write_keywords(file, points, "TSP", f"EDGE_WEIGHT_TYPE : {metric}", "NODE_COORD_SECTION")
    ids = node_numbers(points)
    for start in range(0, len(ids), _BATCH):
        batch = slice(start, start + _BATCH)
        nodes = zip(ids[batch].tolist(), points.xy[batch].tolist(), strict=True)
        file.write("".join(f"{i} {x!r} {y!r}\n" for i, (x, y) in nodes).encode())
    if len(points.fixed_edges):
        edges = "".join(f"{a} {b}\n" for a, b in ids[points.fixed_edges].tolist())
        file.write(f"FIXED_EDGES_SECTION\n{edges}-1\n".encode())
    file.write(b"EOF\n")


def _write_keywords(file: IO[bytes], points: PointSet, kind: str, *more: str) -> None:
    name = printable(points.name) or "points"
    lines = [f"NAME : {name}", f"TYPE : {kind}", f"DIMENSION : {len(points)}", *more, ""]
    file.write("\n".join(lines).encode())
