"""Asking Maxima for an antiderivative, under a time limit, and checking what it says."""

from contextlib import suppress
from importlib import import_module
from random import Random

from sage.rings.complex_mpfr import ComplexField
from sage.rings.rational_field import QQ

from .._runtime.types import Symbolic
from .time_limit import within

_SECONDS = 2
_TEST_POINTS = 8
_REFUSED = ("integrate", "abs", "sgn", "limit", "hypergeometric")


def _is_right(result: Symbolic, gradient: dict[Symbolic, Symbolic]) -> bool:
    """Equal derivatives, exactly; and also numerically, as simplifiers ignore branch cuts."""
    if any(name + "(" in str(result) for name in _REFUSED):
        return False
    random, numbers = Random(0), ComplexField(100)
    for variable, expected in gradient.items():
        ratio = result.derivative(variable) / expected
        for _ in range(_TEST_POINTS):
            point = {each: QQ((random.randint(-300, 300), 101)) for each in ratio.variables()}
            if not abs(numbers(ratio.subs(point)) - 1) < 1e-15:
                return False
        if not (ratio - 1).canonicalize_radical().is_trivial_zero():
            return False
    return True


def _attempt(gradient: dict[Symbolic, Symbolic]) -> Symbolic:
    for variable, integrand in gradient.items():
        # Maxima asks for assumptions, or gives up, with exceptions of every kind.
        with suppress(Exception):
            result = integrand.integral(variable, algorithm="maxima")
            if _is_right(result, gradient):
                return result
    return None


def antiderivative(gradient: dict[Symbolic, Symbolic]) -> Symbolic | None:
    """A function with the given partial derivatives, if Maxima is there and finds one quickly."""
    try:
        import_module("sage.interfaces.maxima_lib")  # started once, then inherited by each fork
    except ImportError:
        return None
    # A separate process, since Maxima cannot be stopped safely in this one.
    return within(_SECONDS, lambda: _attempt(gradient))
