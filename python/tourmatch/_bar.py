"""The bar that ``progress=True`` draws on stderr."""

from __future__ import annotations

import math
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

_TIMED = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}{postfix}"
_OPEN_ENDED = "{desc}: {elapsed}{postfix}"


class _Bar(tqdm):  # type: ignore[type-arg]
    # tqdm would otherwise leave a monitor thread running and make a multiprocessing lock.
    monitor_interval = 0
    _lock = threading.RLock()


@contextmanager
def progress_bar(title: str, time_limit: float | None) -> Iterator[Callable[[float, float], None]]:
    """Yield a function that takes the elapsed seconds and the best length, and redraws."""
    layout = _TIMED if time_limit else _OPEN_ENDED
    with _Bar(desc=title, total=time_limit or None, bar_format=layout) as bar:

        def draw(elapsed: float, length: float) -> None:
            bar.n = min(elapsed, time_limit or math.inf)
            bar.set_postfix_str(f"length {length:,.10g}" if math.isfinite(length) else "starting")

        yield draw
