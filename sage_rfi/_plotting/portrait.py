"""From the user's request to the layers of a phase portrait."""

from typing import Any

import numpy as np

from .._bridge.system import GivenField, System
from .contours import Contours
from .curves import Curve, requested_curves
from .drawing import LEVEL_CURVE, SINGULAR_CURVE, STREAMLINE, Layer, curve_style, draw, read_options
from .floats import Flow, is_real
from .levels import read_levels, requested_integral
from .singular import centres_and_foci, isolated_singular_points, singular_curve
from .streamlines import evenly_spaced, whole_and_uncrowded
from .window import Point, Range, Window, finite_number, ranges_around, read_range

_SPACING = 0.042  # between streamlines at density 1, as a share of the longer side
_DENSITIES = (0.1, 5)
_DEFAULT_LEVELS = 16
_LEVEL_GAP = 0.4  # divided by the number of levels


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
    system: System, points: list[Point], curves: list[Curve], given: list[Range | None]
) -> tuple[Range, Range]:
    def is_wanted(point: Point) -> bool:
        return all(not ends or ends[0] <= value <= ends[1] for value, ends in zip(point, given))

    centres = centres_and_foci(system, list(filter(is_wanted, points)))

    def around(landmarks: list[Point]) -> tuple[Range, Range]:
        xrange, yrange = ranges_around(list(filter(is_wanted, landmarks)), centres)
        return given[0] or xrange, given[1] or yrange

    landmarks = points + [point for curve in curves for point in curve.turning_points()]
    window = Window(*around(landmarks))
    missed = [point for curve in curves for point in curve.nearest_crossings(window)]
    return around((landmarks or [(0.0, 0.0)]) + missed if missed else landmarks)


def phase_portrait(
    given: GivenField,
    xrange: Any = None,
    yrange: Any = None,
    *,
    curves: Any = None,
    first_integral: Any = None,
    levels: Any = _DEFAULT_LEVELS,
    singular_points: bool = True,
    streamlines: bool = True,
    density: Any = 1,
    **options: Any,
) -> Any:
    """The picture that :meth:`PlanarVectorField.plot` describes."""
    system = given.system
    variables = system.frame.variables
    x, y = read_range(xrange, variables[0], "xrange"), read_range(yrange, variables[1], "yrange")
    show_options, levels = read_options(options), read_levels(levels)
    if not _DENSITIES[0] <= (density := finite_number(density, "density")) <= _DENSITIES[1]:
        raise ValueError(f"density must lie between {_DENSITIES[0]} and {_DENSITIES[1]}")
    _check_real(given)
    integral = requested_integral(system, first_integral, levels)
    wanted, standstill = requested_curves(system, curves), singular_curve(system)

    with np.errstate(all="ignore"):  # poles and overflows are expected, and filtered out
        if x and y:
            points = isolated_singular_points(given, Window(x, y)) if singular_points else []
        else:
            points = isolated_singular_points(given, None)
            x, y = _chosen_ranges(system, points, [standstill, *wanted], [x, y])
        window = Window(x, y, options.get("aspect_ratio"))
        contours, flow = (
            Contours(window),
            Flow(system.frame, system.flat, given.denominator, window),
        )
        layers: list[Layer] = []
        for curve in wanted:
            if paths := curve.paths(contours):
                layers.append(Layer(paths, curve_style(len(layers)), curve.label))
        if singular_points and (paths := standstill.paths(contours)):
            layers.append(Layer(paths, SINGULAR_CURVE, standstill.label))
        if integral:
            paths = integral.paths(levels, contours, flow)
            if isinstance(levels, int):  # the values are our choice, so only the look matters
                gap = _LEVEL_GAP / max(levels, _DEFAULT_LEVELS)
                paths = whole_and_uncrowded(flow, window, paths, gap)
            layers.append(Layer(paths, LEVEL_CURVE))
        # Orbits cross singular curves, and arbitrary ones, so only other orbits take up room.
        orbits = [
            path
            for layer in layers
            for path in layer.paths
            if np.median(abs(flow.alignment(path))) > 0.999
        ]
        paths = evenly_spaced(flow, window, _SPACING / density, orbits) if streamlines else []
        layers.append(Layer(paths, STREAMLINE))
        points = [p for p in points if singular_points and window.contains(window.position(p))]
        return draw(window, flow, layers, points, variables, show_options)
