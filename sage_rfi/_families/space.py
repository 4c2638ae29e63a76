"""
The space of parameter values, over QQ.

The generator of the number field k counts as one more parameter, tied by its minimal polynomial.
So all work is over QQ, and a prime ideal that holds this polynomial is a prime ideal over k.
"""

from collections.abc import Iterable

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.polynomial.term_order import TermOrder
from sage.rings.rational_field import QQ

from .._exact.plane import Plane, Terms, terms_of
from .._runtime.types import Flat, Ring
from .ideals import Basis, groebner


def block_ring(*blocks: Iterable[str]) -> Ring:
    """A ring over QQ whose order eliminates each block of variables before the next."""
    lists = [names for names in map(list, blocks) if names]
    first, *rest = (TermOrder("degrevlex", len(names)) for names in lists)
    names = [name for each in lists for name in each]
    return PolynomialRing(QQ, len(names), names, order=sum(rest, first))


def in_ring(polynomial: Flat, ring: Ring) -> Flat:
    """The polynomial in another ring over QQ, which has the variables that occur in it."""
    source = {name: n for n, name in enumerate(polynomial.parent().variable_names())}
    places = [source.get(name) for name in ring.variable_names()]
    return ring(
        {
            tuple(0 if n is None else exponents[n] for n in places): value
            for exponents, value in terms_of(polynomial)
        }
    )


def by_monomials(polynomial: Flat) -> Terms:
    """The coefficients of the monomials in the first two variables, in the polynomial's ring."""
    groups: Terms = {}
    for (i, j, *rest), value in terms_of(polynomial):
        groups.setdefault((i, j), {})[(0, 0, *rest)] = value
    return {monomial: polynomial.parent()(group) for monomial, group in groups.items()}


class Space:
    """``ring`` is QQ[x, y, parameters, generator of k], and ``whole`` the ideal of all values."""

    def __init__(self, plane: Plane) -> None:
        self.plane = plane
        self._is_rational = plane.constants is QQ
        names = [f"p{n}" for n in range(len(plane.parameters))]
        self.blocks = ["x", "y"], names, [] if self._is_rational else ["theta"]
        self.ring = block_ring(*self.blocks)
        self.coordinates = self.ring.gens()[2:]
        self.parameters = self.coordinates[: len(names)]
        self.generator = self.ring.one() if self._is_rational else self.coordinates[-1]
        self.whole: Basis = ()
        if not self._is_rational:
            self.whole = (plane.constants.polynomial().monic()(self.generator),)

    def lowered(self, polynomial: Flat) -> Flat:
        """A flat polynomial in this ring."""
        if self._is_rational:
            return self.ring(dict(terms_of(polynomial)))
        terms = terms_of(polynomial)
        return self.ring({(*e, n): c for e, value in terms for n, c in enumerate(value.list())})

    def raised(self, polynomial: Flat) -> Flat:
        """Undo :meth:`lowered`."""
        flat = self.plane.ring
        numbers = [] if self._is_rational else [flat(self.plane.constants.gen())]
        return flat(polynomial(*flat.gens(), *numbers))

    def ideal(self, equations: Iterable[Flat]) -> Basis:
        """The ideal of some flat polynomials in the parameters."""
        return groebner([*self.whole, *map(self.lowered, equations)])
