"""Every metric in plain NumPy, sharing no code with the library."""

import numpy as np


def _plane(norm):
    return lambda a, b: norm(np.abs(a[..., 0] - b[..., 0]), np.abs(a[..., 1] - b[..., 1]))


def _root(dx, dy):
    return np.sqrt(dx * dx + dy * dy)


def _nearest(value):
    return np.floor(value + 0.5)


def _haversine(a, b):
    half = np.radians(a - b) / 2
    across = np.cos(np.radians(a[..., 1])) * np.cos(np.radians(b[..., 1]))
    middle = np.radians(a[..., 1] + b[..., 1]) / 2
    # Both terms are sums of squares, so near and antipodal pairs alike keep their digits.
    near = np.sin(half[..., 1]) ** 2 + across * np.sin(half[..., 0]) ** 2
    far = np.sin(middle) ** 2 + across * np.cos(half[..., 0]) ** 2
    return 2 * 6371.0088 * np.arctan2(np.sqrt(near), np.sqrt(far))


def _geo(a, b):
    def radians(value):
        degrees = np.trunc(value)
        return 3.141592 * (degrees + 5 * (value - degrees) / 3) / 180

    a, b = radians(a), radians(b)
    q1 = np.cos(a[..., 1] - b[..., 1])
    q2 = np.cos(a[..., 0] - b[..., 0])
    q3 = np.cos(a[..., 0] + b[..., 0])
    cosine = np.clip(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1, 1)
    return np.floor(6378.388 * np.arccos(cosine) + 1)


_DISTANCES = {
    "euclidean": _plane(np.hypot),
    "manhattan": _plane(np.add),
    "chebyshev": _plane(np.maximum),
    "haversine": _haversine,
    "EUC_2D": _plane(lambda dx, dy: _nearest(_root(dx, dy))),
    "CEIL_2D": _plane(lambda dx, dy: np.ceil(_root(dx, dy))),
    "ATT": _plane(lambda dx, dy: np.ceil(np.sqrt((dx * dx + dy * dy) / 10))),
    "GEO": _geo,
    "MAN_2D": _plane(lambda dx, dy: _nearest(dx + dy)),
    "MAX_2D": _plane(lambda dx, dy: _nearest(np.maximum(dx, dy))),
}
METRICS = tuple(_DISTANCES)


def distance(a, b, metric="euclidean"):
    """The distances between two arrays of points, which broadcast."""
    return _DISTANCES[metric](np.asarray(a, float), np.asarray(b, float))


def distance_matrix(xy, metric="euclidean"):
    """All pairwise distances, with zeros on the diagonal."""
    xy = np.asarray(xy, float).reshape(-1, 2)
    matrix = distance(xy[:, None], xy[None], metric)
    np.fill_diagonal(matrix, 0)
    return matrix
