"""Reading points from files."""

from __future__ import annotations

import csv
import os
import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from tourmatch._point_set import PointSet

__all__ = ["read_points"]


def read_points(
    path: str | os.PathLike[str], *, columns: Sequence[str | int] | None = None
) -> PointSet:
    """Read the points of a TSPLIB file, or of a CSV file with a header."""
    text = Path(path).read_text(encoding="utf-8")
    name = Path(path).stem
    if "_SECTION" in text:
        return _read_tsplib(text, name)
    header, *rows = csv.reader(text.splitlines())
    on_earth = columns is None and "lat" in header
    wanted = columns or (("lng", "lat") if on_earth else ("x", "y"))
    x, y = (key if isinstance(key, int) else header.index(key) for key in wanted)
    xy = [(float(row[x]), float(row[y])) for row in rows]
    return PointSet(xy, metric="haversine" if on_earth else "euclidean", name=name)


def _read_tsplib(text: str, name: str) -> PointSet:
    head, *parts = re.split(r"(\w+_SECTION|EOF)", text)
    sections = dict(zip(parts[::2], parts[1::2], strict=True))
    keys = dict(re.findall(r"(\w+)\s*:\s*(\S+)", head))
    if "NODE_COORD_SECTION" not in sections:
        raise ValueError(f"{name} holds explicit weights, not coordinates")
    nodes = np.array(sections["NODE_COORD_SECTION"].split(), float).reshape(-1, 3)
    fixed = np.array(sections.get("FIXED_EDGES_SECTION", "").split()[:-1], np.int64)
    return PointSet(
        nodes[:, 1:], None, keys["EDGE_WEIGHT_TYPE"], keys["NAME"], fixed.reshape(-1, 2) - 1
    )
