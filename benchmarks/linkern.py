"""Runs Concorde's linkern, given the path of its executable, and reads what it prints."""

from __future__ import annotations

import re
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

# Seconds, and the best length by then.
Trace = list[tuple[float, float]]


@dataclass(frozen=True)
class Run:
    length: float
    seconds: float
    trace: Trace


def run_linkern(executable: Path, file: Path, seed: int = 1, *, kicks: bool = True) -> Run:
    """A run at linkern's defaults, or with no kicks, timed as a whole process."""
    command = [str(executable.resolve()), "-s", str(seed), *([] if kicks else ["-R", "0"])]
    with tempfile.TemporaryDirectory() as folder:
        began = time.perf_counter()
        done = subprocess.run(
            [*command, str(file.resolve())], cwd=folder, capture_output=True, text=True, check=False
        )
        seconds = time.perf_counter() - began
    final = re.search(r"Final Cycle: *([\d.]+)", done.stdout)
    if final is None:
        raise SystemExit(f"linkern found no tour of {file}:\n{done.stdout}{done.stderr}")
    steps = re.findall(r"Best: *([\d.]+) +([\d.]+) seconds", done.stdout)
    # Its own clock starts after the set-up.
    search = re.search(r"Lin-Kernighan Running Time: *([\d.]+)", done.stdout)
    set_up = max(0.0, seconds - float(search[1])) if search else 0.0
    trace = [(set_up + float(at), float(length)) for length, at in steps]
    return Run(float(final[1]), seconds, trace)
