"""The two exceptions that are answers rather than faults."""

import copyreg
from collections.abc import Iterable
from typing import Any

from sage.misc.persist import dumps, loads

from .isolation import isolated


class Inconclusive(Exception):
    r"""
    The question could not be decided. The message says what was proved and what to try.

    The attribute ``proved_degree`` is a degree up to which there is provably no rational
    first integral; it is 0 if nothing of the kind was proved.

    After a search for conditions on parameters, ``cases`` lists the
    :class:`~sage_rfi.ParameterCase` objects that were found. Those of
    :meth:`~sage_rfi.PlanarVectorField.curve_conditions` are its complete answer for the bound
    ``complete_degree``. Otherwise these attributes are an empty list and 0.

    EXAMPLES::

        sage: from sage_rfi import Inconclusive, PlanarVectorField
        sage: X = PlanarVectorField("x - x^2", "10*x^2/3 + 14*x*y/3 + y^2 + 5*y/7")
        sage: try:
        ....:     X.rational_first_integral()
        ....: except Inconclusive as doubt:
        ....:     print(doubt.proved_degree)
        20010
    """

    __module__ = "sage_rfi"  # pickles must name the public path

    def __init__(
        self,
        message: str = "",
        proved_degree: int = 0,
        *,
        cases: Iterable[Any] = (),
        complete_degree: int = 0,
    ) -> None:
        super().__init__(message)
        self.proved_degree = proved_degree
        # Each case seals itself when it is pickled, so a pool's thread can unpickle the list.
        self.cases, self.complete_degree = list(cases), complete_degree


class InfinitelyManyCurves(Exception):
    r"""
    A rational first integral lies within the bound, so all its level curves are invariant.

    The attribute ``first_integral`` holds it.

    EXAMPLES::

        sage: from sage_rfi import InfinitelyManyCurves, PlanarVectorField
        sage: try:
        ....:     PlanarVectorField("-y", "x").darboux_polynomials(2)
        ....: except InfinitelyManyCurves as pencil:
        ....:     print(pencil.first_integral)
        x^2 + y^2
    """

    __module__ = "sage_rfi"

    def __init__(self, message: str = "", first_integral: Any = None) -> None:
        super().__init__(message)
        self.first_integral = first_integral

    def __reduce__(self) -> tuple[Any, ...]:
        # As bytes, since a process pool unpickles in a thread in which PARI would crash.
        state = dict(vars(self))
        if "first_integral" in state:
            state["_sealed"] = dumps(state.pop("first_integral"), compress=False)
        return copyreg.__newobj__, (type(self), *self.args), state  # type: ignore[attr-defined]

    def __getattr__(self, name: str) -> Any:
        if name == "first_integral" and "_sealed" in vars(self):
            with isolated():
                self.first_integral = loads(self._sealed, compress=False)
        return object.__getattribute__(self, name)
