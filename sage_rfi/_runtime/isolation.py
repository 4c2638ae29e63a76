"""What surrounds every public computation."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from threading import current_thread, main_thread
from typing import Any

from sage.libs.pari import pari
from sage.misc.randstate import seed as sage_seed
from sage.rings.fraction_field import FractionField_generic
from sage.rings.rational_field import QQ

from .progress import status_line
from .types import Ring


@cache
def _thread_pools() -> Any:
    try:
        from threadpoolctl import ThreadpoolController
    except ImportError:  # used from a bare checkout: only speed is at stake
        return None
    return ThreadpoolController()


def _one_blas_thread() -> AbstractContextManager[Any]:
    # Our products are small; a second thread that waits for a busy core slows them severalfold.
    pools = _thread_pools()
    return nullcontext() if pools is None else pools.limit(limits=1, user_api="blas")


def in_main_thread() -> bool:
    """Whether PARI may be called. Anywhere else it ends the process."""
    return current_thread() is main_thread()


def require_main_thread() -> None:
    """Raise a ``RuntimeError`` in every other thread."""
    if not in_main_thread():
        raise RuntimeError(
            f"sage_rfi was called in the thread {current_thread().name!r}, but Sage's libraries "
            f"work only in the main thread. Make the call there (in a notebook: in a cell, not in "
            f"a widget's callback), or use a pool of processes instead of threads"
        )


def require_safe_thread(field: Ring) -> None:
    """For printing and comparing, which call PARI only where there are algebraic numbers."""
    if (field.base_ring() if isinstance(field, FractionField_generic) else field) is not QQ:
        require_main_thread()


@contextmanager
def isolated() -> Iterator[None]:
    """Run with one BLAS thread, a status line, and Sage's random state set aside."""
    require_main_thread()
    # Sage's factorizations and kernels draw from its global state.
    pari_state = pari.getrand()
    try:
        with sage_seed(0), _one_blas_thread(), status_line():
            yield
    finally:
        pari.setrand(pari_state)
