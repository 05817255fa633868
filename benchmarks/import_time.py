"""What ``import tourmatch`` adds to NumPy's import: python benchmarks/import_time.py."""

from __future__ import annotations

import statistics
import subprocess
import sys

from common import hardware

RUNS = 11
SCRIPT = """
import time, numpy
began = time.perf_counter()
import tourmatch
print(time.perf_counter() - began)
"""


def main() -> None:
    seconds = [float(subprocess.check_output([sys.executable, "-c", SCRIPT])) for _ in range(RUNS)]
    print(hardware())
    print(f"{1000 * statistics.median(seconds):.1f} ms, the median of {RUNS} new processes")


if __name__ == "__main__":
    main()
