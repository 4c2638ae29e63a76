"""Absolute factorization of a K-irreducible curve, from its closed logarithmic forms."""

from itertools import count
from math import gcd

import numpy as np

from .._exact.extensions import AlgebraicPolynomial, base_extension
from .._exact.level_sets import LevelSets
from .._exact.plane import monic, plane_of
from .._modular.bivariate import total_degree
from .._modular.lifting import lift
from .._modular.linalg import Array, kernel
from .._modular.places import Place, Reduction
from .._modular.shapes import Shape
from .._runtime.sampling import Sampler, Unlucky
from .._runtime.types import Flat
from .ruppert import ClosedForms


class _Irreducible(Exception):
    pass


def _closed_forms(curve: Flat, sampler: Sampler) -> list[tuple[Flat, Flat]]:
    """A basis of the closed forms (g dx + h dy)/curve of Ruppert's criterion."""
    plane, reduction = plane_of(curve.parent()), Reduction(curve)
    # Conjugate factors have one Newton polygon, so the curve's is a multiple of it.
    if gcd(*Shape.of(plane.terms(curve)).heights) == 1:
        return []
    degree = plane.degree(curve)
    forms = ClosedForms(degree, plane.array_shape(curve))

    def image(place: Place) -> tuple[tuple[int, ...], Array]:
        reduced = reduction(place)
        if total_degree(reduced) < degree:
            raise Unlucky
        system = forms.matrix(reduced, place.prime)
        solutions = kernel(system[system.any(axis=1)], place.prime)
        if not len(solutions):
            raise _Irreducible
        ends = tuple(int(np.flatnonzero(solution)[-1]) for solution in solutions)
        return ends, forms.numerators(solutions, place.prime)

    def is_closed(g: Flat, h: Flat) -> bool:
        x, y = plane.x, plane.y
        curl = curve * (g.derivative(y) - h.derivative(x))
        return bool(g or h) and curl == g * curve.derivative(y) - h * curve.derivative(x)

    try:
        bases = (
            list(zip(each.polynomials[::2], each.polynomials[1::2]))
            for each in lift(plane, image, sampler)
        )
        return next(basis for basis in bases if all(is_closed(*form) for form in basis))
    except _Irreducible:
        return []


def absolute_degree(curve: Flat, sampler: Sampler) -> int:
    """The degree of the absolutely irreducible factors."""
    return plane_of(curve.parent()).degree(curve) // (len(_closed_forms(curve, sampler)) + 1)


def absolute_factor(curve: Flat, sampler: Sampler) -> AlgebraicPolynomial:
    """One absolutely irreducible factor, monic, over its field of definition. It is canonical."""
    plane, forms = plane_of(curve.parent()), _closed_forms(curve, sampler)
    if not forms:
        return AlgebraicPolynomial(base_extension(plane), monic(plane.terms(curve)))
    axis = int(curve.degree(plane.y) > 0)
    numerators = [plane.primitive(form[axis]) for form in forms]
    for weight in count():  # until the residues tell all components apart
        numerator = sum(each * weight**n for n, each in enumerate(numerators))
        levels = LevelSets(curve, numerator, curve.derivative(plane.ring.gen(axis)))
        residues = levels.values()
        if residues.degree() == len(forms) + 1:
            break
    return levels.tidy_component(residues)[1]
