"""Find an algebraic limit cycle. Usage: python limit_cycle.py [picture.png]"""

import sys

from sage_rfi import vector_fields

X = vector_fields.filiptsov()
print(X)

(quartic,) = X.darboux_polynomials(8)
print(f"The search for invariant curves up to degree 8 finds {quartic} = 0.")
print(f"Its cofactor is {quartic.cofactor()}.")

# An oval of an invariant curve is a periodic orbit if no singular point lies on it. This one is
# moreover isolated among the periodic orbits: it is Filiptsov's limit cycle.
if len(sys.argv) > 1:
    X.plot(curves=[quartic]).save(sys.argv[1])
    print(f"Its oval, a limit cycle, is drawn in {sys.argv[1]}.")
