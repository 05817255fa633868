"""Each method keeps within its bound, and the bounds have the constants that the docs give."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tourmatch as tm
from support import SHAPES, shape
from tourmatch import bounds, instances, reference

CELL_SIZES = {
    "strip_tour": [],
    "christofides_tour": [],
    "serpentine_tour": [0.1, 1, 20],
    "decomposition_tour": [0.1, 1, 2],
    "karp_tour": [2, 5],
    "strip_matching": [],
    "greedy_matching": [],
    "rectangle_matching": [],
    "serpentine_matching": [0.1, 0.7, 20],
    "spiral_rack_matching": [0.1, 2, 20],
    "decomposition_matching": [0.1, 1, 20],
}


def share_of_bound(name, xy, **options):
    method, job = name.rsplit("_", 1)
    if job == "tour":
        length = tm.tour(xy, method, **options).length
    else:
        length = tm.match(xy, method, odd="skip", **options).length
    bound = getattr(bounds, name)(len(xy), **options)
    return length / np.ptp(xy, axis=0).max() / bound if length else 0


def test_every_bound_is_tested():
    assert sorted(CELL_SIZES) == sorted(bounds.__all__)


@pytest.mark.parametrize("name", CELL_SIZES)
@settings(max_examples=20)
@given(kind=st.sampled_from(SHAPES), n=st.integers(0, 300), choices=st.data())
def test_awkward_shapes(name, kind, n, choices):
    cell_size = choices.draw(st.sampled_from([None, *CELL_SIZES[name]]))
    options = {} if cell_size is None else {"cell_size": cell_size}
    assert share_of_bound(name, shape(kind, n), **options) <= 1


@pytest.mark.parametrize("name", CELL_SIZES)
@pytest.mark.parametrize("kind", instances.KINDS)
def test_the_generated_sets(name, kind):
    assert share_of_bound(name, instances.generate(kind, 1200)) <= 1


@pytest.mark.parametrize("name", CELL_SIZES)
def test_sets_that_a_search_makes_worse(name):
    rng = np.random.default_rng(0)
    xy, worst = rng.random((12, 2)), 0
    for _ in range(300):
        trial = xy.copy()
        trial[rng.integers(12)] = (rng.random(2) * 1.4 - 0.2).clip(0, 1)
        if (share := share_of_bound(name, trial)) > worst:
            xy, worst = trial, share
    assert worst <= 1


def test_the_serpentine_bound_is_nearly_met_by_pairs_across_cells():
    c, inset = 40, 1e-6
    corners = np.column_stack(np.divmod(np.arange(c * c), c))
    xy = np.vstack([corners + inset, corners + 1 - inset])
    length = tm.match(xy, "serpentine", cell_size=2).length / c
    assert length == pytest.approx(c * math.sqrt(2), rel=1e-4)
    assert 0.7 < share_of_bound("serpentine_matching", xy, cell_size=2) <= 1


def test_no_edge_along_the_spiral_rack_is_longer_than_its_bound_assumes():
    cells = np.array(list(reference.spiral_rack_order(40)))[: 2 * 38]  # The bottom leg.
    slope = (math.sqrt(13) - math.sqrt(5)) / 2
    for j in range(1, len(cells)):
        longest = np.hypot(*(np.abs(cells[j:] - cells[:-j]) + 1).T).max()
        assert longest <= math.sqrt(5) + slope * (j - 1) + 1e-12


@pytest.mark.parametrize(
    ("name", "constant"),
    [
        ("strip_tour", 1.414),
        ("christofides_tour", 2.121),
        ("serpentine_tour", 3.027),
        ("strip_matching", 0.707),
        ("greedy_matching", 1.075),
        ("rectangle_matching", 1.436),
        ("serpentine_matching", 1.290),
        ("spiral_rack_matching", 1.043),
    ],
)
def test_constants(name, constant):
    sizes = np.geomspace(2**40, 2**42, 500).astype(int)
    largest = max(getattr(bounds, name)(n) / math.sqrt(n) for n in sizes)
    assert largest == pytest.approx(constant, abs=1e-3)


@pytest.mark.parametrize(
    ("name", "constant"),
    [("decomposition_tour", 2**0.5), ("karp_tour", 2**0.5), ("decomposition_matching", 0.5**0.5)],
)
def test_bounds_with_large_cells_approach_the_strips(name, constant):
    assert 1 <= getattr(bounds, name)(10**18, 1e8) / 1e9 / constant < 1.01


@pytest.mark.parametrize("name", CELL_SIZES)
def test_a_bad_count_is_refused(name):
    with pytest.raises(ValueError, match="n cannot be negative"):
        getattr(bounds, name)(-1)
    with pytest.raises(TypeError, match="n must be an integer"):
        getattr(bounds, name)(2.5)
