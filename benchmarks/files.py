"""Time `read_points` beside `numpy.loadtxt` on the same files. The target is at most twice.

python benchmarks/files.py [--rows N] [--repeats K]
"""

from __future__ import annotations

import argparse
import gzip
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import tourmatch as tm
from common import hardware, print_table

CSV = {"delimiter": ",", "skiprows": 1}
NAMED = CSV | {"usecols": (1, 2)}


def files(n: int) -> Iterator[tuple[str, bytes, dict[str, Any]]]:
    """Each kind of file, with the arguments that let `loadtxt` read its coordinates."""
    xy = tm.instances.uniform(n)
    whole = (xy * 1e6).astype(int).tolist()
    floats = "".join(f"{x!r},{y!r}\n" for x, y in xy.tolist())
    yield "x,y with every digit", f"x,y\n{floats}".encode(), CSV
    short = "x,y\n" + "".join(f"{x},{y}\n" for x, y in whole)
    yield "x,y, whole numbers", short.encode(), CSV
    yield "the same, CRLF", short.replace("\n", "\r\n").encode(), CSV
    yield "the same, spaces", short.replace(",", " ").encode(), {"skiprows": 1}
    yield "the same, gzip", gzip.compress(short.encode(), 1), CSV
    places = (xy * 90).tolist()
    named = "".join(f'"Site {i}",{x:.5f},{y:.5f}\n' for i, (x, y) in enumerate(places))
    yield "name,lng,lat", ("name,lng,lat\n" + named.replace('"', "")).encode(), NAMED
    yield "the same, quoted names", f"name,lng,lat\n{named}".encode(), NAMED | {"quotechar": '"'}
    nodes = "".join(f"{i} {x} {y}\n" for i, (x, y) in enumerate(whole, 1))
    tsplib = f"DIMENSION: {n}\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n{nodes}EOF\n"
    yield "TSPLIB", tsplib.encode(), {"skiprows": 3, "max_rows": n, "usecols": (1, 2)}


def timed(call: Callable[[], Any]) -> tuple[float, Any]:
    began = time.perf_counter()
    value = call()
    return time.perf_counter() - began, value


def rows(n: int, repeats: int, folder: Path) -> Iterator[list[object]]:
    for title, content, arguments in files(n):
        file = folder / ("points.gz" if "gzip" in title else "points.txt")
        file.write_bytes(content)
        ours = theirs = float("inf")
        for _ in range(repeats):
            our_seconds, points = timed(partial(tm.read_points, file))
            their_seconds, expected = timed(partial(np.loadtxt, file, **arguments))
            if not np.array_equal(points.xy, expected):
                raise SystemExit(f"{title}: the two readers disagree")
            ours, theirs = min(ours, our_seconds), min(theirs, their_seconds)
        size = f"{len(content) / 1e6:.0f}"
        yield [title, size, f"{ours:.3f}", f"{theirs:.3f}", f"{ours / theirs:.2f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", type=int, default=1_000_000)
    parser.add_argument("--repeats", type=int, default=3)
    options = parser.parse_args()
    print(hardware(), end="\n\n")
    with tempfile.TemporaryDirectory() as folder:
        header = ["File", "MB", "`read_points`, s", "`loadtxt`, s", "Ratio"]
        print_table(header, rows(options.rows, options.repeats, Path(folder)))


if __name__ == "__main__":
    main()
