"""From parsed options to the library's arguments."""

from __future__ import annotations

import sys
from argparse import Namespace
from typing import Any

from tourmatch._point_set import PointSet
from tourmatch.io import read_order, read_points


def points_of(options: Namespace) -> PointSet:
    if options.file == "-" == getattr(options, "initial", None):
        raise ValueError("standard input cannot hold both the points and --initial")
    return read_points(options.file, **given(options, "columns", "metric", "decimal", "encoding"))


def given(options: Namespace, *names: str) -> dict[str, Any]:
    """Those of the options that the command has and the user gave."""
    values = {name: getattr(options, name, None) for name in names}
    return {name: value for name, value in values.items() if value is not None}


def controls_of(options: Namespace) -> dict[str, Any]:
    """The arguments that every solving call takes."""
    progress = sys.stderr.isatty() if options.progress is None else options.progress
    return given(options, "time_limit", "threads") | {"progress": progress}


def arguments_of(options: Namespace, points: PointSet) -> dict[str, Any]:
    """The arguments of the command's own solver."""
    arguments = given(options, "method", "effort", "cell_size", "odd")
    if options.command != "tree":
        arguments |= given(options, "seed")
    for name, point in given(options, "start", "end").items():
        arguments[name] = _index(point, f"--{name}", points)
    if getattr(options, "initial", None) is not None:
        arguments["initial"] = read_order(options.initial, points)
    return arguments


def _index(point: str, option: str, points: PointSet) -> int:
    is_index = point.removeprefix("-").isdecimal()
    if is_index and 0 <= int(point) < len(points):
        return int(point)
    labels = list(enumerate(points.labels or ()))
    found = [i for i, label in labels if label == point]
    if is_index:
        hint = f"; the point with that label has index {found[0]}" if found else ""
        raise ValueError(f"{option}: index {point} is out of range for {len(points)} points{hint}")
    found = found or [i for i, label in labels if label.casefold() == point.casefold()]
    if not found:
        raise ValueError(f"{option}: no point has the label {point!r}; give an index from 0")
    if len(found) > 1:
        indices = ", ".join(map(str, found[:10]))
        raise ValueError(f"{option}: {len(found)} points are {point!r}; give an index: {indices}")
    return found[0]
