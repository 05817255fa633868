"""Reading points, in a format told by the file's content."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Sequence

from tourmatch._arguments import as_integer, as_text, wrong_type
from tourmatch._point_set import PointSet
from tourmatch._points import METRICS
from tourmatch.io._bytes import NPY_MAGIC, Source, naming, read_bytes, source_name
from tourmatch.io._delimited import read_delimited
from tourmatch.io._geojson import read_geojson
from tourmatch.io._json import is_json, parse_json
from tourmatch.io._loaded import Request
from tourmatch.io._npy import read_npy
from tourmatch.io._text import Text, check_line_lengths, decode
from tourmatch.io._tsplib import read_tsplib
from tourmatch.io._tsplib_syntax import is_tsplib


def read_points(
    path: Source,
    *,
    columns: Sequence[str | int] | str | None = None,
    metric: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> PointSet:
    """Read points from delimited text, TSPLIB, GeoJSON or ``.npy``, gzipped or not.

    Parameters
    ----------
    path : str, path or open file
        ``"-"`` is standard input. The content decides the format, not the name.
    columns : pair of str or int, optional
        The columns of x and y, by name or counted from 0. Default: those that the header names,
        else the only two that hold numbers.
    metric : str, optional
        Default: the file's own; ``"haversine"`` for longitudes and latitudes.
    decimal : {".", ","}, optional
        The decimal mark, for a table whose numbers do not show it.
    encoding : str, optional
        For text with no byte-order mark. Default: UTF-8, else Windows-1252.

    Returns
    -------
    PointSet

    Raises
    ------
    ValueError
        If the file is damaged or ambiguous. The message names the line and the cause.
    OSError
        If it cannot be read.

    Examples
    --------
    >>> from io import StringIO
    >>> points = read_points(StringIO("Name;Lat;Lon\\nOslo;59,91;10,75\\n"))
    >>> points.labels, points.xy.tolist(), points.metric
    (('Oslo',), [[10.75, 59.91]], 'haversine')
    """
    if decimal not in (None, ".", ","):
        raise ValueError(f"decimal must be '.' or ',', not {decimal!r}")
    stem = os.path.splitext(re.sub(r"(?i)\.gz$", "", os.path.basename(source_name(path))))[0]
    request = Request(stem, _as_columns(columns), _as_metric(metric), decimal)
    with naming(path):
        return parse_points(load(path, encoding), request)


def load(path: Source, encoding: str | None) -> bytes | Text:
    data = read_bytes(path)
    if data.startswith(NPY_MAGIC):
        return data
    text = decode(data, encoding)
    if not is_json(text.content):
        check_line_lengths(text.content)
    return text


def parse_points(source: bytes | Text, request: Request) -> PointSet:
    if isinstance(source, bytes):
        return read_npy(source, request)
    if is_json(source.content):
        return read_geojson(parse_json(source.content), request, source.notes)
    return (read_tsplib if is_tsplib(source.content) else read_delimited)(source, request)


def _as_columns(columns: object) -> tuple[str | int, str | int] | None:
    if columns is None:
        return None
    if not isinstance(columns, Iterable):
        raise wrong_type("columns", "two names or numbers", columns)
    keys = columns.split(",") if isinstance(columns, str) else list(columns)
    if len(keys) != 2:
        raise ValueError(f"columns must be two names or numbers, as in x,y, not {columns!r}")
    x, y = (key.strip() if isinstance(key, str) else as_integer(key, "columns") for key in keys)
    return x, y


def _as_metric(metric: str | None) -> str | None:
    if metric is None:
        return None
    for name in METRICS:
        if name.lower() == as_text(metric, "metric").lower():
            return name
    raise ValueError(f"unknown metric {metric!r}; choose one of {', '.join(METRICS)}")
