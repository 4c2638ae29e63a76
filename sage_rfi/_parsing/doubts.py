"""Tell the writer how text with two readings was read, or why it cannot be read."""

import inspect
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

# Text is read more than once, and may yet be refused, so warnings wait for the end.
_PENDING: list[dict[str, None]] = []


def _excerpt(text: str, start: int, end: int) -> str:
    return " ".join(text[max(0, start - 20) : min(end, start + 30) + 12].split())


def unreadable(text: str, start: int, end: int, problem: str) -> ValueError:
    """Return the error for a problem with ``text[start:end]``, which is shown in its context."""
    return ValueError(f'cannot read "{_excerpt(text, start, end)}": {problem}')


def doubt(message: str) -> None:
    """Warn of a reading that may not be the one that was meant."""
    if _PENDING:
        _PENDING[-1][message] = None
        return
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith(("sage_rfi.", "contextlib")):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, stacklevel=level)


def doubt_at(text: str, start: int, end: int, message: str) -> None:
    doubt(f'in "{_excerpt(text, start, end)}", {message}')


def doubt_parameter(name: str, otherwise: str) -> None:
    doubt(f"'{name}' is read as a parameter; {otherwise}. The name {name}_ leaves no doubt")


@contextmanager
def collecting_doubts() -> Iterator[None]:
    """Give each warning once, and only if the input is accepted."""
    _PENDING.append({})
    try:
        yield
    finally:
        messages = _PENDING.pop()
    for message in list(messages)[:10]:
        doubt(message)
