"""What each of the paper's heuristics promises: on any input, on any threads, and in quality."""

import math

import numpy as np
import pytest

import tourmatch as tm
from support import check_matching, check_tour, shape

TOURS = ["strip", "serpentine", "decomposition", "karp"]
MATCHINGS = ["strip", "serpentine", "rectangle", "spiral_rack", "decomposition"]
METHODS = [("tour", method) for method in TOURS] + [("match", method) for method in MATCHINGS]


def solve(job, method, xy, **options):
    """The checked result's length and indices. Small cells keep the exact matchings quick."""
    if job == "tour":
        tour = tm.tour(xy, method, **options)
        check_tour(xy, tour)
        return tour.length, tour.order.tolist()
    if method == "decomposition":
        options["cell_size"] = 2
    matching = tm.match(xy, method, odd="skip", **options)
    check_matching(xy, matching)
    return matching.length, matching.pairs.tolist()


@pytest.mark.parametrize("method", TOURS)
@pytest.mark.parametrize(
    ("xy", "length"),
    [
        (np.empty((0, 2)), 0),
        ([(1, 1)], 0),
        ([(0, 0), (3, 4)], 10),
        ([(0, 0), (3, 0), (0, 4)], 12),
        ([(0, 0), (0.3, 0.4), (0.3, 0), (0, 0.4)], 1.4),
        ([(0, 0), (3e9, 3e9), (3e9, 0), (0, 3e9)], 1.2e10),
    ],
)
def test_tiny_tours(method, xy, length):
    assert solve("tour", method, xy)[0] == pytest.approx(length)


@pytest.mark.parametrize("method", ["strip", "serpentine", "rectangle", "spiral_rack"])
def test_an_odd_count_leaves_out_the_far_point(method):
    matching = tm.match([(0, 0), (1, 0), (10, 0)], method, odd="skip")
    assert (matching.length, matching.unmatched) == (1, 2)


@pytest.mark.parametrize(("job", "method"), METHODS)
@pytest.mark.parametrize("exponent", [-900, -30, 30, 900])
def test_the_scale_changes_nothing(job, method, exponent):
    xy = shape("uniform", 101)
    assert solve(job, method, np.ldexp(xy, exponent))[1] == solve(job, method, xy)[1]


@pytest.mark.parametrize(("job", "method"), METHODS)
def test_the_threads_change_nothing(job, method):
    xy = shape("gaussian", 35_001)
    assert solve(job, method, xy, threads=1) == solve(job, method, xy, threads=3)


@pytest.mark.parametrize(("job", "method"), METHODS)
@pytest.mark.parametrize("name", ["one_place", "horizontal", "far_outlier", "geometric"])
def test_crowded_and_collinear_points_give_valid_results(job, method, name):
    length, _ = solve(job, method, shape(name, 10_000))
    assert (length == 0) == (name == "one_place")


def test_a_large_input_is_dealt_in_several_blocks():
    length, _ = solve("tour", "strip", shape("uniform", 300_000))
    assert length < 0.96 * math.sqrt(300_000)


@pytest.mark.parametrize(("job", "method"), METHODS)
def test_a_callback_interrupts_the_work(job, method):
    def interrupt(progress):
        assert progress.length == math.inf, "the first call came only at the end"
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(job, method, shape("uniform", 100_000), progress=interrupt)


@pytest.mark.parametrize(
    ("job", "method", "most"),
    [
        (tm.tour, "strip", 0.96),
        (tm.tour, "serpentine", 0.94),
        (tm.tour, "decomposition", 0.92),
        (tm.tour, "karp", 0.99),
        (tm.match, "strip", 0.48),
        (tm.match, "serpentine", 0.62),
        (tm.match, "rectangle", 0.54),
        (tm.match, "spiral_rack", 0.50),
        (tm.match, "decomposition", 0.345),
    ],
)
def test_lengths_on_uniform_points(job, method, most):
    assert job(shape("uniform", 20_000), method).length < most * math.sqrt(20_000)
