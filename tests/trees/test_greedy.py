"""The greedy matching follows the closest-pair rule exactly, ties included."""

import numpy as np
import pytest
from scipy.spatial import KDTree

import tourmatch as tm
from support import METRICS, SHAPES, check_matching, distance, fit_to_metric, shape
from tourmatch import reference


def greedy_pairs(xy, metric="euclidean", **options):
    matching = tm.match(xy, "greedy", metric=metric, odd="skip", **options)
    check_matching(xy, matching, metric)
    return sorted(map(tuple, np.sort(matching.pairs).tolist()))


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("name", SHAPES)
def test_same_pairs_as_the_reference(name, metric):
    xy = fit_to_metric(shape(name, 60 + len(name)), metric)
    assert greedy_pairs(xy, metric) == sorted(reference.greedy_matching(xy, metric))


@pytest.mark.parametrize("metric", METRICS)
def test_ties_made_by_rounding(metric):
    xy = shape("uniform", 150) * (0.05 if metric == "GEO" else 12)
    assert greedy_pairs(xy, metric) == sorted(reference.greedy_matching(xy, metric))


@pytest.mark.parametrize("n", range(5))
def test_tiny_counts(n):
    xy = shape("uniform", n)
    assert greedy_pairs(xy) == sorted(reference.greedy_matching(xy))


def test_the_centre_of_a_circle_outlasts_its_partners():
    xy = np.vstack([[(0, 0)], shape("circle", 201)])
    assert greedy_pairs(xy) == sorted(reference.greedy_matching(xy))


def test_greedy_is_not_optimal():
    matching = tm.match([(0, 0), (2, 0), (3, 0), (5, 0)], "greedy")
    assert (matching.length, matching.optimal) == (6, False)


def test_repeats_pair_up_in_order():
    assert greedy_pairs(np.ones((30_000, 2))) == [(i, i + 1) for i in range(0, 30_000, 2)]


@pytest.mark.parametrize(("metric", "side"), [("euclidean", 1), ("EUC_2D", 200)])
def test_no_two_points_of_many_cells_prefer_each_other(metric, side):
    xy = shape("uniform", 26_000) * side
    pairs = greedy_pairs(xy, metric, threads=3)
    assert pairs == greedy_pairs(xy, metric, threads=1)
    first, second = np.transpose(pairs)
    mate = np.empty(len(xy), int)
    mate[first], mate[second] = second, first
    own = distance(xy, xy[mate], metric)

    def prefers(i, j):
        between = distance(xy[i], xy[j], metric)
        return (between < own[i]) | ((between == own[i]) & (j < mate[i]))

    near = KDTree(xy).query_ball_point(xy, own + (metric == "EUC_2D") / 2)
    i, j = np.repeat(np.arange(len(xy)), list(map(len, near))), np.concatenate(near)
    assert not (prefers(i, j) & prefers(j, i) & (i != j)).any()
