"""The generated sets have the properties that the paper claims for them."""

import math

import numpy as np
import pytest

import tourmatch as tm
from support import distance_matrix
from tourmatch import instances


@pytest.mark.parametrize("kind", instances.KINDS)
@pytest.mark.parametrize("n", [0, 1, 2, 5000])
def test_every_kind_fills_the_unit_square(kind, n):
    xy = instances.generate(kind, n)
    assert xy.dtype == np.float64
    assert xy.shape[1] == 2
    assert ((xy >= 0) & (xy <= 1)).all()
    assert len(np.unique(xy, axis=0)) == len(xy)
    if kind in ("uniform", "clustered", "gaussian", "grid"):
        assert len(xy) == n
    elif n == 5000:
        assert len(xy) == pytest.approx(n, rel=0.1)
        assert len(xy) % 2 == 0


@pytest.mark.parametrize("kind", ["uniform", "clustered", "gaussian"])
def test_the_seed_decides(kind):
    assert np.array_equal(instances.generate(kind, 50, 1), instances.generate(kind, 50, 1))
    assert not np.array_equal(instances.generate(kind, 50, 1), instances.generate(kind, 50, 2))


@pytest.mark.parametrize("k", [2, 6, 20])
def test_the_hexagonal_grid_gives_the_lower_bounds(k):
    xy = instances.hexagonal(k)
    n, spacing = len(xy), 1 / (k - 0.5)
    assert n == k * (math.floor(2 / (spacing * math.sqrt(3))) + 1)
    assert distance_matrix(xy)[np.triu_indices(n, 1)].min() == pytest.approx(spacing)
    assert n * spacing > 1.0745 * math.sqrt(n)
    assert tm.match(xy).length == pytest.approx(n * spacing / 2)
    assert tm.spanning_tree(xy).length == pytest.approx((n - 1) * spacing)


@pytest.mark.parametrize("k", [2, 4, 10, 50, 200])
def test_the_strip_tour_nearly_meets_its_bound(k):
    xy = instances.strip_worst_case(k)
    assert len(xy) == 2 * k * k
    assert tm.tour(xy, "strip").length > math.sqrt(2 * len(xy)) - 1


@pytest.mark.parametrize("k", [4, 10, 50, 200])
def test_the_strip_matching_nearly_meets_its_bound(k):
    xy = instances.strip_matching_worst_case(k)
    assert tm.match(xy, "strip").length > math.sqrt(len(xy) / 2) - 1.5


def test_greedy_approaches_its_worst_known_constant():
    sets = map(instances.greedy_worst_case, [16, 64, 256])
    constants = [tm.match(xy, "greedy").length / math.sqrt(len(xy)) for xy in sets]
    assert constants == sorted(constants)
    assert 0.78 < constants[-1] < 0.81


@pytest.mark.parametrize(
    ("make", "arguments", "error", "message"),
    [
        (instances.hexagonal, [5], ValueError, "k must be even"),
        (instances.strip_worst_case, [0], ValueError, "k must be at least 2"),
        (instances.strip_worst_case, [10**6], ValueError, "100 million"),
        (instances.uniform, [-1], ValueError, "n must be at least 0"),
        (instances.uniform, [1.5], TypeError, "n must be an integer"),
        (instances.gaussian, [10**9], ValueError, "100 million"),
        (instances.clustered, [5, -1], ValueError, "seed"),
        (instances.generate, ["spiral", 5], ValueError, "unknown kind 'spiral'.*hexagonal"),
    ],
)
def test_bad_arguments(make, arguments, error, message):
    with pytest.raises(error, match=message):
        make(*arguments)
