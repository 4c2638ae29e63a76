"""Running a function under a time limit. Sage's own way takes over the caller's alarm signal."""

import os
import pickle
import signal
from collections.abc import Callable
from select import select
from typing import Any


def within(seconds: float, work: Callable[[], Any]) -> Any | None:
    """The result from a silent copy of this process; ``None`` if it fails or is late."""
    source, sink = os.pipe()
    child = os.fork()
    if not child:
        try:
            for stream in (1, 2):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
            message = pickle.dumps(work())
            with os.fdopen(sink, "wb") as pipe:
                pipe.write(message)
        finally:
            os._exit(0)
    os.close(sink)
    try:
        with os.fdopen(source, "rb") as pipe:
            message = pipe.read() if select([pipe], [], [], seconds)[0] else b""
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    return pickle.loads(message) if message else None
