"""The speed of the paper's methods on uniform points: against a sort, by size, and by threads."""

from __future__ import annotations

import argparse
import math
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

import tourmatch as tm
from common import hardware, print_table

Points = NDArray[np.float64]

METHODS = (
    "tour/strip",
    "tour/serpentine",
    "tour/karp",
    "tour/decomposition",
    "match/strip",
    "match/serpentine",
    "match/rectangle",
    "match/spiral_rack",
    "match/decomposition",
)
ROUNDS = 5
PATIENCE = 6.0  # Seconds after which no further round begins.


class Run(NamedTuple):
    seconds: float
    value: float


def solve(name: str, xy: Points, threads: int) -> float:
    job, _, method = name.partition("/")
    if job == "tour":
        return tm.tour(xy, method, threads=threads).length
    return tm.match(xy, method, odd="skip", threads=threads).length


def race(*calls: Callable[[], float]) -> list[Run]:
    """Each call's fastest run. They take turns, so that a slow spell hits them all."""
    runs: list[list[Run]] = [[] for _ in calls]
    deadline = time.perf_counter() + PATIENCE
    for _ in range(ROUNDS):
        for call, own in zip(calls, runs, strict=True):
            began = time.perf_counter()
            value = call()
            own.append(Run(time.perf_counter() - began, value))
        if time.perf_counter() > deadline:
            break
    return [min(own) for own in runs]


def by_size(names: Sequence[str], n: int) -> Iterator[list[str]]:
    small, large = tm.instances.uniform(n), tm.instances.uniform(10 * n)
    x = large[:, 0].copy()
    sort = race(lambda: float(np.argsort(x)[0]))[0].seconds
    yield ["numpy.argsort", "", "", f"{sort:.3f}", "", "1.00"]
    for name in names:
        (short, length), (long, _) = race(*(partial(solve, name, xy, 2) for xy in (small, large)))
        figures = f"{short:.3f}", f"{long:.3f}", f"{long / short:.1f}", f"{long / sort:.2f}"
        yield [name, f"{length / math.sqrt(n):.4f}", *figures]


def by_threads(names: Sequence[str], n: int) -> Iterator[list[str]]:
    xy = tm.instances.uniform(n)
    for name in names:
        (one, _), (two, _) = race(*(partial(solve, name, xy, threads) for threads in (1, 2)))
        yield [name, f"{one:.3f}", f"{two:.3f}", f"{one / two:.2f}"]


def awkward_sets(n: int) -> dict[str, Points]:
    uniform = tm.instances.uniform(n)
    crowded = uniform * 1e-9
    crowded[0] = 1
    return {
        "uniform": uniform,
        "one place": np.ones((n, 2)),
        "collinear": uniform * (0, 1),
        "one cell": crowded,
        "all scales": uniform * np.logspace(-90, 0, n)[:, None],
    }


def by_shape(names: Sequence[str], n: int) -> Iterator[list[str]]:
    sets = awkward_sets(n).values()
    for name in names:
        runs = race(*(partial(solve, name, xy, 2) for xy in sets))
        yield [name, *(f"{run.seconds:.3f}" for run in runs)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=["size", "threads", "shape"])
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=METHODS, metavar="NAME")
    parser.add_argument("-n", type=int, default=1_000_000, help="points (default: a million)")
    arguments = parser.parse_args()
    names, n = arguments.methods, arguments.n
    print(hardware(), end="\n\n")
    if arguments.table == "size":
        sizes = f"{n:,} points, s", f"{10 * n:,} points, s"
        print_table(
            ["Method", "Length / √n", *sizes, "Growth", "Against the sort"], by_size(names, n)
        )
    elif arguments.table == "threads":
        print_table(["Method", "One thread, s", "Two, s", "Speed-up"], by_threads(names, n))
    else:
        print_table(["Method", *awkward_sets(2)], by_shape(names, n))


if __name__ == "__main__":
    main()
