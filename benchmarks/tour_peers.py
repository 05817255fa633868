"""`tour` beside the Python packages that need a matrix: elkai (LKH), fast-tsp and OR-Tools."""

from __future__ import annotations

import importlib.util
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

import tourmatch as tm
from common import load_instance, print_table

Solver = Callable[[tm.PointSet], Sequence[int]]

SECONDS = 2
SMALL_SETS = 30


def matrix(points: tm.PointSet) -> list[list[int]]:
    gaps = np.linalg.norm(points.xy[:, None] - points.xy, axis=2)
    rows: list[list[int]] = (gaps + 0.5).astype(int).tolist()
    return rows


def by_tourmatch(points: tm.PointSet, time_limit: float | None = None) -> list[int]:
    return list(tm.tour(points, time_limit=time_limit, threads=2).order)


def by_elkai(points: tm.PointSet) -> list[int]:
    import elkai

    cities = elkai.Coordinates2D({str(i): (x, y) for i, (x, y) in enumerate(points.xy.tolist())})
    return [int(name) for name in cities.solve_tsp(runs=1)[:-1]]


def by_fast_tsp(points: tm.PointSet) -> list[int]:
    import fast_tsp

    return list(fast_tsp.find_tour(matrix(points), duration_seconds=SECONDS))


def by_ortools(points: tm.PointSet) -> list[int]:
    from ortools.constraint_solver import pywrapcp

    manager = pywrapcp.RoutingIndexManager(len(points.xy), 1, 0)
    model = pywrapcp.RoutingModel(manager)
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(matrix(points)))
    solution = model.SolveWithParameters(pywrapcp.DefaultRoutingSearchParameters())
    order, index = [], model.Start(0)
    while not model.IsEnd(index):
        order.append(manager.IndexToNode(index))
        index = solution.Value(model.NextVar(index))
    return order


def compare(name: str, sets: list[tm.PointSet], solvers: dict[str, Solver]) -> Iterator[list[str]]:
    """A row for each solver that is installed, with its mean length and time."""
    for package, solve in solvers.items():
        if importlib.util.find_spec(package) is None:
            continue
        began = time.perf_counter()
        orders = [solve(points) for points in sets]
        seconds = (time.perf_counter() - began) / len(sets)
        length = sum(map(tm.tour_length, sets, orders)) / len(sets)
        yield [name, package, f"{length:,.0f}", f"{seconds:.3f}"]


def report(folders: list[str]) -> None:
    def rows() -> Iterator[list[str]]:
        small = [
            tm.PointSet(np.rint(tm.instances.uniform(100, seed) * 1e6), metric="EUC_2D")
            for seed in range(SMALL_SETS)
        ]
        solvers: dict[str, Solver] = {
            "tourmatch": by_tourmatch,
            "elkai": by_elkai,
            "ortools": by_ortools,
        }
        yield from compare(f"100 uniform points, mean of {SMALL_SETS}", small, solvers)
        solvers = {"tourmatch": partial(by_tourmatch, time_limit=SECONDS), "fast_tsp": by_fast_tsp}
        for name in "pr1002", "pcb3038":
            yield from compare(f"{name}, {SECONDS} s", [load_instance(name, folders)], solvers)

    print_table(["Instance", "Package", "Length", "Seconds"], rows())
