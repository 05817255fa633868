"""Writing points and results, in a format chosen by the file's extension."""

from __future__ import annotations

import os
from collections.abc import Callable
from typing import IO, TypeAlias

import numpy as np

from tourmatch._arguments import wrong_type
from tourmatch._figure import PointResult, check_result, kind_of
from tourmatch._point_set import PointSet
from tourmatch._points import Points
from tourmatch.io._atomic import Target, check_writable, extension, replacing
from tourmatch.io._loaded import as_point_set
from tourmatch.io._write_csv import write_csv, write_tsv
from tourmatch.io._write_json import write_geojson, write_json
from tourmatch.io._write_svg import write_svg
from tourmatch.io._write_tsplib import write_instance, write_tour

_Writer: TypeAlias = "Callable[[IO[bytes], PointSet, PointResult | None], None]"


def _write_npy(file: IO[bytes], points: PointSet, result: PointResult | None) -> None:
    np.save(file, points.xy)


_ANY: dict[str, _Writer] = {
    ".csv": write_csv,
    ".tsv": write_tsv,
    ".geojson": write_geojson,
    ".svg": write_svg,
}
_WRITERS: dict[str, dict[str, _Writer]] = {
    "points": _ANY | {".tsp": write_instance, ".npy": _write_npy},
    "tour": _ANY | {".json": write_json, ".tour": write_tour},
    "path": _ANY | {".json": write_json, ".tour": write_tour},
    "matching": _ANY | {".json": write_json},
    "tree": _ANY | {".json": write_json},
}


def write_points(path: Target, points: Points) -> None:
    """Write points with every digit. A failure leaves an older file whole.

    Parameters
    ----------
    path : str or path
        Ends in ``.csv``, ``.tsv``, ``.tsp``, ``.npy``, ``.geojson`` or ``.svg``, and perhaps
        ``.gz``. A ``.tsp`` file names TSPLIB's rounded form of the metric.
    points : array_like or PointSet
    """
    write(path, as_point_set(points), None)


def write_result(path: Target, points: Points, result: PointResult) -> None:
    """Write a tour, path, matching or tree. A failure leaves an older file whole.

    Parameters
    ----------
    path : str or path
        Ends in ``.csv``, ``.tsv``, ``.json``, ``.geojson``, ``.svg`` or, for a tour or path,
        ``.tour``; and perhaps ``.gz``.
    points : array_like or PointSet
        What the call was given. Points from `read_points` keep their file's rows and columns.
    result : Tour, Matching or Tree
    """
    if result is None:
        raise wrong_type("result", "a Tour, a Matching or a Tree", result)
    write(path, as_point_set(points), result)


def write(path: Target, points: PointSet, result: PointResult | None, **extra: object) -> None:
    """`extra` holds more fields for a JSON file."""
    check_result(points, result)
    writer = _writer(path, "points" if result is None else kind_of(result))
    with replacing(path) as file:
        if writer is write_json:
            write_json(file, points, result, **extra)
        else:
            writer(file, points, result)


def check_output(path: Target, kind: str) -> None:
    """Raise now what writing that kind of result there would raise later."""
    _writer(path, kind)
    check_writable(path)


def _writer(path: Target, kind: str) -> _Writer:
    writers = _WRITERS[kind]
    if extension(path) not in writers:
        what = kind if kind == "points" else f"a {kind}"
        raise ValueError(f"{os.fspath(path)}: to hold {what}, end it in one of {' '.join(writers)}")
    return writers[extension(path)]
