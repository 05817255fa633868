"""Stroke orders, with and without flips and a resting point."""

from itertools import permutations, product

import numpy as np
import pytest

import tourmatch as tm
from support import SHAPES, check_strokes, shape

pytestmark = [
    pytest.mark.parametrize("flip", [True, False]),
    pytest.mark.parametrize("start", [None, (0.5, 0.25)]),
]


def travel(strokes, start):
    stops = strokes.reshape(-1, 2)
    stops = stops[1:] if start is None else np.vstack([start, stops])
    return np.hypot(*(stops[:-1:2] - stops[1::2]).T).sum()


def short_strokes(count):
    begins = shape("uniform", count)
    return np.stack([begins, begins + (shape("uniform", count, 1) - 0.5) / 20], axis=1)


def checked_plan(strokes, start, flip, **options):
    plan = tm.order_strokes(strokes, start=start, flip=flip, **options)
    check_strokes(strokes, plan, start=start)
    assert flip or not plan.flipped.any()
    assert plan.travel <= travel(strokes, start) * (1 + 1e-12)
    return plan


@pytest.mark.parametrize("count", range(5))
def test_a_few_strokes_get_the_least_travel(count, start, flip):
    strokes = shape("uniform", 2 * count, count).reshape(-1, 2, 2)
    best = min(
        travel(np.array([strokes[i, :: steps[i]] for i in order]), start)
        for order in permutations(range(count))
        for steps in product([1, -1] if flip else [1], repeat=count)
    )
    assert checked_plan(strokes, start, flip).travel == pytest.approx(best)


@pytest.mark.parametrize("name", SHAPES)
@pytest.mark.parametrize("count", [8, 100])
def test_every_shape_is_drawn_whole(name, count, start, flip):
    checked_plan(shape(name, 2 * count).reshape(-1, 2, 2), start, flip)


def test_strokes_in_several_cells_travel_little(start, flip):
    count = 8500
    plan = checked_plan(short_strokes(count), start, flip, effort=0.15)
    # Going to the nearest free stroke each time travels about 0.7 √n, or 0.95 √n with no flips.
    assert plan.travel < (0.56 if flip else 0.85) * count**0.5


def test_no_time_still_draws_every_stroke(start, flip):
    checked_plan(short_strokes(500), start, flip, time_limit=0)


def test_a_cut_up_line_is_put_together_again(start, flip):
    corners = np.vstack([(0.5, 0.25), shape("uniform", 600)])
    pieces = np.random.default_rng(0).permutation(np.stack([corners[:-1], corners[1:]], axis=1))
    assert checked_plan(pieces, start, flip).travel == 0
