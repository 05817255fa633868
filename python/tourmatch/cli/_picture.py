"""The picture of ``--plot``."""

from __future__ import annotations

import warnings

import numpy as np

from tourmatch._figure import PointResult, figure_of
from tourmatch._plot import plot, require_matplotlib
from tourmatch._point_set import PointSet
from tourmatch.io._atomic import check_writable, extension, replacing

_FORMATS = (".png", ".pdf", ".svg", ".jpg", ".jpeg", ".webp", ".tif", ".tiff", ".eps")
_INCHES = 10


def is_picture_only(path: str) -> bool:
    """Whether ``--plot`` writes this format and ``-o`` does not."""
    return extension(path) in _FORMATS and extension(path) != ".svg"


def check_picture(path: str) -> None:
    if extension(path) not in _FORMATS:
        raise ValueError(f"{path}: to hold a picture, end it in one of {' '.join(_FORMATS)}")
    check_writable(path)
    require_matplotlib()


def save_picture(path: str, points: PointSet, result: PointResult) -> None:
    # Not through pyplot, which would look for a display.
    from matplotlib.figure import Figure

    dots_per_inch = 120 if len(points) < 10_000 else 200
    with warnings.catch_warnings(), replacing(path) as file:
        warnings.simplefilter("ignore")  # Of letters that the font lacks, above all.
        figure = Figure(_size(points), dots_per_inch, layout="constrained")
        plot(points, result, figure.add_subplot())
        figure.savefig(file, format=extension(path)[1:])


def _size(points: PointSet) -> tuple[float, float]:
    """In inches: the shape of the points, within reason."""
    if not len(points):
        return _INCHES, _INCHES
    figure = figure_of(points, None)
    sides = np.ptp(figure.dots / 16, axis=0) * (1, figure.aspect)
    width, height = np.maximum(sides / sides.max(), (0.7, 0.4)) if sides.any() else (1, 1)
    return _INCHES * width, _INCHES * height
