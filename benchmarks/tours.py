"""Tours beside Concorde's linkern and the Python peers, and how they scale.

python benchmarks/tours.py --linkern PATH --folder FOLDER_WITH_U10K [PART ...]
"""

from __future__ import annotations

import argparse
from collections.abc import Callable
from pathlib import Path

import tour_peers
import tour_race
import tour_scale
from common import hardware

PARTS = ("race", "peers", "million", "threads", "shapes", "limits")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("parts", nargs="*", help=f"any of {', '.join(PARTS)}; default: all")
    parser.add_argument("--linkern", type=Path, help="the path of a linkern executable")
    parser.add_argument("--folder", action="append", default=[], help="a folder of instances")
    parser.add_argument("--instances", nargs="+", default=tour_race.BEST_KNOWN, metavar="NAME")
    parser.add_argument(
        "--longest", type=float, default=float("inf"), help="a cap on tourmatch's time in the race"
    )
    parser.add_argument("--plot", type=Path, help="where to draw the race's length against time")
    arguments = parser.parse_args()
    parts = arguments.parts or PARTS
    if unknown := set(parts) - set(PARTS):
        parser.error(f"unknown part {unknown.pop()!r}; choose from {', '.join(PARTS)}")
    if arguments.linkern is None and {"race", "million"} & set(parts):
        parser.error("the parts race and million need --linkern")
    runs: dict[str, Callable[[], None]] = {
        "race": lambda: tour_race.report(
            arguments.linkern,
            arguments.instances,
            arguments.folder,
            arguments.longest,
            arguments.plot,
        ),
        "peers": lambda: tour_peers.report(arguments.folder),
        "million": lambda: tour_scale.report_million(arguments.linkern, arguments.folder),
        "threads": tour_scale.report_threads,
        "shapes": tour_scale.report_shapes,
        "limits": tour_scale.report_limits,
    }
    print(hardware())
    for part in parts:
        print()
        runs[part]()


if __name__ == "__main__":
    main()
