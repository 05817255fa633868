"""Point sets that break geometric code: ties, repeats, flat boxes and extreme scales."""

import numpy as np


def _uniform(n, rng):
    return rng.random((n, 2))


def _grid(n, rng):
    return np.column_stack(np.divmod(np.arange(n), max(1, round(n**0.5))))


def _circle(n, rng):
    angles = np.linspace(0, 2 * np.pi, n, endpoint=False)
    return np.column_stack([np.cos(angles), np.sin(angles)])


def _two_odd_clusters(n, rng):
    xy = _uniform(n, rng)
    xy[: n // 2 | 1] += 1e4
    return xy


def _far_outlier(n, rng):
    xy = _uniform(n, rng)
    xy[:1] = 1e12
    return xy


_MAKERS = {
    "uniform": _uniform,
    "gaussian": lambda n, rng: rng.normal(size=(n, 2)),
    "clusters": lambda n, rng: rng.random((5, 2))[np.arange(n) % 5] + _uniform(n, rng) / 100,
    "grid": _grid,
    "circle": _circle,
    "horizontal": lambda n, rng: _uniform(n, rng) * (1, 0),
    "vertical": lambda n, rng: _uniform(n, rng) * (0, 1),
    "diagonal": lambda n, rng: rng.random((n, 1)) * (1, 1),
    "sliver": lambda n, rng: _uniform(n, rng) * (1, 1e-9),
    "one_place": lambda n, rng: np.full((n, 2), 7.0),
    "few_places": lambda n, rng: rng.integers(0, 3, (n, 2)),
    "two_odd_clusters": _two_odd_clusters,
    "far_outlier": _far_outlier,
    "geometric": lambda n, rng: _uniform(n, rng) * np.logspace(-30, 0, n)[:, None],
    "tiny": lambda n, rng: _uniform(n, rng) * 1e-9,
    "huge": lambda n, rng: _uniform(n, rng) * 1e9,
    "offset": lambda n, rng: _uniform(n, rng) - 1e9,
}
SHAPES = tuple(_MAKERS)


def shape(name, n, seed=0):
    """`n` points of one of `SHAPES`, shuffled."""
    rng = np.random.default_rng(seed)
    return rng.permutation(np.asarray(_MAKERS[name](n, rng), float).reshape(n, 2))


def fit_to_metric(xy, metric):
    """The same shape where the metric can tell its points apart: on the globe, or 10,000 wide."""
    if len(xy) == 0 or metric in ("euclidean", "manhattan", "chebyshev"):
        return xy
    unit = (xy - xy.min(axis=0)) / (np.ptp(xy, axis=0).max() or 1)
    if metric == "haversine":
        return (unit - 0.5) * (360, 180)
    if metric == "GEO":
        return (unit - 0.5) * (178, 358)
    return unit * 10_000
