"""Reading an order of points back."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import NDArray

from tourmatch._point_set import PointSet
from tourmatch._points import Points
from tourmatch.io._bytes import Source, naming
from tourmatch.io._geojson import OWN_MEMBER
from tourmatch.io._json import check_version, is_json, parse_json
from tourmatch.io._loaded import Request, as_point_set, origin_of
from tourmatch.io._read import load, parse_points
from tourmatch.io._text import Text
from tourmatch.io._tsplib import read_tour
from tourmatch.io._tsplib_syntax import TsplibFile, is_tsplib

_NOT_A_LIST = re.compile(r"[^0-9\s]|[0-9]{10}|[0-9][^\S\n]+[0-9]")


def read_order(path: Source, points: Points) -> NDArray[np.int64]:
    """Read an order of `points`, as ``initial`` takes it.

    Parameters
    ----------
    path : str, path or open file
        A TSPLIB tour; a tour or path from `write_result`; any file of the same points in
        visiting order; or indices, one a line, counted from 0 or from 1.
    points : array_like or PointSet
        The points that the order visits.

    Returns
    -------
    ndarray of int64
        Each index once, counted from 0.
    """
    points = as_point_set(points)
    with naming(path):
        order = _order(load(path, None), points)
        if len(order) != len(points):
            raise ValueError(f"visits {len(order)} points, but there are {len(points)}")
        if len(missed := np.setdiff1d(np.arange(len(points)), order)):
            raise ValueError(f"does not visit each point once: index {missed[0]} is left out")
        return order


def _order(source: bytes | Text, points: PointSet) -> NDArray[np.int64]:
    if isinstance(source, Text):
        text = source.content
        if is_json(text):
            if (order := _json_order(parse_json(text))) is not None:
                return order
        elif is_tsplib(text):
            if "TOUR_SECTION" in (file := TsplibFile(text)):
                return read_tour(file, points)
        elif not _NOT_A_LIST.search(text):
            order = np.array(text.split(), np.int64)
            return order - int(order.min() == 1)
    return _order_by_position(_visited(source, points), points.xy)


def _json_order(root: Any) -> NDArray[np.int64] | None:
    record = root.get(OWN_MEMBER, root) if isinstance(root, dict) else root
    if isinstance(record, dict) and ("order" in record or "format_version" in record):
        check_version(record)
        order = record.get("order")
    elif isinstance(record, list) and record and isinstance(record[0], int):
        order = record
    else:
        return None
    if not isinstance(order, list) or not all(type(i) is int and abs(i) < 2**62 for i in order):
        raise ValueError('holds no "order" of whole numbers')
    return np.array(order, np.int64)


def _visited(source: bytes | Text, points: PointSet) -> NDArray[np.float64]:
    """The points of a file, read with the columns and decimal mark of `points` if it has them."""
    table = origin_of(points).table
    if table is not None:
        with suppress(ValueError):
            alike = Request("", (table.axes.x, table.axes.y), points.metric, table.decimal)
            if len(xy := parse_points(source, alike).xy) and _same_points(xy, points.xy):
                return xy
    return parse_points(source, Request("")).xy


def _same_points(first: NDArray[np.float64], second: NDArray[np.float64]) -> bool:
    return np.array_equal(first[np.lexsort(first.T)], second[np.lexsort(second.T)])


def _order_by_position(visited: NDArray[np.float64], xy: NDArray[np.float64]) -> NDArray[np.int64]:
    if not _same_points(visited, xy):
        raise ValueError(f"its {len(visited)} points are not the {len(xy)} points to visit")
    order = np.empty(len(xy), np.int64)
    order[np.lexsort(visited.T)] = np.lexsort(xy.T)
    return order
