"""Measure the paper's claims, and write docs/paper.md with its pictures."""

from __future__ import annotations

import argparse
import math
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from string import Template

import tourmatch as tm
from common import table_row
from paper_figures import Points, decomposition_constant, draw_cell_sizes, draw_methods

HERE = Path(__file__).resolve().parent

# By method: the paper's name, running time, worst known example and upper bound.
TOURS = {
    "auto": ("Optimizing", "n 2ⁿ", "1.075", "α"),
    "strip": ("Strip", "n log n", "1.414", "1.414"),
    "decomposition": ("Decomposition", "n f(n)", "1.075", "α"),
    "serpentine": ("", "", "", ""),
    "karp": ("", "", "", ""),
    "christofides": ("", "", "", ""),
}
MATCHINGS = {
    "exact": ("Optimizing", "n³", "0.537", "α"),
    "greedy": ("Greedy", "n^1.5 log n", "0.806", "1.075"),
    "strip": ("Strip", "n log n", "0.707", "0.707"),
    "rectangle": ("Rectangle", "n", "1.436", "1.436"),
    "spiral_rack": ("Spiral rack", "n", "1.014", "1.014"),
    "decomposition": ("Decomposition", "n f(n)", "0.537", "α"),
    "serpentine": ("", "", "", ""),
}
TOUR_SETS = {"uniform": "Uniform", "hexagonal": "Hexagonal", "strip_worst_case": "Strip's worst"}
MATCHING_SETS = TOUR_SETS | {
    "strip_matching_worst_case": "Strip matching's worst",
    "greedy_worst_case": "Greedy's worst",
}

Constants = dict[str, dict[str, float]]
"""Length / √n, by method and then by kind of set."""


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join([table_row(header), "|" + "---|" * len(header), *map(table_row, rows)])


def measure(
    solve: Callable[[Points, str], tm.Tour | tm.Matching],
    methods: Iterable[str],
    kinds: Iterable[str],
    n: int,
) -> Constants:
    sets = {kind: tm.instances.generate(kind, n) for kind in kinds}
    return {
        method: {kind: solve(xy, method).length / math.sqrt(len(xy)) for kind, xy in sets.items()}
        for method in methods
    }


def paper_table(
    job: str,
    published: dict[str, tuple[str, str, str, str]],
    sets: dict[str, str],
    measured: Constants,
    n: int,
) -> str:
    def row(method: str) -> list[str]:
        bounded_by = "strip" if method in ("auto", "exact") else method
        bound = getattr(tm.bounds, f"{bounded_by}_{job}")(n) / math.sqrt(n)
        figures = (f"{value:.3f}" for value in [bound, *measured[method].values()])
        return [*published[method], f"`{method}`", *figures]

    header = ["Algorithm", "Time", "Worst known", "Upper bound", "Method", "Our bound"]
    return table([*header, *sets.values()], map(row, published))


def conjecture_table(n: int) -> str:
    def row(size: int) -> list[str]:
        xy = tm.instances.generate("hexagonal", size)
        lengths = tm.spanning_tree(xy).length, tm.tour(xy).length, 2 * tm.match(xy).length
        return [f"{len(xy):,}", *(f"{length / math.sqrt(len(xy)):.4f}" for length in lengths)]

    rows = [
        *map(row, [n // 500, n // 50, n // 5, n]),
        ["conjectured", *[f"{2 / 12**0.25:.4f}"] * 3],
    ]
    return table(["Points", "Spanning tree", "Tour (`auto`)", "Twice the matching"], rows)


def cell_size_table(xy: Points) -> str:
    def row(f: str) -> list[str]:
        cells = [f"`{f}`"]
        for job in ("tour", "match"):
            size = tm.paper_cell_size(len(xy), f, job=job)
            cells += [f"{size:.2f}", f"{decomposition_constant(job, xy, size):.3f}"]
        return cells

    header = ["f", "Tour's `cell_size`", "Tour / √n", "Matching's `cell_size`", "Matching / √n"]
    return table(header, map(row, ["lglg", "log_star", "inverse_ackermann"]))


def write_page(folder: Path, n: int) -> None:
    tours = measure(tm.tour, TOURS, TOUR_SETS, n)
    matchings = measure(tm.match, MATCHINGS, MATCHING_SETS, n)
    best_tour, best_matching = tours["auto"]["uniform"], matchings["exact"]["uniform"]
    uniform = tm.instances.uniform(n)
    pictures = folder / "images"
    pictures.mkdir(parents=True, exist_ok=True)
    draw_methods(pictures)
    draw_cell_sizes(uniform, best_tour, best_matching, pictures / "paper-cell-sizes.png")
    page = Template((HERE / "paper_page.template").read_text(encoding="utf-8")).substitute(
        n=f"{n:,}",
        tours=paper_table("tour", TOURS, TOUR_SETS, tours, n),
        matchings=paper_table("matching", MATCHINGS, MATCHING_SETS, matchings, n),
        tour_excess=f"{tours['decomposition']['uniform'] / best_tour - 1:.0%}",
        matching_excess=f"{matchings['decomposition']['uniform'] / best_matching - 1:.0%}",
        cell_sizes=cell_size_table(uniform),
        conjecture=conjecture_table(n),
    )
    (folder / "paper.md").write_text(page, encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-n", type=int, default=20_000, help="points in a set (default: 20,000)")
    parser.add_argument("-o", type=Path, default=HERE.parent / "docs", help="default: docs")
    arguments = parser.parse_args()
    if arguments.n < 2 or arguments.n % 2:
        parser.error("-n must be even, and at least 2")
    write_page(arguments.o, arguments.n)


if __name__ == "__main__":
    main()
