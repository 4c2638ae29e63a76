"""The benchmarks' input: equations y' = B/A as pairs (A, B), and random polynomials."""

from random import Random
from typing import Any

from sage.all import QQ, PolynomialRing

# From E. Kamke, Differentialgleichungen: Lösungsmethoden und Lösungen, by their numbers in SymPy's
# kamke-test-suite. They were taken at even steps from the short rational ones without parameters.
KAMKE = {
    "1.12": ("1", "1 - y^2"),
    "1.20": ("1", "-x^2*y + 2*x + y^2 - y"),
    "1.95": ("x", "-x^2 - y^2"),
    "1.129": ("x + 1", "x*y - y^2"),
    "1.138": ("x^2", "x^2 + x*y + y^2"),
    "1.156": ("x^2 - 1", "-x*y + y^2"),
    "1.167": ("3*x^2", "x^2 + 3*x*y + 7*y^2"),
    "1.177": ("x^3 - x^2", "x^2*y - 2*x*y + y^2"),
    "1.185": ("x^7", "-5*x^3*y^2 - 2*x^2*y^3 - 2*y^3"),
    "1.216": ("-2*x + y + 1", "-x - y"),
    "1.223": ("-x + 2*y", "2*x + y"),
    "1.229": ("-5*x + 12*y - 8", "-2*x + 5*y - 3"),
    "1.243": ("x^2 + 2*x*y - x", "2*x*y + y^2 + y"),
    "1.251": ("x^2*y - 1", "-x*y^2 + 1"),
    "1.257": ("x^5 + x^2*y - x", "-x^4*y + x*y^2 - y"),
    "1.264": ("2*x^4*y + 2*x", "-3*x^3*y^2 + y"),
    "1.277": ("x^4 + y^2", "4*x^3*y"),
    "1.287": ("16*x^2 - 16*x*y - 8*x + 4*y^2 + 4*y + 1", "4*x^2 - 4*x*y + y^2"),
    "1.297": ("10*x^3 + 2*x*y^2", "x^2*y - y^3"),
    "1.303": ("x^3*y^2 - 2*x^2*y + x", "-x^2*y^3 - y"),
    "1.311": ("3*x^3 + 6*x^2*y - 3*x*y^2 + 20*y^3", "-4*x^3 - 9*x^2*y - 6*x*y^2 + y^3"),
    "1.320": ("x^2*y^3 + x*y", "1"),
    "1.434": ("1", "1"),
    "1.729": ("x^2 - x*y^3", "x*y - y^2"),
    "1.748": ("x^2 + x*y^3", "x*y + y^2"),
    "1.760": ("x^5*y^3 + x^5*y + x^4*y", "x^3*y^6 + 3*x^2*y^4 + 3*x*y^2 + 1"),
    "1.773": ("x^2 + x*y - x - y", "x*y + x + y^2"),
    "1.787": ("x^3 + x^2 - x*y - y", "2*x^5 - 2*x^3*y + x^3 - x^2 - x"),
    "1.808": ("2*x^2*y + x^2 - 2*x*y - 2*x", "2*y^2 + 3*y + 1"),
    "1.823": ("x^2 + x*y^4 + x*y^3 + x*y", "x*y + y^2"),
    "1.834": ("x^3 + 6*x^2*y^2 + x^2 + 6*x*y^2", "x^4*y + 3*x*y^3 + 3*y^3"),
    "1.873": ("2*x^2*y^4 + 3*x^2*y^3 + x^2*y^2 + 2*x^2*y + x^2 - 2*x", "2*y + 1"),
    "1.888": ("x^4*y - x^3 + x^2", "x^4*y^3 - 5*x^3*y^2 + 6*x^2*y - 2*x*y - 2*x + 1"),
    "1.975": ("27", "x^6 + 9*x^4*y + 27*x^2*y^2 - 18*x + 27*y^3"),
    "1.983": ("x^2 - 1", "-x^3 + 3*x^2*y + x^2 - 3*x*y^2 + y^3"),
}

# Quadratic fields by the highest degree of an invariant curve.
HIGH_CURVES = {
    "quartic limit cycle": (
        "-63/5*x^2 + 12*x*y + 33/5*x + 2*y",
        "33/100*x^2 - 19*x*y + 16*y^2 + 33/2*y",
        4,
    ),
    "sextic limit cycle": (
        "1029/2*x^2 + 3*x*y - 5537/4*x + y",
        "-813939/4*x^2 + 1995/2*x*y + 6*y^2 + 4379767/8*x - 3955*y",
        6,
    ),
    "Lotka-Volterra": ("11/9*x^2 - 1/2*x*y + x", "20/9*x*y - y^2 + 2*y", 10),
    "two curves": ("x*y + 1", "-17052/32041*x^2 - 322/179*x*y + 3*y^2 + 1", 15),
    "Hermite": ("1", "2*x*y + y^2 + 30", 16),
    "Lotka-Volterra with sqrt(2)": ("x - x^2", "sqrt(2)*x*y - y^2 + 10*y", 10),
    "Hermite, higher": ("1", "y^2 + 2*x*y + 58", 30),
}


def dense_pair(degree: int, random: Random) -> list[Any]:
    """Two dense polynomials with coefficients of up to two digits."""
    ring = PolynomialRing(QQ, "x, y")
    monomials = [(i, j) for i in range(degree + 1) for j in range(degree + 1 - i)]
    return [ring({each: random.randint(-99, 99) for each in monomials}) for _ in range(2)]
