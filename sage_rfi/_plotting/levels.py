"""Level curves of a first integral."""

from collections.abc import Iterable
from itertools import product
from typing import Any

import numpy as np
from sage.rings.rational_field import QQ
from sage.symbolic.expression import Expression

from .._bridge.system import System
from .._liouvillian.kinds import LIOUVILLIAN, RATIONAL, RICCATI
from .._parsing.arguments import natural_number
from .._queries import calculus
from .._queries.rational import rational_first_integral
from .._queries.solutions import first_integral
from .._results.first_integral import FirstIntegral
from .._runtime.sampling import Sampler
from .._runtime.types import Symbolic
from .contours import Contours, Function, runs
from .curves import Curve, flattened, read_quotient
from .expressions import evaluate
from .floats import FloatPolynomial, Flow, is_real
from .streamlines import evenly_spaced
from .window import Window, finite_number

Levels = int | list[float]

_DEFAULT_DEGREE = 12
_DEFAULT_RATIONAL_DEGREE = 50
_MAX_LEVELS = 200
_TRIAL_LEVELS = 300
_SYMBOLIC_CELLS = 240  # fewer than for polynomials, since quadratures are costly
_TANGENT = 0.97  # the cosine of 14 degrees
_SHORTEST = 12  # vertices; less is debris from where branches are closer than the grid


def read_levels(value: Any) -> Levels:
    """A number of levels, or their values."""
    levels: Levels
    if isinstance(value, Iterable) and not isinstance(value, str | Expression):
        levels = [finite_number(each, "a level") for each in value]
    else:
        levels = natural_number(value, "levels, unless it is a list of values,")
    if (levels if isinstance(levels, int) else len(levels)) > _MAX_LEVELS:
        raise ValueError(f"at most {_MAX_LEVELS} levels can be drawn")
    return levels


def _spread(values: Any, count: int) -> Any:
    """Levels whose curves are about equally far apart, given the values on a grid."""
    if not np.isfinite(values).any():
        return []
    shares = (np.arange(_TRIAL_LEVELS) + 0.5) / _TRIAL_LEVELS
    ordered = np.sort(values[np.isfinite(values)])
    trials = ordered[(shares * len(ordered)).astype(int)]
    # Trial levels enclose equal areas, so the gaps between them are inverse to their lengths.
    lengths = np.array(
        [sum(np.diff(values > c, axis=axis).sum() for axis in (0, 1)) for c in trials]
    )
    distance = np.cumsum(1 / np.maximum(lengths, len(values) / 2))
    return trials[np.searchsorted(distance, (np.arange(count) + 0.5) / count * distance[-1])]


def _difference(P: Function, c: float, Q: Function) -> Function:
    return lambda z: P(z) - c * Q(z)


def _along(flow: Flow, paths: Iterable[Any]) -> list[Any]:
    """The parts that follow the flow, as true level curves do and links across a cut do not."""
    pieces = []
    for path in paths:
        has_no_direction = abs(np.diff(path)) < 1e-4
        pieces += runs(path, has_no_direction | (abs(flow.alignment(path)) > _TANGENT))
    return [piece for piece in pieces if len(piece) >= _SHORTEST]


class RationalLevels:
    """The curves P - c Q = 0, which have no poles to avoid."""

    def __init__(self, system: System, P: Any, Q: Any) -> None:
        self._frame, (self._P, self._Q) = flattened(system, P, Q)
        if not (is_real(self._frame, self._P) and is_real(self._frame, self._Q)):
            raise ValueError("the first integral must have real coefficients")

    def paths(self, levels: Levels, contours: Contours, flow: Flow) -> list[Any]:
        """The level curves within a window."""
        if not isinstance(levels, int):  # a chosen level may well have multiple components
            fibres = (Curve(self._frame, self._P - QQ(c) * self._Q) for c in levels)
            return [path for fibre in fibres for path in fibre.paths(contours)]
        P, Q = (FloatPolynomial(self._frame, each, contours.window) for each in (self._P, self._Q))
        sample, paths = contours.grid[::3, ::3], []
        for c in _spread(P(sample) / Q(sample), levels):
            paths += contours.zero_set(_difference(P, c, Q))
        return _along(flow, paths)


class SymbolicLevels:
    """The level curves of an expression, which may have poles and branch cuts."""

    def __init__(self, system: System, expression: Symbolic) -> None:
        self._expression, self._names = expression, [str(v) for v in system.frame.variables]

    def _branch(self, window: Window, number_type: type, part: Function) -> Function:
        def function(z: Any) -> Any:
            x, y = (each.astype(number_type) for each in window.coordinates(z))
            if z.ndim == 2:  # on a grid, functions of one variable need only one row
                x, y = x[:1], y[:, :1]
            values = evaluate(self._expression, dict(zip(self._names, (x, y))))
            return part(values) + np.zeros(z.shape)

        return function

    def _real_integral(self, window: Window, flow: Flow) -> Function:
        """The real reading of the expression that is constant along the flow in most places."""
        z, h = window.grid(30).ravel(), 1e-6
        best, best_count, defined = None, 0, 0
        # Real arguments lose their signs under logarithms and roots; complex ones keep them.
        for number_type, part in product((float, complex), (np.real, np.imag)):
            F = self._branch(window, number_type, part)
            gradient = F(z + h) - F(z - h) + 1j * (F(z + h * 1j) - F(z - h * 1j))
            count = (abs((gradient * flow(z).conj()).real) < 1e-5 * abs(gradient)).sum()
            defined = max(defined, (abs(gradient) > 0).sum())
            if count > 1.1 * best_count:
                best, best_count = F, count
        if not defined:
            raise ValueError(f"{self._expression} cannot be evaluated in this window; try another")
        if best is None or best_count < 0.1 * defined:
            raise ValueError(f"{self._expression} is not a first integral of this field")
        return best

    def paths(self, levels: Levels, contours: Contours, flow: Flow) -> list[Any]:
        """The level curves within a window."""
        F = self._real_integral(contours.window, flow)
        contours = Contours(contours.window, _SYMBOLIC_CELLS)
        values, paths = F(contours.grid), []
        for c in _spread(values[::2, ::2], levels) if isinstance(levels, int) else levels:
            paths += contours.zero_set(_difference(F, c, lambda _: 1), values - c)
        return _along(flow, paths)


class OrbitLevels:
    """
    The level curves of a quadrature, where their values do not matter. They are orbits, and
    following those is quicker than integrating, and reaches behind the poles of the integrand.
    """

    def paths(self, levels: Levels, contours: Contours, flow: Flow) -> list[Any]:
        """The level curves within a window."""
        assert isinstance(levels, int), "chosen values need the quadrature itself"
        return evenly_spaced(flow, contours.window, min(0.3, 1.3 / levels), []) if levels else []


def _computed(system: System) -> Any:
    found = first_integral(system, _DEFAULT_DEGREE, Sampler(0))
    if found is None or found.kind() == RICCATI:
        bound = _DEFAULT_RATIONAL_DEGREE
        found = rational_first_integral(system, bound, "modular", [], Sampler(0)) or found
    if found is None:
        raise ValueError(
            f"there is no first integral to draw within the degree bound {_DEFAULT_DEGREE}; "
            f"look for one with a larger bound and pass it, or leave out first_integral"
        )
    return found


def requested_integral(
    system: System, request: Any, levels: Levels
) -> RationalLevels | SymbolicLevels | OrbitLevels | None:
    """The level curves for ``True``, or for a first integral in any form."""
    if request is None or request is False:
        return None
    F = _computed(system) if request is True else request
    if isinstance(F, FirstIntegral):
        if F.kind() == RICCATI:
            raise ValueError(
                "the level curves of a Riccati first integral are not drawn; "
                "leave out first_integral, and the streamlines show the same curves"
            )
        is_quadrature = F.kind() == LIOUVILLIAN or F.exponent() > 1
        if is_quadrature and isinstance(levels, int) and F._system.key() == system.key():
            return OrbitLevels()
        F = F.defining_function() if F.kind() == RATIONAL and request is True else F.expression()
    try:
        P, Q = read_quotient(system, F)
    except ValueError:
        if not isinstance(F, Expression) or F.is_relational():
            raise
        return SymbolicLevels(system, F)
    if P.parent() is system.frame.ring and not calculus.is_first_integral(system, P, Q):
        raise ValueError(f"{F} is not a first integral of this field")
    return RationalLevels(system, P, Q)
