"""Turning the first Ctrl-C into a request to stop."""

from __future__ import annotations

import signal
import threading

INTERRUPTED = 130  # The shell's status for a command that Ctrl-C ended.


class Interrupt:
    """Within its block, a first Ctrl-C makes `happened` true, and a second raises as usual."""

    def __init__(self) -> None:
        self._happened = False
        self._is_installed = False

    def __enter__(self) -> Interrupt:
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, self._handle)
            self._is_installed = True
        return self

    def __exit__(self, *_: object) -> None:
        if self._is_installed:
            signal.signal(signal.SIGINT, signal.default_int_handler)

    def happened(self) -> bool:
        return self._happened

    def _handle(self, *_: object) -> None:
        if self._happened:
            raise KeyboardInterrupt
        self._happened = True
