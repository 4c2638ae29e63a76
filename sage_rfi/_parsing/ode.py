"""Read a vector field from one equation of first or second order, or from a system of two."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from .._exact.embeddings import named_constants
from . import tree
from .differentials import differentials_in, read_differential_form
from .doubts import collecting_doubts, doubt, doubt_parameter
from .equations import Equations, differences, names_in, read_equations, wrong_count
from .field import Field, field_from, rings_for
from .linear import field_of_equation, field_of_system, linear_form
from .names import glued_factors, suspected_factors
from .tree import Node
from .variables import Pair, given_variables, x_first


@collecting_doubts()
def read_ode(equation: Any, variables: Any = None) -> Field:
    """Read A y' = B, M dx + N dy = 0, the system x' = A, y' = B, or x'' = f(x, x')."""
    given = None if variables is None else given_variables(variables)
    equations = read_equations(equation, given or ())
    names = [names_in(sides) for sides in equations.sides]
    present = set().union(*names)
    is_alone = len(names) == 1 and not any(name.endswith("'") for name in present)
    if is_alone and (pair := differentials_in(equations.sides[0], given)):
        _arguments(equations, pair[1:])
        return read_differential_form(equations.sides[0], pair, _agreed(given, pair))
    typed = names_in(side for sides in equations.sides for side in sides if isinstance(side, str))
    unknowns = _unknowns(names)
    arguments = _arguments(equations, unknowns)
    if any(name.endswith("''") for name in present):
        _check_autonomous(unknowns, arguments, present, typed)
        return _second_order(equations, unknowns[0], arguments, given)
    if len(unknowns) == 1:
        time = min(arguments, default=None)
        pair = (time or _independent(unknowns[0], present, given, equations.dots), unknowns[0])
    else:
        _check_autonomous(unknowns, arguments, present, typed)
        pair = x_first(unknowns)
    return _first_order(equations, _agreed(given, pair), unknowns)


def _agreed(given: Pair | None, pair: Pair) -> Pair:
    if given and set(given) != set(pair):
        raise ValueError(f"variables must be {pair[0]} and {pair[1]}, as in the equation")
    return given or pair


def _unknowns(names: Sequence[set[str]]) -> list[str]:
    """Return the differentiated names, in the order of the equations."""
    derivatives = [sorted(name for name in present if name.endswith("'")) for present in names]
    if not any(derivatives):
        raise ValueError("the equation has no derivative, such as y', dy/dx or diff(y(x), x)")
    if not all(derivatives):
        raise ValueError(
            "one of the equations has no derivative: an initial condition goes to "
            "solve(ics=(x0, y0)), and the value of a parameter to subs"
        )
    if len(names) > 2:
        raise wrong_count(len(names))
    primed = [name for each in derivatives for name in each]
    if any(name.endswith("'''") for name in primed):
        raise ValueError("the equation is of third order or higher, so it is no field in the plane")
    if len(names) == 2 and any(name.endswith("''") for name in primed):
        raise ValueError("a system with an equation of second order is no field in the plane")
    unknowns = list(dict.fromkeys(name.rstrip("'") for name in primed))
    if len(unknowns) != len(names):
        raise ValueError(
            f"{len(names)} equation(s) need as many unknown functions, "
            f"but the derivatives are those of {', '.join(unknowns)}"
        )
    return unknowns


def _arguments(equations: Equations, unknowns: Sequence[str]) -> set[str]:
    """Return the independent variable, if the equations name it."""
    arguments = set(equations.arguments)
    ready = (side for sides in equations.sides for side in sides if isinstance(side, Node))
    for symbol in tree.symbols_of(ready):
        if symbol.argument and symbol.name.rstrip("'") not in unknowns:
            raise tree.unsupported(f"the arbitrary function {symbol.name}({symbol.argument})")
        arguments.update(filter(None, [symbol.argument]))
    if len(arguments) > 1 or not arguments.isdisjoint(unknowns):
        raise ValueError(
            f"there must be one independent variable besides {' and '.join(unknowns)}, "
            f"not {', '.join(sorted(arguments))}"
        )
    return arguments


def _occurs(letter: str, names: Collection[str], unknowns: Sequence[str]) -> bool:
    """Whether ``letter`` is one of the ``names``, or looks like a factor of one."""
    others = (name for name in names if name.rstrip("'") not in unknowns)
    return any(letter in glued_factors(name, (letter, *unknowns)) for name in others)


def _hiding(
    time: str, names: Collection[str], unknowns: Sequence[str]
) -> Iterator[tuple[str, str]]:
    """Yield the names such as kt and t2 that may depend on the time, each with that reading."""
    company = {name.rstrip("'") for name in names}
    for name in sorted(company - {time, *unknowns}):
        factors = glued_factors(name, (time, *unknowns))
        if len(factors) == 1:
            factors = suspected_factors(name, (time, *unknowns), company)
        if factors[-1].partition("^")[0] == time:
            yield name, "*".join(factors)


def _independent(unknown: str, names: Collection[str], given: Pair | None, dots: set[str]) -> str:
    """Return the independent variable of an equation that does not name it."""
    if given and unknown in given:
        return given[1 - given.index(unknown)]
    candidates = [name for name in ("tx" if dots else "xt") if name != unknown]
    if "LaTeX" in dots:
        del candidates[1:]
    found = [name for name in candidates if _occurs(name, names, [unknown])]
    time = found[0] if found else candidates[-1 if dots else 0]
    if dots and time == "x" and unknown != "t":
        doubt(
            f"the dot is read as a derivative by x; write {unknown}' for that, or pass "
            f"variables='t, {unknown}' for the time"
        )
    if time != "x" or not found:
        for other in sorted({"x", "t"} - {time, unknown}):
            for name, product in _hiding(other, names, [unknown]):
                doubt_parameter(name, f"write {product} if it depends on {other}")
    if found:
        return time
    for other in ["x", "y", "z", "X", *(["theta", "θ"] if unknown == "r" else [])]:
        if other != unknown and (other in names or other == "y" and _occurs("y", names, [unknown])):
            advice = (
                f"add an equation for {other}', or pass variables='{other}, {unknown}' or "
                f"variables='{time}, {unknown}'"
            )
            if {other, unknown} == {"x", "y"}:
                raise ValueError(
                    f"cannot tell what {other} is in an equation for {unknown}': {advice}"
                )
            doubt(f"'{other}' is read as a parameter, and {time} as the variable; {advice}")
    return time


def _check_autonomous(
    unknowns: Sequence[str], arguments: set[str], names: set[str], typed: set[str]
) -> None:
    kind = "a system" if len(unknowns) == 2 else "an equation of second order"
    # Primes do not say what the time is called, so neither t nor x may pass for a parameter.
    for time in sorted((arguments or {"t", "x"}) - set(unknowns)):
        if time in names:
            raise ValueError(
                f"{kind} is not autonomous if it depends on {time}"
                + ("" if arguments else " (rename it if it is a parameter)")
            )
        for name, product in _hiding(time, typed, unknowns):
            problem = f"{product} is not supported, as {kind} must be autonomous"
            if len(unknowns) == 1:
                raise ValueError(f"'{name}' is ambiguous: {problem}; write {name}_ for a parameter")
            doubt_parameter(name, problem)


def _first_order(equations: Equations, variables: Pair, unknowns: Sequence[str]) -> Field:
    derivatives = [f"{name}'" for name in variables if name in unknowns]
    trees = differences(equations.sides, variables, derivatives, derivatives)
    ring, flat = rings_for(trees, names_in(trees), variables, derivatives=derivatives)
    forms = [linear_form(node, derivatives, flat) for node in trees]
    if len(forms) == 1:
        return field_of_equation(forms[0], unknowns[0], ring, flat)
    return field_of_system(forms[0], forms[1], ring, flat)


def _second_order(equations: Equations, x: str, arguments: set[str], given: Pair | None) -> Field:
    """Return the field x' = v, v' = x''."""
    speed, acceleration = f"{x}'", f"{x}''"
    (node,) = differences(equations.sides, [x], [speed, acceleration], [acceleration])
    names = names_in([node]) - {speed}
    if x == "x" and "y" in names and not (given or arguments):
        raise ValueError(
            "cannot tell what y is in an equation for x'': if it is a parameter, pass "
            "variables='x, v'"
        )
    numbers = (leaf.value for leaf in tree.leaves([node]) if isinstance(leaf, tree.Number))
    generators = [named_constants(home) for home in {each.parent() for each in numbers}]
    velocity = _velocity(x, {x, *names, *arguments}.union(*generators), given)
    ring, flat = rings_for([node], names, (x, velocity), derivatives=[acceleration])
    flat.symbols[speed] = flat.symbols[velocity]
    form = linear_form(node, [acceleration], flat)
    quotients = [(flat.symbols[velocity], flat.one), (-form.rest, form.slopes[0])]
    return field_from(*flat.clear_denominators(quotients), ring, flat)


def _velocity(x: str, taken: Collection[str], given: Pair | None) -> str:
    if given:
        if given[0] != x or given[1] in taken:
            raise ValueError(f"variables must be {x} and then a new name for {x}', as in '{x}, p'")
        return given[1]
    name = "v" if "v" not in taken else f"{x}_dot"
    while name in taken:
        name += "_"
    return name
