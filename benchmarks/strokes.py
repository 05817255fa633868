"""The vpype plug-in beside vpype's own `linesort`, on random strokes and on a hatched drawing.

python benchmarks/strokes.py [--strokes N] [--seed S]
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Iterator

import numpy as np
import vpype
import vpype_cli
from numpy.typing import NDArray

from common import hardware, print_table
from tourmatch.vpype_plugin import tourmatch

Strokes = NDArray[np.complex128]  # The two ends of each.

PAGE = 1000
RIVAL = "linesort --two-opt"


def random_strokes(n: int, generator: np.random.Generator) -> Strokes:
    """Uniformly placed, in any direction, and up to a hundredth of the page long."""
    starts = generator.random((n, 2)) @ np.array([PAGE, PAGE * 1j])
    steps = generator.uniform(0.2, 1, n) * PAGE / 100 * np.exp(2j * np.pi * generator.random(n))
    return np.column_stack([starts, starts + steps])


def hatched_drawing(n: int, generator: np.random.Generator) -> Strokes:
    """Overlapping discs, each filled with 50 parallel lines at its own angle, disc by disc."""
    across = np.linspace(-0.98, 0.98, 50)
    chords = across[:, None] + 1j * np.sqrt(1 - across**2)[:, None] * (-1, 1)
    discs = max(1, n // len(across))
    centres = generator.random((discs, 2)) @ np.array([PAGE, PAGE * 1j])
    radii = generator.uniform(0.2, 0.8, discs) * PAGE / np.sqrt(discs)
    turns = radii * np.exp(2j * np.pi * generator.random(discs))
    return np.reshape(centres[:, None, None] + turns[:, None, None] * chords, (-1, 2))


def run(command: str, strokes: Strokes) -> tuple[float, float]:
    """The pen-up travel that vpype measures after the command, and the command's seconds."""
    document = vpype.Document(vpype.LineCollection(list(strokes)))
    began = time.perf_counter()
    document = vpype_cli.execute(command, document)
    seconds = time.perf_counter() - began
    if not np.array_equal(canonical(np.array(document.layers[1].lines)), canonical(strokes)):
        raise SystemExit(f"{command} changed the drawing")
    return document.pen_up_length(), seconds


def canonical(strokes: Strokes) -> Strokes:
    ends = np.sort(strokes, axis=1)
    return ends[np.argsort(ends[:, 0])]


def rows(n: int, seed: int) -> Iterator[list[object]]:
    for title, make in (("random", random_strokes), ("hatched", hatched_drawing)):
        strokes = make(n, np.random.default_rng(seed))
        results = {name: run(name, strokes) for name in (RIVAL, "linesort", "tourmatch")}
        rival_travel, rival_seconds = results[RIVAL]
        for name, (travel, seconds) in results.items():
            shares = f"{travel / rival_travel:.3f}", f"{seconds / rival_seconds:.3f}"
            yield [title, f"`{name}`", f"{travel:,.0f}", f"{seconds:.2f}", *shares]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--strokes", type=int, default=10_000)
    parser.add_argument("--seed", type=int, default=0)
    options = parser.parse_args()
    vpype_cli.cli.add_command(tourmatch)  # For a checkout that is not installed.
    run("tourmatch linesort", random_strokes(10, np.random.default_rng(0)))  # Loads both.
    print(f"{hardware()}, vpype {vpype.__version__}\n")
    header = ["Drawing", "Command", "Travel", "Seconds", "Travel ratio", "Time ratio"]
    print_table(header, rows(options.strokes, options.seed))


if __name__ == "__main__":
    main()
