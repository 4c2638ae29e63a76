"""A short tour of sage_rfi, with timings."""

from contextlib import contextmanager
from time import perf_counter

from sage_rfi import PlanarVectorField, vector_fields


@contextmanager
def stop(title, field):
    print(f"{title}\n  {field}")
    start = perf_counter()
    yield field
    print(f"  [{perf_counter() - start:.2f} s]\n")


with stop("The logistic equation", PlanarVectorField.from_ode("y' = y*(1 - y)")) as X:
    print(f"  {X.solve()}, and through (0, 1/2): {X.solve(ics=(0, 0.5))}")

with stop("An Abel equation with a rational first integral", vector_fields.abel()) as X:
    F = X.rational_first_integral()
    print(f"  degree {F.numerator().degree()}, in compact form: {X.simplify_first_integral(F)}")

# No degree bound is needed: the cost follows the true degree.
with stop("A hypergeometric Riccati equation", vector_fields.hypergeometric(10)) as X:
    F = X.rational_first_integral()
    print(f"  first integral of degree {F.numerator().degree()}; check: {X.is_first_integral(F)}")

with stop("The invariant curves of every degree", vector_fields.filiptsov()) as X:
    for curve in X.darboux_polynomials():
        print(f"  {curve} = 0, with cofactor {curve.cofactor()}")

# Symbols other than x and y are parameters.
with stop("Lotka-Volterra", PlanarVectorField("x*(a - b*y)", "y*(c*x - d)")) as X:
    print(f"  {X.first_integral()}")
    print(f"  integrating factor {X.integrating_factor()}")

# A negative answer comes with a reason that can be checked.
with stop("Van der Pol's oscillator", vector_fields.van_der_pol()) as X:
    reason = X.obstruction()
    print(f"  {reason}\n  check: {reason.verify()}")
