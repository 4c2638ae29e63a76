"""Find algebraic constants in a field, or build the number field that holds them."""

import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from typing import Any

from sage.misc.randstate import seed
from sage.rings.complex_interval_field import ComplexIntervalField
from sage.rings.number_field.number_field import NumberField, QuadraticField
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

from .._exact.embeddings import embedding_of, is_embedded
from .._runtime.types import Ring
from .limits import check_field_degree, check_root_count
from .tree import DivisionByZero, Node, Number, Power, Product, Root, Sum, is_rational, leaves


class MissingConstantError(ValueError):
    """The complex number ``value`` has the irreducible ``polynomial`` over the field."""

    def __init__(self, polynomial: Any, value: Any) -> None:
        super().__init__(f"the constant {value} is not in {polynomial.base_ring()}")
        self.polynomial, self.value = polynomial, value

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.polynomial, self.value)


@contextmanager
def _without_side_effects() -> Iterator[None]:
    """Root isolation draws from Sage's random state, and on Sage 9.5 warns about doing so."""
    with seed(0), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "non-integer arguments to randrange")
        yield


class Constants:
    """The values of constant trees in ``QQ``, a number field, ``AA`` or ``QQbar``."""

    def __init__(self, field: Ring) -> None:
        self.field = field
        self._located: dict[Any, Any] = {}

    def value(self, node: Node) -> Any:
        match node:
            case Number(value=value) if value.parent() is QQ or value.parent() is self.field:
                return self.field(value)
            case Sum(operands=operands):
                return self.field.sum(map(self.value, operands))
            case Product(operands=operands):
                return self.field.prod(map(self.value, operands))
            case Power(base=base, exponent=exponent):
                if not (value := self.value(base)) and exponent < 0:
                    raise DivisionByZero
                return value**exponent
        key = (node, node.value.parent() if isinstance(node, Number) else None)
        if key not in self._located:
            with _without_side_effects():
                self._located[key] = self._locate(node)
        return self._located[key]

    def _locate(self, node: Any) -> Any:
        t = PolynomialRing(self.field, "t").gen()
        if isinstance(node, Root):
            base = self.value(node.base)
            return self._root_at(
                t**node.index - base, embedding_of(self.field)(base) ** QQ((1, node.index))
            )
        value, home = node.value, node.value.parent()
        if is_embedded(home):
            if self.field is QQbar:
                return QQbar(value)
            return self._root_at(value.minpoly()(t), QQbar(value))
        if self.field.has_coerce_map_from(home):
            return self.field(value)
        if value in QQ:
            return self.field(QQ(value))
        raise ValueError(f"cannot map {value} from {home}, which has no embedding, to {self.field}")

    def _root_at(self, polynomial: Any, value: Any) -> Any:
        """Return the root of ``polynomial`` in the field that is the complex number ``value``."""
        if self.field is QQbar or (self.field is AA and value.imag() == 0):
            return self.field(value)
        if self.field is AA:
            raise MissingConstantError(polynomial, value)
        # Intervals tell the factors apart far faster than exact arithmetic in QQbar.
        factors, precision = [factor.monic() for factor, _ in polynomial.factor()], 64
        while len(factors) > 1:
            intervals = ComplexIntervalField(precision)
            factors = [f for f in factors if self._may_vanish(f, intervals(value))]
            precision *= 2
        if factors[0].degree() > 1:
            raise MissingConstantError(factors[0], value)
        return -factors[0][0]

    def _may_vanish(self, polynomial: Any, point: Any) -> bool:
        terms = (
            point.parent()(embedding_of(self.field)(c)) * point**i for i, c in enumerate(polynomial)
        )
        return bool(point.parent().sum(terms).contains_zero())


def constants_of(trees: Collection[Node], names: Collection[str], parametric: bool) -> Constants:
    """Return a field for the constants in ``trees``; a new generator avoids the ``names``."""
    atoms = [leaf for leaf in leaves(trees) if isinstance(leaf, Root | Number)]
    homes = {atom.value.parent() for atom in atoms if isinstance(atom, Number)} - {QQ}
    if parametric or homes.isdisjoint([AA, QQbar]):
        field = max(homes - {AA, QQbar}, key=lambda k: (k.absolute_degree(), str(k)), default=QQ)
    else:
        field = QQbar if QQbar in homes else AA
    # A fixed order makes the field independent of the order and the form of the input.
    roots = sorted({atom for atom in atoms if isinstance(atom, Root)}, key=_root_order)
    check_root_count(len(roots))
    foreign = [a for a in atoms if isinstance(a, Number) and a.value.parent() not in (QQ, field)]
    while True:
        constants = Constants(field)
        try:
            for atom in (*roots, *foreign):
                constants.value(atom)
            return constants
        except MissingConstantError as missing:
            if not is_embedded(field):
                raise ValueError(f"{missing}, which has no embedding to extend") from None
            with _without_side_effects():
                field = QQbar if field is AA else _extend(missing.polynomial, missing.value, names)


def is_negative(node: Node) -> bool:
    """Whether a constant tree is a negative real number."""
    if is_rational(node):
        return bool(node.value < 0)
    constants = constants_of([node], (), parametric=False)
    with _without_side_effects():
        value = embedding_of(constants.field)(constants.value(node))
        return bool(value.real() < 0 and value.imag() == 0)


def _root_order(root: Root) -> tuple[Any, ...]:
    if is_rational(root.base):
        return -root.index, 0, root.base.value
    return -root.index, 1, root.size.digits


def _extend(polynomial: Any, value: Any, names: Collection[str]) -> Any:
    """Return an embedded absolute field for ``value``, a root of the irreducible ``polynomial``."""
    field = polynomial.base_ring()
    check_field_degree(field.degree() * polynomial.degree())
    if field is not QQ:
        polynomial, shift = _primitive_polynomial(polynomial)
        value += shift * QQbar(field.gen())
    polynomial, name = PolynomialRing(QQ, "x")(polynomial.list()), "theta"
    degree, radicand = polynomial.degree(), -polynomial[0]
    if degree == 2:
        discriminant = polynomial.discriminant()
        # The bound keeps a large radicand from being factored.
        radicand = (discriminant.numerator() * discriminant.denominator()).squarefree_part(10**4)
    if (degree == 2 or polynomial.number_of_terms() == 2) and radicand.denominator() == 1:
        prefix = {2: "sqrt", 3: "cbrt"}.get(degree, f"root{degree}_")
        if abs(radicand) < 10**6:
            name = "I" if (degree, radicand) == (2, -1) else f"{prefix}{radicand}".replace("-", "m")
    while name in names:
        name += "_"
    if name == "I":
        return QQ[QuadraticField(-1, "I").gen()]
    if degree == 2:
        return QuadraticField(radicand, name)
    # Sage takes the root nearest to the approximation, which must be sharp enough for close roots.
    precision = 100 + 2 * degree * max(c.height().nbits() for c in polynomial)
    point = ComplexIntervalField(precision)(value)
    image = point.real().center() if point.imag().contains_zero() else point.center()
    return NumberField(polynomial, name, embedding=image)


def _primitive_polynomial(polynomial: Any) -> tuple[Any, int]:
    """Return the minimal polynomial of root + shift * generator, for a shift that generates."""
    t, generator = PolynomialRing(QQ, 2, "t, g").gens()
    modulus = polynomial.base_ring().polynomial()(generator)
    lifted = t.parent().sum(c.polynomial()(generator) * t**i for i, c in enumerate(polynomial))
    shift = 0
    while True:
        shift += 1
        norm = lifted(t - shift * generator, generator).resultant(modulus, generator)
        if (norm := norm.univariate_polynomial().monic()).is_squarefree():
            return norm, shift
