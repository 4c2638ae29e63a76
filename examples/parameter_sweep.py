"""For which values of a parameter is there a rational first integral? Ask a pool of processes."""

from concurrent.futures import ProcessPoolExecutor
from fractions import Fraction

from sage_rfi import PlanarVectorField

DEGREE_BOUND = 30


def study(field):
    """A rational first integral, or else the reason why there is none."""
    integral = field.rational_first_integral(DEGREE_BOUND)
    return integral, field.obstruction(DEGREE_BOUND) if integral is None else None


def main():
    # The origin is a node with eigenvalues 1 and a, and x^2 is a resonant term for a = 2.
    values = [Fraction(n, 2) for n in range(1, 9)]
    fields = [PlanarVectorField("x", f"({a})*y + x^2") for a in values]

    # Fields and results can be pickled, so they travel between processes as they are.
    with ProcessPoolExecutor(max_workers=2) as pool:
        for a, field, (integral, reason) in zip(values, fields, pool.map(study, fields)):
            if integral is None:
                print(f"a = {a}: {reason}")
            else:
                print(f"a = {a}: {integral}; check: {field.is_first_integral(integral)}")


if __name__ == "__main__":  # where workers are not forked, each imports this file
    main()
