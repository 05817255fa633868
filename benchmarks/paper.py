"""The speed of the paper's methods on uniform points: against a sort, by size, and by threads."""

from __future__ import annotations

import argparse
import math
import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial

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
RUNS = 5
PATIENCE = 3.0  # Seconds after which a call is not repeated again.


def solve(name: str, xy: Points, threads: int) -> float:
    job, _, method = name.partition("/")
    if job == "tour":
        return tm.tour(xy, method, threads=threads).length
    return tm.match(xy, method, odd="skip", threads=threads).length


def fastest(call: Callable[[], float]) -> tuple[float, float]:
    """The least seconds of several runs, and the call's value."""
    times: list[float] = []
    while len(times) < RUNS and sum(times) < PATIENCE:
        began = time.perf_counter()
        value = call()
        times.append(time.perf_counter() - began)
    return min(times), value


def by_size(names: Sequence[str], n: int) -> Iterator[list[str]]:
    small, large = tm.instances.uniform(n), tm.instances.uniform(10 * n)
    x = large[:, 0].copy()
    sort, _ = fastest(lambda: float(np.argsort(x)[0]))
    yield ["numpy.argsort", "", "", f"{sort:.3f}", "", "1.00"]
    for name in names:
        short, length = fastest(partial(solve, name, small, 2))
        long, _ = fastest(partial(solve, name, large, 2))
        figures = f"{short:.3f}", f"{long:.3f}", f"{long / short:.1f}", f"{long / sort:.2f}"
        yield [name, f"{length / math.sqrt(n):.4f}", *figures]


def by_threads(names: Sequence[str], n: int) -> Iterator[list[str]]:
    xy = tm.instances.uniform(n)
    for name in names:
        one, two = (fastest(partial(solve, name, xy, threads))[0] for threads in (1, 2))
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
        yield [name, *(f"{fastest(partial(solve, name, xy, 2))[0]:.3f}" for xy in sets)]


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
