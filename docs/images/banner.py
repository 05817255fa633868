"""Draw the README's picture: python docs/images/banner.py."""

from pathlib import Path

import numpy as np
from matplotlib import pyplot as plt
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Ring
from matplotlib.textpath import TextPath
from numpy.typing import NDArray

import tourmatch as tm

PITCH = 0.03  # Between points, in units of the font's size.


def points_in(word: str, left: float) -> NDArray[np.float64]:
    """A jittered grid, cut to the word's letters."""
    outline = TextPath((left, 0), word, size=1, prop=FontProperties(weight="bold"))
    grid = np.mgrid[0:6:PITCH, -0.1:0.8:PITCH].reshape(2, -1).T
    xy = grid + np.random.default_rng(0).uniform(0, 0.8 * PITCH, grid.shape)
    crossings = sum(Ring(ring).contains_points(xy) for ring in outline.to_polygons())
    return xy[crossings % 2 == 1]


figure, ax = plt.subplots(figsize=(12, 1.8))
first, second = points_in("tour", 0), points_in("match", 2.37)
tm.plot(first, tm.tour(first), ax)
tm.plot(second, tm.match(second, odd="skip"), ax)
plt.setp([*ax.lines], linewidth=1.3, markersize=2)
ax.set_aspect("equal", adjustable="box")
ax.set(title="", xlim=(-0.05, 5.9), ylim=(-0.06, 0.81), position=(0, 0, 1, 1))
ax.set_axis_off()
figure.savefig(Path(__file__).with_name("banner.png"), dpi=130)
