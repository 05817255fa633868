"""The C++ methods make the same choices as their pure-Python references."""

import itertools

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tourmatch as tm
from support import (
    METRICS,
    SHAPES,
    check_matching,
    check_tour,
    distance_matrix,
    fit_to_metric,
    shape,
)
from tourmatch import reference

# Each method, with cell sizes that its reference solves quickly.
TOURS = {"strip": [], "serpentine": [0.2, 3, 50], "decomposition": [0.3, 1, 2], "karp": [2, 3, 7]}
MATCHINGS = {
    "strip": [],
    "rectangle": [],
    "serpentine": [0.01, 1.6, 50],
    "spiral_rack": [0.05, 0.6, 50],
}


@st.composite
def cases(draw, cell_sizes, most=70):
    """Points, and the options to solve them with."""
    options = {"metric": draw(st.sampled_from(METRICS))}
    if cell_sizes:
        options["cell_size"] = draw(st.sampled_from(cell_sizes))
    xy = shape(draw(st.sampled_from(SHAPES)), draw(st.integers(0, most)), draw(st.integers(0, 99)))
    return fit_to_metric(xy, options["metric"]), options


def assert_same_tour(method, xy, **options):
    tour = tm.tour(xy, method, **options)
    check_tour(xy, tour, options.get("metric"))
    assert tour.order.tolist() == getattr(reference, f"{method}_tour")(xy, **options)


def assert_same_matching(method, xy, **options):
    matching = tm.match(xy, method, odd="skip", **options)
    check_matching(xy, matching, options.get("metric"))
    expected = getattr(reference, f"{method}_matching")(xy, **options)
    assert sorted(map(sorted, matching.pairs.tolist())) == sorted(map(sorted, expected))


@pytest.mark.parametrize("method", TOURS)
@given(choices=st.data())
def test_tours(method, choices):
    xy, options = choices.draw(cases(TOURS[method]))
    assert_same_tour(method, xy, **options)


@pytest.mark.parametrize("method", MATCHINGS)
@given(choices=st.data())
def test_matchings(method, choices):
    xy, options = choices.draw(cases(MATCHINGS[method]))
    assert_same_matching(method, xy, **options)


@pytest.mark.parametrize("method", TOURS)
def test_tours_at_the_default_cell_size(method):
    assert_same_tour(method, shape("uniform", 150))


@pytest.mark.parametrize(
    ("method", "name", "n", "options"),
    [
        ("strip", "gaussian", 20_000, {}),
        ("serpentine", "clusters", 10_000, {}),
        ("decomposition", "uniform", 4500, {"cell_size": 1.5}),
        ("decomposition", "far_outlier", 4500, {"cell_size": 1}),
        ("karp", "grid", 16_400, {"cell_size": 3}),
    ],
)
def test_tours_that_take_several_tasks(method, name, n, options):
    assert_same_tour(method, shape(name, n), **options)


@pytest.mark.parametrize(
    ("method", "n"),
    [("strip", 17_001), ("serpentine", 34_001), ("spiral_rack", 9000), ("rectangle", 9001)],
)
def test_matchings_that_take_several_tasks(method, n):
    assert_same_matching(method, shape("uniform", n))


@given(cases([0.3, 1, 3]))
def test_decomposition_matching(case):
    xy, options = case
    matching = tm.match(xy, "decomposition", odd="skip", **options)
    check_matching(xy, matching, options["metric"])
    expected = reference.decomposition_matching(xy, **options)
    length = reference.matching_length(xy, expected, options["metric"])
    assert matching.length == pytest.approx(length, rel=1e-9, abs=0)


@pytest.mark.parametrize(("name", "n", "cell_size"), [("uniform", 300, 20), ("clusters", 2101, 2)])
def test_decomposition_matching_with_networkx_in_the_cells(name, n, cell_size):
    def exact(points, metric):
        return nx.min_weight_matching(nx.from_numpy_array(distance_matrix(points, metric)))

    xy = shape(name, n)
    expected = reference.decomposition_matching(xy, cell_size=cell_size, exact=exact)
    pairs = tm.match(xy, "decomposition", odd="skip", cell_size=cell_size).pairs.tolist()
    assert sorted(map(sorted, pairs)) == sorted(map(sorted, expected))


@given(cases([], most=10))
def test_held_karp(case):
    xy, options = case
    expected = reference.tour_length(xy, reference.held_karp(xy, **options), **options)
    assert tm.tour(xy, "exact", **options).length == pytest.approx(expected, rel=1e-9, abs=0)


@pytest.mark.parametrize("metric", METRICS)
def test_the_reference_held_karp_equals_the_best_permutation(metric):
    xy = fit_to_metric(shape("uniform", 8), metric)
    orders = np.array([(0, *rest, 0) for rest in itertools.permutations(range(1, 8))])
    best = distance_matrix(xy, metric)[orders[:, :-1], orders[:, 1:]].sum(axis=1).min()
    assert reference.tour_length(xy, reference.held_karp(xy, metric), metric) == pytest.approx(best)


def test_the_reference_held_karp_finds_a_published_optimum(data):
    points = tm.read_points(data / "tsplib" / "burma14.tsp")
    assert reference.tour_length(points.xy, reference.held_karp(points.xy, "GEO"), "GEO") == 3323


@given(st.lists(st.permutations(range(6)), min_size=1, max_size=3))
def test_an_euler_circuit_takes_every_edge_once(cycles):
    def edges_of(walk):
        return list(zip(walk, walk[1:] + walk[:1], strict=True))

    edges = [edge for cycle in cycles for edge in edges_of(cycle)]
    walk = reference.euler_circuit(6, edges)
    assert sorted(map(sorted, edges_of(walk))) == sorted(map(sorted, edges))
    assert reference.shortcut(walk) == sorted(range(6), key=walk.index)


@pytest.mark.parametrize("c", range(2, 16, 2))
def test_the_spiral_rack_steps_through_every_cell_by_shared_sides(c):
    cells = list(reference.spiral_rack_order(c))
    assert sorted(cells) == list(itertools.product(range(c), repeat=2))
    assert (np.abs(np.diff(cells, axis=0)).sum(axis=1) == 1).all()
