"""The spanning tree is a true minimum, for every metric and shape."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial import Delaunay

import tourmatch as tm
from support import METRICS, SHAPES, check_tree, distance, distance_matrix, fit_to_metric, shape
from tourmatch import reference


def prim_lengths(xy, metric):
    """The sorted edge lengths, which all minimum trees share."""
    matrix = distance_matrix(xy, metric)
    reach = matrix[0].copy()
    outside = np.arange(len(xy)) > 0
    lengths = []
    while outside.any():
        new = np.where(outside, reach, np.inf).argmin()
        lengths.append(reach[new])
        outside[new] = False
        reach = np.minimum(reach, matrix[new])
    return np.sort(lengths)


def assert_minimum(xy, metric):
    tree = tm.spanning_tree(xy, metric=metric)
    check_tree(xy, tree, metric)
    lengths = np.sort(distance(*xy[tree.edges.T], metric))
    slack = 1e-11 if metric == "haversine" else 0
    np.testing.assert_allclose(lengths, prim_lengths(xy, metric), rtol=1e-12, atol=slack)


@pytest.mark.parametrize("metric", METRICS)
@pytest.mark.parametrize("name", SHAPES)
def test_every_shape_and_metric(name, metric):
    assert_minimum(fit_to_metric(shape(name, 200), metric), metric)


@given(st.integers(0, 60), st.integers(0, 99), st.sampled_from(["euclidean", "haversine"]))
def test_same_edges_as_the_reference(n, seed, metric):
    xy = fit_to_metric(shape("uniform", n, seed), metric)
    edges = tm.spanning_tree(xy, metric=metric).edges.tolist()
    assert sorted(map(tuple, edges)) == reference.spanning_tree(xy, metric)


@pytest.mark.parametrize("metric", ["euclidean", "manhattan", "MAN_2D"])
@pytest.mark.parametrize("slope", [1, -1])
def test_parallel_diagonals_whose_gap_rounds_either_way(metric, slope):
    x = np.random.default_rng(0).integers(0, 500, 600) / 10
    assert_minimum(np.column_stack([x, slope * x + np.arange(600) % 3 * 7.5]), metric)


@pytest.mark.parametrize("name", ["uniform", "clusters", "grid"])
def test_large_sets_against_delaunay_on_any_threads(name):
    xy = shape(name, 13_000)
    starts, ends = Delaunay(xy).vertex_neighbor_vertices
    rows = np.repeat(np.arange(len(xy)), np.diff(starts))
    graph = coo_matrix((distance(xy[rows], xy[ends]), (rows, ends)))
    tree = tm.spanning_tree(xy, threads=1)
    check_tree(xy, tree)
    assert tree.length == pytest.approx(minimum_spanning_tree(graph).sum(), rel=1e-12)
    assert np.array_equal(tree.edges, tm.spanning_tree(xy, threads=3).edges)


def test_hexagonal_grid_has_only_shortest_edges():
    xy = tm.instances.hexagonal(20)
    assert tm.spanning_tree(xy).length == pytest.approx((len(xy) - 1) / 19.5)


def test_many_copies_of_few_points():
    xy = np.tile([(0, 0), (3, 0), (3, 4)], (30_000, 1))
    tree = tm.spanning_tree(xy)
    check_tree(xy, tree)
    assert tree.length == 7


def test_no_time_is_an_error():
    with pytest.raises(TimeoutError, match="time_limit"):
        tm.spanning_tree(shape("uniform", 1000), time_limit=0)
