"""Drawing results with matplotlib."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from tourmatch import _figure
from tourmatch._arguments import wrong_type
from tourmatch._figure import DOT_COLOUR, LINE_COLOUR, MARK_COLOUR, Lines, PointResult
from tourmatch._point_set import PointSet
from tourmatch._points import Points, as_xy
from tourmatch._results import Matching, StrokeOrder

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_PIECE = 2000  # Vertices drawn at once: matplotlib slows down, then fails, on longer lines.
_LARGEST = 1e300  # Its arithmetic for ticks overflows near the largest float.
_LITERAL: dict[str, Any] = {"parse_math": False, "usetex": False}


def plot(
    points: Points | Iterable[ArrayLike],
    result: PointResult | StrokeOrder | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw a tour, path, matching, tree or order of strokes. Needs ``tourmatch[plot]``.

    Parameters
    ----------
    points : array_like or PointSet
        What the call was given: the points, or the strokes for a `StrokeOrder`. A `PointSet`
        adds its name, a few labels, and a map's axes if its metric is on the sphere.
    result : Tour, Matching, Tree or StrokeOrder, optional
        Without one, the points alone are drawn.
    ax : matplotlib.axes.Axes, optional
        Default: the axes of a new figure.

    Returns
    -------
    matplotlib.axes.Axes
    """
    require_matplotlib()
    from matplotlib.axes import Axes

    if ax is not None and not isinstance(ax, Axes):
        raise wrong_type("ax", "one matplotlib Axes", ax)
    if isinstance(result, StrokeOrder):
        return _plot_strokes(points, result, ax)
    if not isinstance(points, PointSet):
        points = PointSet(as_xy(points))  # type: ignore[arg-type]
    figure = _figure.figure_of(points, result)
    if np.abs(figure.dots).max(initial=0) > _LARGEST:
        raise ValueError(f"points: matplotlib cannot draw coordinates beyond {_LARGEST:g}")
    ax = ax or _new_axes()
    width = _width(ax, len(points))
    _draw_lines(ax, figure.lines, LINE_COLOUR, width * (1.6 if isinstance(result, Matching) else 1))
    if len(points) <= _figure.MOST_DOTS or result is None:
        _draw_dots(ax, figure.dots, DOT_COLOUR, 3 * width)
    _draw_dots(ax, figure.dots[figure.marked], MARK_COLOUR, 6)
    for i, text in _figure.legible_labels(points, figure).items():
        x, y = figure.dots[i]
        ax.annotate(text, (x, y), (3, 3), textcoords="offset points", size=8, **_LITERAL)
    if _figure.is_on_earth(points):
        ax.set(xlabel="longitude", ylabel="latitude")
        ax.xaxis.set_major_formatter(lambda x, _: f"{x - 360 * round(x / 360):.9g}")
    return _finish(ax, _figure.caption(points, result), figure.aspect)


def require_matplotlib() -> None:
    try:
        import matplotlib  # noqa: F401
    except ImportError as error:
        raise ImportError("plots need matplotlib: pip install 'tourmatch[plot]'") from error


def _plot_strokes(strokes: Any, plan: StrokeOrder, ax: Axes | None) -> Axes:
    polylines = [as_xy(line, f"strokes[{row}]") for row, line in enumerate(strokes)]
    if len(polylines) != len(plan.order) or not all(map(len, polylines)):
        raise ValueError(f"result: {plan!r} does not belong to these {len(polylines)} strokes")
    ax = ax or _new_axes()
    if polylines:
        steps = zip(plan.order.tolist(), plan.flipped.tolist(), strict=True)
        drawn = [polylines[i][::-1] if flipped else polylines[i] for i, flipped in steps]
        vertices, ends = np.concatenate(drawn), np.cumsum([len(line) for line in drawn])[:-1]
        width = _width(ax, 2 * len(drawn))
        moves = np.stack([vertices[ends - 1], vertices[ends]], axis=1)
        _draw_lines(ax, _figure.apart(moves), MARK_COLOUR, 0.7 * width)
        _draw_lines(ax, np.insert(vertices, ends, np.nan, axis=0), LINE_COLOUR, width)
        _draw_dots(ax, vertices[:1], MARK_COLOUR, 6)
    travel = _figure.length_text(plan.travel, "euclidean")
    return _finish(ax, f"{len(polylines):,} strokes, pen-up travel {travel}", 1)


def _new_axes() -> Axes:
    import matplotlib.pyplot as plt

    return plt.subplots(figsize=(8, 8), layout="constrained")[1]


def _width(ax: Axes, n: int) -> float:
    """A line's width in points, for the size of these axes."""
    side = max(ax.bbox.width, ax.bbox.height) / ax.figure.dpi * 72
    return float(max(side, 300) * _figure.line_width(n))


def _draw_lines(ax: Axes, lines: Lines, colour: str, width: float) -> None:
    for start in range(0, len(lines) - 1, _PIECE):
        x, y = lines[start : start + _PIECE + 1].T
        ax.plot(x, y, color=colour, linewidth=width, solid_capstyle="round", snap=False)


def _draw_dots(ax: Axes, dots: Lines, colour: str, size: float) -> None:
    ax.plot(*dots.T, "o", color=colour, markersize=size, markeredgewidth=0)


def _finish(ax: Axes, title: str, aspect: float) -> Axes:
    ax.set_title(title, size=11, **_LITERAL)
    ax.margins(0.03)
    # Axes round a thin set would be a sliver, so their limits grow to fill the room.
    width, height = float(ax.dataLim.width), float(ax.dataLim.height) * aspect
    is_thin = not 0 < max(width, height) < 4 * min(width, height)
    ax.set_aspect(aspect, adjustable="datalim" if is_thin else "box")
    return ax
