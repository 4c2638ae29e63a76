"""A one-line status for long computations, in a terminal or a notebook."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from time import monotonic
from typing import TextIO

_QUIET_SECONDS = 2.0
_REFRESH_SECONDS = 0.2

_enabled = os.environ.get("SAGE_RFI_PROGRESS") != "0"


def show_progress(enabled: bool = True) -> None:
    r"""
    Switch the status line of long computations on or off.

    The line appears after two seconds, in a terminal or a notebook and nowhere else, and is
    erased at the end. The environment variable ``SAGE_RFI_PROGRESS=0`` switches it off too.

    INPUT:

    - ``enabled`` -- boolean (default: ``True``)

    EXAMPLES::

        sage: from sage_rfi import show_progress
        sage: show_progress(False)
        sage: show_progress(True)
    """
    global _enabled
    _enabled = bool(enabled)


def _watched_stream() -> TextIO | None:
    # A notebook paints its standard error red, so the status goes to its standard output.
    if type(sys.stdout).__module__.startswith("ipykernel"):
        return sys.stdout
    try:
        return sys.stderr if sys.stderr.isatty() else None
    except (AttributeError, OSError, ValueError):  # missing, closed, or no real file
        return None


class _StatusLine:
    def __init__(self, stream: TextIO) -> None:
        self.stream = stream
        self.started = monotonic()
        self.due = self.started + _QUIET_SECONDS
        self.width = 0

    def _write(self, text: str) -> None:
        with suppress(OSError, ValueError):  # a terminal that went away must not cost the answer
            print(text, end="", file=self.stream, flush=True)

    def update(self, activity: str) -> None:
        now = monotonic()
        if now >= self.due:
            self.due = now + _REFRESH_SECONDS
            text = f"[{now - self.started:.0f} s] {activity}"
            text = text[: shutil.get_terminal_size().columns - 1]
            self._write("\r" + text.ljust(self.width))
            self.width = max(self.width, len(text))

    def erase(self) -> None:
        if self.width:
            self._write("\r" + " " * self.width + "\r")


_line: ContextVar[_StatusLine | None] = ContextVar("status_line", default=None)


@contextmanager
def status_line() -> Iterator[None]:
    """Let :func:`report` write to the user while the block runs."""
    stream = _watched_stream() if _enabled and _line.get() is None else None
    if stream is None:
        yield
        return
    line = _StatusLine(stream)
    token = _line.set(line)
    try:
        yield
    finally:
        _line.reset(token)
        line.erase()


def report(activity: str) -> None:
    """Say what is being computed. Cheap enough to call from every loop that can be long."""
    line = _line.get()
    if line is not None:
        line.update(activity)
