"""The `cell_size` option, and the helper that gives the paper's value."""

import math

import pytest

import tourmatch as tm
from support import check_matching, check_tour, shape

WITH_CELLS = [
    (tm.tour, "serpentine"),
    (tm.tour, "decomposition"),
    (tm.tour, "karp"),
    (tm.match, "serpentine"),
    (tm.match, "spiral_rack"),
    (tm.match, "decomposition"),
]


@pytest.mark.parametrize(("solve", "method"), WITH_CELLS)
@pytest.mark.parametrize("cell_size", [0, -1, math.nan, 1e-300])
def test_a_useless_cell_size_is_refused(solve, method, cell_size):
    with pytest.raises(ValueError, match="cell_size"):
        solve(shape("uniform", 10), method, cell_size=cell_size)


@pytest.mark.parametrize("method", ["serpentine", "spiral_rack", "decomposition"])
def test_billions_of_empty_cells_cost_nothing(method):
    xy = shape("uniform", 100)
    check_matching(xy, tm.match(xy, method, cell_size=100 / 65533.5**2))


@pytest.mark.parametrize("method", ["decomposition", "karp"])
def test_a_group_beyond_held_karp_is_refused(method):
    with pytest.raises(ValueError, match=r"cell_size.*22"):
        tm.tour(shape("uniform", 23), method, cell_size=23)


@pytest.mark.parametrize("method", ["decomposition", "karp"])
@pytest.mark.parametrize("n", [4, 13, 14, 18])
def test_a_tour_of_one_cell_is_the_optimum(method, n):
    xy = shape("uniform", n)
    assert tm.tour(xy, method, cell_size=n).length == pytest.approx(tm.tour(xy, "exact").length)


def test_a_matching_of_one_cell_is_the_optimum():
    xy = shape("gaussian", 400)
    assert tm.match(xy, "decomposition", cell_size=400).length == pytest.approx(tm.match(xy).length)


@pytest.mark.parametrize(
    ("f", "n", "value"),
    [
        ("lglg", 2**16, 4),
        ("lglg", 2**16 + 1, 5),
        ("lglg", 0, 2),
        ("log_star", 16, 3),
        ("log_star", 2**16, 4),
        ("log_star", 2**16 + 1, 5),
        ("inverse_ackermann", 10**8, 2),
        pytest.param("inverse_ackermann", 2**65536, 3, id="astronomical"),
        (math.isqrt, 10_000, 100),
    ],
)
def test_the_papers_functions(f, n, value):
    assert tm.paper_cell_size(n, f, job="match") == math.sqrt(value)
    assert tm.paper_cell_size(n, f, z=2.5) == pytest.approx(math.log(value, 2.5) / 4)


@pytest.mark.parametrize("f", ["lglg", "log_star", "inverse_ackermann"])
def test_the_papers_cell_sizes_run(f):
    xy = shape("uniform", 500)
    check_tour(xy, tm.tour(xy, "decomposition", cell_size=tm.paper_cell_size(500, f)))
    cell_size = tm.paper_cell_size(500, f, job="match")
    check_matching(xy, tm.match(xy, "decomposition", cell_size=cell_size))


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({"n": -1}, ValueError, "n cannot"),
        ({"f": "log"}, ValueError, "unknown f 'log'.*lglg"),
        ({"f": 3}, TypeError, "f must be"),
        ({"f": lambda n: math.inf}, ValueError, r"f\(n\)"),
        ({"f": lambda n: -1}, ValueError, r"f\(n\)"),
        ({"z": 2}, ValueError, "z must be"),
        ({"z": 3, "job": "match"}, ValueError, "z is for tours"),
        ({"job": "tree"}, ValueError, "job must be"),
    ],
)
def test_the_helper_refuses_bad_arguments(options, error, message):
    with pytest.raises(error, match=message):
        tm.paper_cell_size(**{"n": 100, **options})
