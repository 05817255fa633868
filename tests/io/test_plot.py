import subprocess
import sys
from io import BytesIO

import numpy as np
import pytest
from matplotlib.figure import Figure

import tourmatch as tm

POINTS = tm.instances.uniform(2501)


@pytest.fixture
def ax():
    return Figure(figsize=(2, 2)).add_subplot()


def drawn_length(ax, colour=None):
    lines = [line for line in ax.lines if line.get_linestyle() != "None"]
    steps = [np.diff(line.get_xydata(), axis=0) for line in lines if colour in (None, line.get_c())]
    return sum(np.nansum(np.hypot(*step.T)) for step in steps)


@pytest.mark.parametrize(
    "solve",
    [
        lambda: tm.tour(POINTS, "strip"),
        lambda: tm.path(POINTS, effort=0),
        lambda: tm.match(POINTS, "greedy", odd="skip"),
        lambda: tm.spanning_tree(POINTS),
    ],
    ids=["tour", "path", "matching", "tree"],
)
def test_the_lines_add_up_to_the_length(ax, solve):
    result = solve()
    assert tm.plot(POINTS, result, ax) is ax
    assert drawn_length(ax) == pytest.approx(result.length)


def test_strokes_and_their_travel(ax):
    strokes = [[5, 3], [0, 1j, 2 + 1j]]
    strokes = [np.array(line, complex) for line in strokes]
    plan = tm.order_strokes(strokes)
    tm.plot(strokes, plan, ax)
    assert drawn_length(ax, ax.lines[0].get_c()) == pytest.approx(plan.travel)
    assert drawn_length(ax) == pytest.approx(plan.travel + 5)


def test_no_line_crosses_the_map_for_the_date_line(ax):
    near = tm.PointSet([(179, 0), (-179, 0)], metric="haversine")
    tm.plot(near, tm.path(near), ax)
    assert drawn_length(ax) == pytest.approx(2)
    ax.clear()
    ring = tm.PointSet([(x, 0) for x in range(-170, 180, 60)], metric="haversine")
    tm.plot(ring, tm.tour(ring), ax)
    assert drawn_length(ax) == pytest.approx(360)


def test_labels_are_not_markup(ax):
    points = tm.PointSet([(0, 0), (1, 1), (1, 1)], [r"$\bad{$", "<b>", "hidden"], name="$^$")
    tm.plot(points, None, ax).figure.savefig(BytesIO(), format="png")
    assert [text.get_text() for text in ax.texts] == [r"$\bad{$", "<b>"]


@pytest.mark.parametrize("n", [0, 1, 2])
def test_tiny_counts(ax, n):
    points = np.zeros((n, 2))
    tm.plot(points, tm.tour(points), ax).figure.savefig(BytesIO(), format="svg")
    assert f"tour of {n} point" in ax.get_title()


def test_what_cannot_be_drawn(ax):
    with pytest.raises(ValueError, match="cannot draw coordinates beyond"):
        tm.plot([(1e308, 0)], None, ax)
    with pytest.raises(ValueError, match="does not belong"):
        tm.plot(POINTS[:5], tm.tour(POINTS[:4]), ax)


def test_ax_is_one_axes(ax):
    for wrong in (ax.figure, ax.figure.subplots(1, 2)):
        with pytest.raises(TypeError, match="ax must be one matplotlib Axes"):
            tm.plot(POINTS, None, wrong)


def test_importing_the_package_loads_no_extra():
    code = "import sys, tourmatch.cli; print({'matplotlib', 'vpype', 'tqdm'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
