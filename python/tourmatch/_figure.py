"""A result as lines and dots, which the plot, the SVG and the GeoJSON share."""

from __future__ import annotations

import math
import re
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from tourmatch._arguments import wrong_type
from tourmatch._point_set import PointSet
from tourmatch._results import Matching, Tour, Tree

PointResult: TypeAlias = "Tour | Matching | Tree"
Lines: TypeAlias = NDArray[np.float64]  # Vertices of shape (m, 2); a row of NaN lifts the pen.

LINE_COLOUR, DOT_COLOUR, MARK_COLOUR = "#1f5fa8", "#222222", "#d9480f"
MOST_DOTS = 3000  # More would hide the lines, as would more labels.
_MOST_LABELS = 60
_LETTER = (0.011, 0.022)  # Its width and height, as shares of the picture's side.

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


class Figure(NamedTuple):
    """What to draw."""

    dots: NDArray[np.float64]
    lines: Lines
    marked: list[int]  # The ends of a path, the start of a tour, or an unmatched point.
    aspect: float  # The height of a unit of y, in units of x.


def figure_of(points: PointSet, result: PointResult | None) -> Figure:
    check_result(points, result)
    dots, aspect = positions(points), 1.0
    lines = lines_of(dots, result)
    if is_on_earth(points) and len(dots):
        west = _western_edge(dots[:, 0])
        dots, lines = wrapped(dots, west), cut_at_meridian(lines, west)
        middle = (dots[:, 1].min() + dots[:, 1].max()) / 2
        aspect = 1 / max(math.cos(math.radians(middle)), 0.2)
    return Figure(dots, lines, _marked(result), aspect)


def check_result(points: PointSet, result: object) -> None:
    if isinstance(result, Tour):
        fits = len(result.order) == len(points)
    elif isinstance(result, Matching):
        fits = result.pairs.size + (result.unmatched is not None) == len(points)
    elif isinstance(result, Tree):
        fits = len(result.edges) == max(len(points) - 1, 0)
    elif result is None:
        fits = True
    else:
        raise wrong_type("result", "a Tour, a Matching or a Tree", result)
    if not fits:
        raise ValueError(f"result: {result!r} does not belong to these {len(points)} points")
    if not (finite := np.isfinite(points.xy)).all():
        raise ValueError(f"points: row {np.argmin(finite.all(axis=1))} is NaN or infinite")


def is_on_earth(points: PointSet) -> bool:
    return points.metric.lower() in ("haversine", "geo")


def positions(points: PointSet) -> NDArray[np.float64]:
    """East, then north. TSPLIB's GEO has the latitude first, and minutes after the point."""
    if points.metric.lower() != "geo":
        return points.xy
    minutes, degrees = np.modf(points.xy[:, ::-1])
    return np.asarray(degrees + minutes * 5 / 3)


def lines_of(xy: NDArray[np.float64], result: PointResult | None) -> Lines:
    if result is None or len(xy) < 2:
        return np.empty((0, 2))
    if isinstance(result, Tour):
        return xy[np.append(result.order, result.order[: int(result.closed)])]
    return apart(xy[result.pairs if isinstance(result, Matching) else result.edges])


def apart(segments: NDArray[np.float64]) -> Lines:
    """Segments of shape (k, 2, 2), with the pen lifted between them."""
    gaps = np.full((len(segments), 1, 2), np.nan)
    return np.concatenate([segments, gaps], axis=1).reshape(-1, 2)[:-1]


def wrapped(places: NDArray[np.float64], west: float) -> NDArray[np.float64]:
    """The same places, with longitudes from `west` to 360 degrees east of it."""
    x = places[:, 0]
    outside = (x < west) | (x > west + 360)
    return np.column_stack([np.where(outside, (x - west) % 360 + west, x), places[:, 1]])


def cut_at_meridian(lines: Lines, west: float) -> Lines:
    """Lines that leave the map at one side and come back at the other, where that is shorter."""
    lines = wrapped(lines, west)
    crossings = np.flatnonzero(np.abs(np.diff(lines[:, 0])) > 180)
    (x0, y0), (x1, y1) = lines[crossings].T, lines[crossings + 1].T
    leave, enter = np.where(x0 > x1, west + 360, west), np.where(x0 > x1, west, west + 360)
    before, after = np.abs(leave - x0), np.abs(x1 - enter)
    y = y0 + (y1 - y0) * before / np.maximum(before + after, 1e-300)
    added = np.column_stack([leave, y, np.full((len(y), 2), np.nan), enter, y]).reshape(-1, 2)
    return np.insert(lines, np.repeat(crossings + 1, 3), added, axis=0)


def runs(lines: Lines) -> list[tuple[int, int]]:
    """The first vertex of each unbroken line, and the one past its last."""
    gaps = np.flatnonzero(np.isnan(lines[:, 0])).tolist()
    bounds = zip([-1, *gaps], [*gaps, len(lines)], strict=True)
    return [(gap + 1, end) for gap, end in bounds if end > gap + 1]


def legible_labels(points: PointSet, figure: Figure) -> dict[int, str]:
    """The labels of a small set, by index, but for those that would lie on an earlier one."""
    if not points.labels or len(points) > _MOST_LABELS:
        return {}
    spots = figure.dots / 16 * (1, figure.aspect)
    spots = (spots - spots.min(axis=0)) / (np.ptp(spots, axis=0).max() or 1) / _LETTER
    kept: dict[int, str] = {}
    for i in [*figure.marked, *range(len(points))]:
        text = printable(points.labels[i], 40)
        if not any(
            abs(spots[i, 1] - spots[j, 1]) < 1 and -len(text) < spots[i, 0] - spots[j, 0] < len(old)
            for j, old in kept.items()
        ):
            kept[i] = text
    return kept


def line_width(n: int) -> float:
    """As a share of the picture's side: a fraction of the spacing of `n` even points."""
    return min(0.0025, 0.2 / math.sqrt(max(n, 1)))


def printable(text: object, longest: int = 60) -> str:
    """One short line, with no character that a terminal obeys or XML forbids."""
    line = _UNPRINTABLE.sub(" ", str(text))
    return line if len(line) <= longest else line[: longest - 3] + "..."


def kind_of(result: PointResult) -> str:
    if isinstance(result, Tour):
        return "tour" if result.closed else "path"
    return "matching" if isinstance(result, Matching) else "tree"


def length_text(length: float, metric: str) -> str:
    text = f"{length:,.0f}" if 1e9 <= length < 1e18 else f"{length:,.10g}"
    return text + " km" * (metric.lower() in ("haversine", "geo"))


def caption(points: PointSet, result: PointResult | None) -> str:
    text = f"{len(points):,} points"
    if result is not None:
        text = f"{kind_of(result)} of {text}, length {length_text(result.length, points.metric)}"
    return f"{printable(points.name, 40)}: {text}" if points.name else text


def _marked(result: PointResult | None) -> list[int]:
    if isinstance(result, Tour) and len(result.order):
        return [int(result.order[end]) for end in ((0,) if result.closed else (0, -1))]
    if isinstance(result, Matching) and result.unmatched is not None:
        return [result.unmatched]
    return []


def _western_edge(longitudes: NDArray[np.float64]) -> float:
    """The date line, unless the places lie round it and leave a third of the globe empty."""
    ring = np.sort((longitudes + 180) % 360 - 180)
    gaps = np.diff(ring, append=ring[0] + 360)
    widest = int(np.argmax(gaps))
    return float(ring[widest] + gaps[widest] / 2) if gaps[widest] > max(120, gaps[-1]) else -180.0
