"""The plain summary of a run."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

from tourmatch._figure import PointResult, kind_of, length_text, printable
from tourmatch._point_set import PointSet
from tourmatch._results import Matching, Tour, Tree
from tourmatch.io._loaded import origin_of


def input_lines(points: PointSet) -> Iterator[str]:
    facts = [f"{len(points):,} point" + "s" * (len(points) != 1), f"metric {points.metric}"]
    if points.metric == "haversine":
        facts[-1] += " (kilometres on the sphere)"
    if fixed := len(points.fixed_edges):
        facts.append(f"{fixed:,} fixed edge" + "s" * (fixed != 1))
    yield f"{printable(points.name)}: {', '.join(facts)}"
    for note in origin_of(points).notes:
        yield f"  {note}"


def result_lines(points: PointSet, result: PointResult, extra: dict[str, Any]) -> Iterator[str]:
    facts = [f"{kind_of(result)} length {length_text(result.length, points.metric)}"]
    bound = result.lower_bound if isinstance(result, Matching) else extra.get("lower_bound")
    if isinstance(result, Tree) or result.optimal:
        facts.append("proven optimal")
    elif bound:
        # Rounded up, so that the claim stays true.
        excess = math.ceil((result.length - bound) / bound * 10_000) / 100
        facts.append(f"at most {excess:.2f}% above optimal")
    elif "lower_bound" in extra:
        facts.append("no useful lower bound was found")
    method = "" if isinstance(result, Tree) else f"method {result.method}, "
    yield f"{', '.join(facts)} ({method}{extra['seconds']:.2f} s)"
    if isinstance(result, Matching) and result.unmatched is not None:
        yield f"  {_point(points, result.unmatched)} is left out"
    if isinstance(result, Tour) and not result.closed and len(points):
        yield f"  from {_point(points, result.order[0])} to {_point(points, result.order[-1])}"


def _point(points: PointSet, index: int) -> str:
    return f"point {index}" + (f" ({printable(points.labels[index])})" if points.labels else "")
