"""Named vector fields."""

from typing import Any

from ._parsing.arguments import natural_number
from ._vector_field import PlanarVectorField


class VectorFields:
    r"""
    Named examples, reached as ``vector_fields.<tab>``. Sections are those of [BCCW]_.

    EXAMPLES::

        sage: from sage_rfi import vector_fields
        sage: vector_fields.abel()
        Planar vector field x' = 8*x*y - 9*x, y' = 3*y^2 - x - 3*y over Rational Field
    """

    def __repr__(self) -> str:
        names = (name for name in vars(VectorFields) if not name.startswith("_"))
        return f"Named vector fields: {', '.join(sorted(names))}"

    def linear_no_integral(self) -> PlanarVectorField:
        r"""
        Return the linear field of section 6.1, which has no rational first integral.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.linear_no_integral().rational_first_integral() is None
            True
        """
        return PlanarVectorField("-7*x + 22*y - 55", "-94*x + 87*y - 56")

    def degree_two(self) -> PlanarVectorField:
        r"""
        Return the field of section 6.1 with a first integral of degree 2.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.degree_two().rational_first_integral()
            (x^2 + x*y - 2)/(x + y + 1)
        """
        return PlanarVectorField("x + 2", "-x^2 - 2*x*y - y^2 - 2*x - y - 2")

    def two_unlucky_values(self) -> PlanarVectorField:
        r"""
        Return the field of section 4.1 for which the initial values `-1` and `1` are unlucky.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.two_unlucky_values().rational_first_integral().numerator().degree()
            2
        """
        return PlanarVectorField(
            "-4*x^3 + 4*x*y^2 + 6*x^2 - 2*y^2 - 2*x",
            "-4*x^2*y + 4*y^3 + 4*x*y - 2*y",
        )

    def bound_too_small(self) -> PlanarVectorField:
        r"""
        Return the field of section 4.1 whose first integral has degree 2, not 1.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.bound_too_small().rational_first_integral(1) is None
            True
        """
        return PlanarVectorField("x + 1", "-y")

    def unlucky_zero(self) -> PlanarVectorField:
        r"""
        Return the field of section 6.3, for which the initial value 0 is unlucky.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.unlucky_zero().rational_first_integral().numerator().degree()
            4
        """
        return PlanarVectorField(
            "x^6 - x^5 + 2*x^4*y - x^4 + 2*x^3*y - x^2*y^2 + x*y^2 - x^2 - 2*x*y + y^2 + x - "
            "2*y + 1",
            "-x^6 + 2*x^5*y - 3*x^4*y + 4*x^3*y^2 + 3*x^4 - 4*x^3*y + 3*x^2*y^2 - 2*x*y^3 + y^3"
            " - 3*x^2 + 2*x*y - y^2 - y + 1",
        )

    def ferragut_giacomini(self) -> PlanarVectorField:
        r"""
        Return Ferragut and Giacomini's field of section 6.4, with a first integral of degree 4.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.ferragut_giacomini().rational_first_integral().numerator().degree()
            4
        """
        return PlanarVectorField(
            "6*x^4 + 27*x^3 - 9*x^2*y + 42*x^2 - 24*x*y + 4*y^2 + 21*x - 7*y + 4",
            "18*x^4 + 99*x^3 - 39*x^2*y + 2*x*y^2 + 150*x^2 - 80*x*y + 12*y^2 + 71*x - 21*y + 12",
        )

    def ferragut_18(self) -> PlanarVectorField:
        r"""
        Return Ferragut's field of section 6.4, with a first integral of degree 18.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.ferragut_18().rational_first_integral().numerator().degree()
            18
        """
        return PlanarVectorField(
            "-18*x^8*y^8 - 20*x^6*y^9 - 6*x^2*y^12 + 24*x^10*y^3 - 6*x^4*y^9 - 4*y^13 - 3*x^12 "
            "- 7*x^2*y^10",
            "2*x*(-16*x^6*y^9 + 8*x^14 - 18*x^4*y^10 - 2*y^13 + 10*x^8*y^4 - 2*x^2*y^10 - "
            "2*x^10*y - 3*y^11)",
        )

    def hypergeometric(self, n: Any) -> PlanarVectorField:
        r"""
        Return the Riccati field of section 6.5, with a first integral of degree `4n + 1`.

        INPUT:

        - ``n`` -- a positive integer

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.hypergeometric(4).rational_first_integral().numerator().degree()
            17
        """
        m = 4 * natural_number(n, "n") ** 2
        if not m:
            raise ValueError("n must be positive")
        return PlanarVectorField(f"{m}*(x^2 - 1)", f"1 + {m}*(1 - x^2)*y^2 - {m}*x*y")

    def abel(self) -> PlanarVectorField:
        r"""
        Return the Abel equation of section 6.6, with a first integral of degree 12.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.abel().rational_first_integral().numerator().degree()
            12
        """
        return PlanarVectorField("x*(8*y - 9)", "3*y^2 - x - 3*y")

    def three_curves(self) -> PlanarVectorField:
        r"""
        Return the Hamiltonian field of section 7.3, with an invariant line and two conics.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.three_curves().darboux_polynomials(2)
            [x - y + 1, x*y - 1, y^2 - x]
        """
        return PlanarVectorField(
            "-3*x^2*y^2 + 4*x*y^3 + x^3 - 2*x^2*y - 3*x*y^2 + x^2 + 2*x*y - 3*y^2 + x + 2*y",
            "2*x*y^3 - y^4 - 3*x^2*y + 2*x*y^2 + y^3 - 2*x*y - y^2 + 2*x - y + 1",
        )

    def filiptsov(self) -> PlanarVectorField:
        r"""
        Return a quadratic field with an invariant quartic, from the family named after Filiptsov.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.filiptsov().darboux_polynomials(4)[0].degree()
            4
        """
        return PlanarVectorField(
            "-63/5*x^2 + 12*x*y + 33/5*x + 2*y",
            "33/100*x^2 - 19*x*y + 16*y^2 + 33/2*y",
        )

    def lotka_volterra(self) -> PlanarVectorField:
        r"""
        Return the predator-prey system `x' = x(a - by)`, `y' = y(cx - d)`, with four parameters.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.lotka_volterra().first_integral().kind()
            'darbouxian'
        """
        return PlanarVectorField("x*(a - b*y)", "y*(c*x - d)")

    def van_der_pol(self) -> PlanarVectorField:
        r"""
        Return the oscillator `x' = y`, `y' = (1 - x^2) y - x`.

        EXAMPLES::

            sage: from sage_rfi import vector_fields
            sage: vector_fields.van_der_pol().darboux_polynomials(8)
            []
        """
        return PlanarVectorField("y", "(1 - x^2)*y - x")


vector_fields = VectorFields()
