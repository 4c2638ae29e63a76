"""
Symbolic functions that bind a dummy variable.

The body is kept in the function, and its free variables are the arguments. So the dummy is no
variable of the expression: substitutions cannot reach it, and plots do not ask for its value.
"""

from collections.abc import Sequence
from hashlib import sha256
from typing import Any, ClassVar

from sage.symbolic.function import BuiltinFunction
from sage.symbolic.ring import SR

from .._exact.plane import fresh_name
from .._runtime.types import Symbolic
from .numerical import Context, Number, Values, evaluated_for_sage

# Sage registers each function for good, and one name must mean one object.
_FUNCTIONS: dict[str, "Binding"] = {}


def _slots(count: int) -> list[Symbolic]:
    return [SR.symbol(f"_p{n}") for n in range(count)]


def restored(cls: type["Binding"], bodies: tuple[Symbolic, ...]) -> Any:
    """The one function with these bodies. Stored expressions name this."""
    name = f"{cls.KIND}_{sha256(str(bodies).encode()).hexdigest()[:24]}"
    if name not in _FUNCTIONS:
        _FUNCTIONS[name] = cls(name, bodies)
    return _FUNCTIONS[name]


class Binding(BuiltinFunction):
    """The first arguments fill the slots of the bodies; a subclass may take more."""

    KIND: ClassVar[str]
    DUMMIES: ClassVar[tuple[Symbolic, ...]]

    def __init__(self, name: str, bodies: tuple[Symbolic, ...]) -> None:
        self.bodies = bodies
        super().__init__(name, nargs=0)

    @classmethod
    def bind(cls, bodies: Sequence[Symbolic], *others: Symbolic) -> Symbolic:
        """The expression for bodies in the dummies of the class."""
        names = {str(v) for each in bodies for v in each.variables()} - set(map(str, cls.DUMMIES))
        free = [SR.symbol(name) for name in sorted(names)]
        slots = dict(zip(free, _slots(len(free))))
        function = restored(cls, tuple(each.subs(slots) for each in bodies))
        return function(*([*free, *others] or [SR.zero()]))

    def __reduce__(self) -> tuple[Any, ...]:
        return restored, (type(self), self.bodies)

    def filled(self, arguments: Sequence[Symbolic], dummies: Sequence[Symbolic]) -> list[Symbolic]:
        """The bodies in these arguments and dummies."""
        change = dict(zip((*self.DUMMIES, *_slots(len(arguments))), (*dummies, *arguments)))
        return [
            each.subs({key: SR(value) for key, value in change.items()}) for each in self.bodies
        ]

    def plain_dummies(self, arguments: Sequence[Symbolic]) -> list[Symbolic]:
        """Symbols for display, which occur nowhere else."""
        taken = [str(v) for each in arguments for v in SR(each).variables()]
        return [SR.symbol(fresh_name(str(each)[1:], taken)) for each in self.DUMMIES]

    def slot_derivatives(self, index: int) -> list[Symbolic]:
        """Those of the bodies."""
        return [each.derivative(_slots(index + 1)[-1]) for each in self.bodies]

    @staticmethod
    def slot_values(arguments: Sequence[Number]) -> Values:
        """The numbers by the names of the slots."""
        return {f"_p{n}": each for n, each in enumerate(arguments)}

    def numerical_value(self, context: Context, *arguments: Number) -> Number:
        """The value in one of mpmath's contexts."""
        raise NotImplementedError

    def _eval_(self, *_arguments: Symbolic) -> Symbolic:
        return None

    def _evalf_(self, *arguments: Symbolic, parent: Any = None, **_options: Any) -> Any:
        return evaluated_for_sage(self.numerical_value, arguments, parent)
