"""What surrounds every public computation."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import cache
from typing import Any

from sage.libs.pari import pari
from sage.misc.randstate import seed as sage_seed

from .progress import status_line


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


@contextmanager
def isolated() -> Iterator[None]:
    """Run with one BLAS thread, a status line, and Sage's random state set aside."""
    # Sage's factorizations and kernels draw from its global state.
    pari_state = pari.getrand()
    try:
        with sage_seed(0), _one_blas_thread(), status_line():
            yield
    finally:
        pari.setrand(pari_state)
