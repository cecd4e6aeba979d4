"""Progress reports of long calls."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_callback: ContextVar[Callable[[str, float], object] | None] = ContextVar("progress", default=None)


@contextmanager
def progress(callback: Callable[[str, float], object] | None = None) -> Iterator[None]:
    """Within `with chebdpd.progress():`, long calls show how far they are on standard error.

    Or they call `callback(task, fraction)`, on the calling thread. An exception from it stops the
    call, as Ctrl-C does.
    """
    line = _Line()
    token = _callback.set(line.show if callback is None else callback)
    try:
        yield
    finally:
        _callback.reset(token)
        line.write("")


def report(task: str, fraction: float) -> None:
    """The extension calls this by name."""
    callback = _callback.get()
    if callback is not None:
        # The callback may itself call the library.
        token = _callback.set(None)
        try:
            callback(task, fraction)
        finally:
            _callback.reset(token)


class _Line:
    """One line that is written over, in a terminal or a notebook."""

    def __init__(self) -> None:
        self.task, self.text, self.start = "", "", 0.0

    def show(self, task: str, fraction: float) -> None:
        if task != self.task:
            self.task, self.start = task, time.monotonic()
        if fraction >= 1:
            self.task = ""
            self.write("")
        elif fraction > 0:
            left = (time.monotonic() - self.start) * (1 - fraction) / fraction
            self.write(f"{task}: {fraction:.0%}, {left:.0f} s left")

    def write(self, text: str) -> None:
        if text != self.text:
            print(
                "\r" + text.ljust(len(self.text)),
                end="" if text else "\r",
                file=sys.stderr,
                flush=True,
            )
            self.text = text
