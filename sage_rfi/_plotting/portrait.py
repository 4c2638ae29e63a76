"""From the user's request to the layers of a phase portrait."""

import warnings
from typing import Any, NamedTuple

import numpy as np
from sage.misc.latex import latex

from .._bridge.system import GivenField, System
from . import drawing
from .contours import Contours
from .curves import Curve, requested_curves
from .cycles import Cycle, limit_cycles
from .drawing import Layer
from .floats import Flow, is_real
from .labels import typeset
from .levels import read_levels, requested_integral
from .orbits import Integrator, orbit_through, read_points, separatrices, visible
from .singular import Equilibrium, isolated_equilibria, pole_curve, singular_curve
from .streamlines import evenly_spaced, uncovered, whole_and_uncrowded
from .window import Point, Range, Window, finite_number, ranges_around, read_range

_SPACING = 0.042  # between streamlines at density 1, as a share of the longer side
_DENSITIES = (0.1, 5)
_DEFAULT_LEVELS = 16
_LEVEL_GAP = 0.4  # divided by the number of levels


class Shown(NamedTuple):
    """The parts of a portrait that can be switched on and off."""

    singular_points: bool
    separatrices: bool
    limit_cycles: bool
    nullclines: bool
    streamlines: bool


def _check_real(given: GivenField) -> None:
    system = given.system
    if parameters := system.plane.parameters:
        names = ", ".join(map(str, parameters))
        raise ValueError(
            f"a field with parameters cannot be drawn; substitute values for {names}, "
            f"as in X.subs({parameters[0]}=2)"
        )
    if not all(is_real(system.frame, each) for each in (*system.flat, given.denominator)):
        raise ValueError("only a field with real coefficients can be drawn")


def _chosen_ranges(
    given: tuple[Range | None, Range | None],
    equilibria: list[Equilibrium],
    starts: list[Point],
    curves: list[Curve],
    cycles: list[Cycle],
) -> tuple[Range, Range]:
    if given[0] and given[1]:
        return given[0], given[1]

    def is_wanted(point: Point) -> bool:
        return all(not ends or ends[0] <= value <= ends[1] for value, ends in zip(point, given))

    def needs_room(point: Point) -> bool:
        return is_wanted(point) and not any(cycle.spans(point) for cycle in cycles)

    centres = [each.point for each in equilibria if each.rotates and needs_room(each.point)]
    points = [each.point for each in equilibria] + starts
    points += [point for cycle in cycles for point in zip(*cycle.points)]

    def around(landmarks: list[Point]) -> tuple[Range, Range]:
        xrange, yrange = ranges_around(list(filter(is_wanted, landmarks)), centres)
        return given[0] or xrange, given[1] or yrange

    landmarks = points + [point for curve in curves for point in curve.turning_points()]
    window = Window(*around(landmarks))
    missed = [point for curve in curves for point in curve.nearest_crossings(window)]
    return around((landmarks or [(0.0, 0.0)]) + missed if missed else landmarks)


def _nullclines(system: System, contours: Contours) -> list[Layer]:
    layers, common = [], system.derivation.common_factor
    for variable, component, style in zip(system.frame.variables, system.flat, drawing.NULLCLINES):
        label = typeset(rf"\dot{{{latex(variable)}}} = 0", f"{variable}' = 0")
        layers.append(Layer(Curve(system.frame, component // common).paths(contours), style, label))
    return layers


def _cycle_layers(window: Window, cycles: list[Cycle]) -> list[Layer]:
    layers = []
    for is_stable, style in drawing.CYCLES.items():
        paths = [window.path(each.points) for each in cycles if each.is_stable == is_stable]
        label = f"{'stable' if is_stable else 'unstable'} limit cycle"
        layers.append(Layer(visible(window, paths), style, label))
    return layers


def _orbits_in(flow: Flow, layers: list[Layer]) -> list[Any]:
    """Orbits cross other curves, so only these take up room."""
    paths = (path for layer in layers for path in layer.paths)
    return [path for path in paths if np.median(abs(flow.alignment(path))) > 0.999]


def phase_portrait(
    given: GivenField,
    xrange: Any,
    yrange: Any,
    *,
    curves: Any,
    first_integral: Any,
    levels: Any,
    orbits: Any,
    density: Any,
    shown: Shown,
    options: dict[str, Any],
) -> Any:
    """The picture that :meth:`PlanarVectorField.plot` describes."""
    system = given.system
    variables = system.frame.variables
    x, y = read_range(xrange, variables[0], "xrange"), read_range(yrange, variables[1], "yrange")
    show_options, levels = drawing.read_options(options), read_levels(levels)
    starts, aspect_ratio = read_points(orbits), options.get("aspect_ratio")
    if not _DENSITIES[0] <= (density := finite_number(density, "density")) <= _DENSITIES[1]:
        raise ValueError(f"density must lie between {_DENSITIES[0]} and {_DENSITIES[1]}")
    _check_real(given)
    integral = requested_integral(system, first_integral, levels)
    wanted, standstill = requested_curves(system, curves), singular_curve(system)

    # Poles and overflows are expected, and filtered out; so is an orbit that SciPy gives up.
    with np.errstate(all="ignore"), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "lsoda")
        equilibria = isolated_equilibria(given, Window(x, y) if x and y else None)
        landmarks = (x, y), equilibria, starts, [standstill, *wanted]
        window, cycles = Window(*_chosen_ranges(*landmarks, []), aspect_ratio), []
        if shown.limit_cycles:
            cycles = limit_cycles(Flow(given, window), window, equilibria)
        if cycles:
            window = Window(*_chosen_ranges(*landmarks, cycles), aspect_ratio)
        contours, flow = Contours(window), Flow(given, window)
        integrator = Integrator(flow, window, equilibria)

        layers: list[Layer] = []
        for curve in wanted:
            if paths := curve.paths(contours):
                layers.append(Layer(paths, drawing.curve_style(len(layers)), curve.label))
        found = _cycle_layers(window, cycles)
        if shown.separatrices:
            found.append(
                Layer(separatrices(integrator, equilibria), drawing.SEPARATRIX, "separatrix")
            )
        exact = _orbits_in(flow, layers)  # an exact curve is not drawn over by its numerical copy
        layers += [each._replace(paths=uncovered(each.paths, exact)) for each in found]
        paths = [piece for start in starts for piece in orbit_through(integrator, start)]
        layers.append(Layer(paths, drawing.ORBIT))
        if integral:
            paths = integral.paths(levels, contours, flow)
            if isinstance(levels, int):  # the values are our choice, so only the look matters
                gap = _LEVEL_GAP / max(levels, _DEFAULT_LEVELS)
                paths = whole_and_uncrowded(flow, window, paths, gap)
            layers.append(Layer(paths, drawing.LEVEL_CURVE))
        if shown.streamlines:
            paths = evenly_spaced(flow, window, _SPACING / density, _orbits_in(flow, layers))
            layers.append(Layer(paths, drawing.STREAMLINE))
        if shown.nullclines:
            layers += _nullclines(system, contours)
        if shown.singular_points:
            layers.append(
                Layer(standstill.paths(contours), drawing.SINGULAR_CURVE, standstill.label)
            )
        poles = pole_curve(given)
        layers.append(Layer(poles.paths(contours), drawing.POLES, poles.label))
        inside = [each for each in equilibria if window.contains(window.position(each.point))]
        marked = inside if shown.singular_points else []
        return drawing.draw(window, flow, layers, marked, variables, show_options)
