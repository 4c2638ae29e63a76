"""
Running a computation in a copy of this process, where it can be stopped at any moment.

An interrupt inside Singular leaves it broken for good. Here the caller only waits on a pipe, so an
interrupt finds it in Python, and the copy is killed.
"""

import os
import pickle
import signal
import sys
from collections.abc import Callable, Generator, Iterable
from contextlib import suppress
from multiprocessing import Pipe
from multiprocessing.connection import Connection
from time import monotonic
from typing import Any, NoReturn, TypeVar, cast

from . import progress
from .errors import Inconclusive

Item = TypeVar("Item")

STEP_SECONDS = 30  # of processor time between two reports, so the load does not matter
_POLL_SECONDS = 0.2


class _Relay:
    """The status line of the copy. Each report gives it time for another step."""

    def __init__(self, sink: Connection, step_seconds: float) -> None:
        self._sink, self._step_seconds, self._due = sink, step_seconds, 0.0
        signal.signal(signal.SIGPROF, signal.SIG_DFL)  # it ends the process even inside Singular
        signal.setitimer(signal.ITIMER_PROF, step_seconds)

    def send(self, kind: str, content: Any) -> None:
        self._sink.send_bytes(pickle.dumps((kind, content)))

    def update(self, activity: str) -> None:
        signal.setitimer(signal.ITIMER_PROF, self._step_seconds)
        if monotonic() >= self._due:
            self._due = monotonic() + _POLL_SECONDS
            self.send("activity", activity)


def _serve(work: Callable[[], Iterable[Any]], sink: Connection, step_seconds: float) -> NoReturn:
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # a terminal interrupts the whole group
        silence = os.open(os.devnull, os.O_WRONLY)
        for stream in (1, 2):
            os.dup2(silence, stream)
        sys.stdout = sys.stderr = os.fdopen(silence, "w")  # a notebook's streams are not files
        relay = _Relay(sink, step_seconds)
        progress._line.set(cast(Any, relay))
        try:
            for item in work():
                relay.send("item", item)
            relay.send("end", None)
        except Exception as error:
            relay.send("error", error)
    finally:
        os._exit(0)


def streamed(
    work: Callable[[], Iterable[Item]], step_seconds: float = STEP_SECONDS
) -> Generator[Item, None, None]:
    """
    The items that the work yields in a copy of this process; its errors and progress come along.

    ``Inconclusive`` is raised if it computes for ``step_seconds`` without calling ``report``.
    Whoever may leave the loop early should use ``contextlib.closing``, which ends the copy.
    """
    source, sink = Pipe(duplex=False)
    child, activity = 0, ""
    try:
        child = os.fork()
        if not child:
            source.close()
            _serve(work, sink, step_seconds)
        sink.close()
        while True:
            if source.poll(_POLL_SECONDS):
                try:
                    kind, content = pickle.loads(source.recv_bytes())
                except (EOFError, OSError):
                    ended, child = child, 0
                    raise _sudden_end(ended, step_seconds) from None
                if kind == "end":
                    return
                if kind == "error":
                    raise content
                if kind == "item":
                    yield content
                else:
                    activity = content
            progress.report(activity)
    finally:
        if child:
            with suppress(ProcessLookupError, ChildProcessError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
        source.close()
        sink.close()


def _sudden_end(child: int, step_seconds: float) -> Inconclusive:
    with suppress(ChildProcessError):  # the caller may have told the system to reap children
        if os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == -signal.SIGPROF:
            return Inconclusive(f"one step took more than {step_seconds:g} s of processor time")
    return Inconclusive("the process that did the work died, perhaps for lack of memory")


def apart(work: Callable[[], Item], step_seconds: float = STEP_SECONDS) -> Item:
    """:func:`streamed` for a single result."""
    (result,) = streamed(lambda: [work()], step_seconds)
    return result
