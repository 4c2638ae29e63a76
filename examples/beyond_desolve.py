"""Solve an Abel equation on which Sage's desolve gives up."""

from sage_rfi import PlanarVectorField

# isort: split
# Outside a Sage session these imports come second, since sage_rfi is what starts Sage.
from sage.symbolic.function_factory import function
from sage.symbolic.ring import SR

x = SR.var("x")
y = function("y")(x)
equation = x * (8 * y - 9) * y.diff(x) == 3 * y**2 - 3 * y - x
print(equation)

for contrib_ode in (False, True):
    try:
        from sage.calculus.desolvers import desolve

        answer = desolve(equation, y, contrib_ode=contrib_ode)
    except NotImplementedError:
        answer = "no solution found"
    except (ImportError, OSError, RuntimeError, TypeError) as problem:  # Maxima is optional
        answer = f"could not be run ({problem})"
    print(f"desolve with contrib_ode={contrib_ode}: {answer}")

# The solutions are the level curves of a first integral.
X = PlanarVectorField.from_ode(equation)
F = X.simplify_first_integral(X.rational_first_integral())
print(f"sage_rfi: {F} = constant")
print(f"Checked exactly: {X.is_first_integral(F)}")
