"""How `tour` scales with points, threads and awkward shapes, and how well it keeps a time limit."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

import tourmatch as tm
from common import Measurement, find_instance, measure, print_table
from linkern import run_linkern

Points = NDArray[np.float64]


def timed_tour(
    points: Points | tm.PointSet, threads: int = 2, time_limit: float | None = None
) -> Measurement[float]:
    return measure(lambda: tm.tour(points, threads=threads, time_limit=time_limit).length)


def report_million(linkern: Path, folders: list[str]) -> None:
    def rows() -> Iterator[list[str]]:
        file = find_instance("u1m", folders)
        peer = run_linkern(linkern, file, kicks=False)
        yield ["u1m, linkern with no kicks", f"{peer.length:,.0f}", f"{peer.seconds:.1f}", ""]
        for name in "u1m", "10 million":
            points = tm.read_points(file).xy if name == "u1m" else tm.instances.uniform(10**7) * 1e6
            run = timed_tour(tm.PointSet(points, metric="EUC_2D"))
            memory = run.peak_mb * 1e6 / len(points)
            yield [name, f"{run.value:,.0f}", f"{run.seconds:.1f}", f"{memory:.0f}"]

    print_table(["Uniform points", "Length", "Seconds", "Peak bytes a point"], rows())


def report_threads() -> None:
    def row(n: int) -> list[str]:
        one, two = (timed_tour(tm.instances.uniform(n), threads).seconds for threads in (1, 2))
        return [f"{n:,}", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}"]

    header = ["Points", "Seconds, one thread", "Seconds, two", "Ratio"]
    print_table(header, map(row, (100_000, 1_000_000)))


def report_shapes(n: int = 100_000) -> None:
    uniform = tm.instances.uniform(n)
    angles = 2 * np.pi * uniform[:, 0]
    shapes = {
        "uniform": uniform,
        "each point ten times": np.tile(uniform[: n // 10], (10, 1)),
        "on a line": uniform[:, :1] * (0.8, 0.6),
        "on a circle": np.column_stack([np.cos(angles), np.sin(angles)]),
        "two clusters 1e9 apart": uniform + 1e9 * (np.arange(n)[:, None] % 2),
        "square grid": tm.instances.grid(n),
    }
    seconds = {name: timed_tour(points).seconds for name, points in shapes.items()}
    print_table(
        [f"{n:,} points", "Seconds", "Against uniform"],
        ([name, f"{own:.2f}", f"{own / seconds['uniform']:.2f}"] for name, own in seconds.items()),
    )


def report_limits() -> None:
    def row(n: int, limit: float) -> list[str]:
        run = timed_tour(tm.instances.uniform(n), time_limit=limit)
        return [f"{n:,}", f"{limit:g}", f"{run.seconds:.2f}", f"{run.value / n**0.5:.4f}"]

    cases = [(1000, 0.1), (200_000, 1), (1_000_000, 1), (1_000_000, 3), (1_000_000, 6)]
    header = ["Points", "`time_limit`", "Seconds", "Length / √n"]
    print_table(header, (row(*case) for case in cases))
