"""A limit on work that is counted, so that it does not depend on the machine or its load."""

from .._runtime.errors import Inconclusive


class Budget:
    """A unit is about one product of two terms."""

    def __init__(self, units: int) -> None:
        self.left = units

    def spend(self, units: int) -> None:
        """Call it before the work, so that a hopeless step is never begun."""
        self.left -= units
        if self.left < 0:
            raise Inconclusive("the limit on work was reached")
