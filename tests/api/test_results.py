"""Results are values: immutable, comparable, picklable, and short to print."""

import dataclasses
import pickle

import numpy as np
import pytest

import tourmatch as tm
from api.solvers import ALL, BOUND, MATCHINGS, PATHS, TOURS, each, uniform

WITH_FIELDS = [solver for solver in ALL if solver != BOUND]


def assert_immutable(result):
    for field in dataclasses.fields(result):
        value = getattr(result, field.name)
        assert not isinstance(value, list | dict | np.generic), field.name
        assert not (isinstance(value, np.ndarray) and value.flags.writeable), field.name
        with pytest.raises(AttributeError):
            setattr(result, field.name, value)


@each(WITH_FIELDS)
def test_a_result_is_a_value(solver):
    points = uniform(solver.size(200))
    result = solver(points, **solver.quick)
    copy = pickle.loads(pickle.dumps(result))
    assert copy == result
    assert copy != solver(points[2:], **solver.quick)
    assert_immutable(result)
    assert_immutable(copy)
    assert repr(result).startswith(type(result).__name__)
    assert len(repr(result)) < 120


@each([*TOURS, *PATHS, *MATCHINGS])
def test_optimal_is_claimed_only_for_an_optimum(solver):
    for n in range(13):
        result = solver(uniform(n))
        assert result.method == solver.method
        assert result.optimal or solver.method != "exact"
        if result.optimal:
            best = dataclasses.replace(solver, method="exact")(uniform(n))
            assert result.length == pytest.approx(best.length, rel=1e-9)


def test_a_searched_tour_is_not_called_optimal():
    assert tm.tour(uniform(300), effort=0).optimal is False
