"""
One object of each stored kind, over several base fields.

Run as a script, this writes them to tests/samples for the current format and Sage. Files that are
there must never change: they stand for what users have saved.
"""

import pickle
from pathlib import Path

from planting import SQRT2, t
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.qqbar import AA
from sage.version import version

from sage_rfi import (
    Inconclusive,
    InfinitelyManyCurves,
    Obstruction,
    PlanarVectorField,
    vector_fields,
)
from sage_rfi._liouvillian.structure import structure_of
from sage_rfi._rational.p_curvature import nonzero_curvature
from sage_rfi._runtime.sampling import Sampler
from sage_rfi._storage import FORMAT_VERSION

FOLDER = Path(__file__).with_name("samples")


def sample_objects():
    objects = {"inconclusive": Inconclusive("open", 7), "pencil": InfinitelyManyCurves("many", t)}
    relative = SQRT2.extension(t**2 - 3, "u").gen()
    for name, c in (("QQ", 5), ("parameter", "a"), ("relative", relative), ("AA", AA(2).sqrt())):
        if name in ("QQ", "parameter"):
            X, Y = PlanarVectorField("x", f"y^2 + {c}"), PlanarVectorField("1", f"y^2 + {c}*x")
        else:
            x, y = PolynomialRing(c.parent(), "x, y").gens()
            X, Y = PlanarVectorField(x, y**2 + c), PlanarVectorField(x**0, y**2 + c * x)
        objects[f"{name} field"] = X
        objects[f"{name} curves"] = X.darboux_polynomials(1)
        objects[f"{name} singular point"] = X.obstruction()
        system = Y._system
        objects[f"{name} curvature"] = Obstruction(
            system, nonzero_curvature(system.derivation, 100, Sampler(0))
        )
        objects[f"{name} blow-up"] = Y.obstruction()
        objects[f"{name} darbouxian"] = X.first_integral()
        objects[f"{name} riccati"] = Y.first_integral()
    Z = PlanarVectorField("(x^3 - 1)*(x - sqrt(2)*y^2)", "(y^3 - 1)*(y - sqrt(2)*x^2)")
    objects["no pencil"] = Z.obstruction()
    system = PlanarVectorField("1", "y")._system
    objects["transcendence"] = Obstruction(
        system, structure_of(system.derivation, Sampler()).reason
    )
    objects["denominator"] = PlanarVectorField("1", "y/x")
    objects["rational"] = vector_fields.abel().first_integral()
    objects["liouvillian"] = PlanarVectorField("1", "x^2*y + 1").first_integral()
    objects["quadrature"] = objects["liouvillian"]._expression(evaluate=False)
    objects["root_of"] = PlanarVectorField("1", "y^3 + a*y + 1").first_integral().expression()
    pairs = [("x*(1 - x)", "(1/3 + x/5)*y + 1"), ("1", "y^3 + y^2 + 1"), ("1", "(x^4 + x)*y + 1")]
    objects["functions"] = [PlanarVectorField(*e).first_integral().expression() for e in pairs]
    objects["parameter cases"] = PlanarVectorField("y", "-c*y - x*(1 - x)").curve_conditions(3)
    objects["algebraic cases"] = PlanarVectorField("1", "x*y + a^2 - sqrt(2)").curve_conditions(1)
    objects["singular points"] = PlanarVectorField("y", "2 - x^2").singular_points(at_infinity=True)
    family = PlanarVectorField("-y + a*x^2 + b*x*y", "x + c*y^2")
    objects["center cases"] = family.center_conditions()
    return objects


if __name__ == "__main__":
    path = FOLDER / f"format-{FORMAT_VERSION}-sage-{version}.pickle"
    with path.open("xb") as file:
        pickle.dump(sample_objects(), file, protocol=4)
