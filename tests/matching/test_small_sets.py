"""Thousands of small awkward sets, against networkx and brute force."""

import networkx as nx
import numpy as np
import pytest

import tourmatch as tm
from support import METRICS, SHAPES, check_matching, distance_matrix, fit_to_metric, shape


def networkx_length(xy, metric):
    matrix = distance_matrix(xy, metric)
    # Whole weights, since networkx is exact only with those.
    ratios = {pair: matrix[pair].as_integer_ratio() for pair in nx.complete_graph(len(xy)).edges}
    scale = max(denominator for _, denominator in ratios.values())
    graph = nx.Graph()
    graph.add_weighted_edges_from((i, j, -a * (scale // b)) for (i, j), (a, b) in ratios.items())
    return sum(matrix[pair] for pair in nx.max_weight_matching(graph, maxcardinality=True))


def check_optimal(xy, metric):
    matching = tm.match(xy, metric=metric, odd="skip")
    check_matching(xy, matching, metric)
    assert matching.optimal
    assert matching.lower_bound == matching.length
    noise = 1e-11 * len(xy) if metric == "haversine" else 0
    assert matching.length == pytest.approx(networkx_length(xy, metric), rel=1e-9, abs=noise)
    return matching


@pytest.mark.parametrize("metric", METRICS)
def test_every_shape_agrees_with_networkx(metric):
    for name in SHAPES:
        for n in (*range(2, 12), 14):
            # A little smaller than the globe: between antipodes, a distance has only 8 digits.
            xy = fit_to_metric(shape(name, n, seed=n), metric)
            xy *= 0.9 if metric == "haversine" else 1
            matching = check_optimal(xy, metric)
        assert tm.reference.verify_matching(xy, matching, metric)


@pytest.mark.parametrize("metric", ["EUC_2D", "CEIL_2D", "ATT", "MAN_2D", "MAX_2D"])
def test_rounding_that_breaks_the_triangle_inequality(metric):
    rng = np.random.default_rng(3)
    for n in rng.integers(4, 15, 40):
        check_optimal(rng.integers(0, 6, (n, 2)) * 0.4, metric)


@pytest.mark.parametrize("sizes", [(9, 9), (8, 10), (11, 3, 8), (9, 1, 9, 1), (10, 11)])
def test_clusters_that_near_neighbours_do_not_leave(sizes):
    rng = np.random.default_rng(len(sizes))
    for spread in (1e-9, 1e-3, 0.1):
        centres = np.repeat(rng.random((len(sizes), 2)), sizes, axis=0)
        check_optimal(centres + spread * rng.random(centres.shape), "euclidean")


def test_small_differences_at_a_large_offset():
    rng = np.random.default_rng(4)
    for n in range(4, 24):
        check_optimal(1e9 + 1e-3 * rng.integers(0, 5, (n, 2)), "euclidean")


@pytest.mark.parametrize("centre", [(180, 0), (-180, 60), (0, 90), (77, -90)])
def test_haversine_across_the_date_line_and_the_poles(centre):
    rng = np.random.default_rng(5)
    for n in range(6, 16):
        xy = centre + rng.normal(size=(n, 2)) * (100 if abs(centre[1]) == 90 else 1, 1)
        wrapped = np.column_stack([(xy[:, 0] + 180) % 360 - 180, xy[:, 1].clip(-90, 90)])
        check_optimal(wrapped, "haversine")


@pytest.mark.parametrize("n", range(12))
def test_brute_force_agrees(n):
    xy = shape("uniform", n)
    pairs = tm.reference.brute_force_matching(xy)
    assert sorted(tm.match(xy, odd="skip").pairs.tolist()) == sorted(map(sorted, pairs))
