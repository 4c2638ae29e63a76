"""Paths, arrowheads and markers as a Sage graphics object."""

from typing import Any, NamedTuple

import numpy as np
from sage.misc.latex import latex
from sage.plot.graphics import Graphics
from sage.plot.line import line2d
from sage.plot.primitive import GraphicPrimitive

from .floats import Flow
from .labels import typeset
from .markers import markers
from .singular import Equilibrium
from .streamlines import arrow_positions
from .window import Window

# Okabe and Ito's colours, which colour-blind readers can tell apart, and two more.
_COLOURS = ("#d55e00", "#009e73", "#cc79a7", "#e69f00", "#0072b2", "#56b4e9", "#7b3294", "#8c510a")
_DASHES = ("-", "-.", ":")
_SHORT_LABEL = 26  # characters; three such labels fit on a line
_LEGEND = {
    "markerscale": 1,
    "font_size": 9,
    "handlelength": 2,
    "labelspacing": 0.35,
    "shadow": False,
    "framealpha": 1,
}
_BELOW_THE_FRAME = {
    "loc": "upper center",
    "bbox_to_anchor": (0.5, 0),
    "borderaxespad": 4.5,
    "frameon": False,
}


class Style(NamedTuple):
    """The options of a Sage line."""

    color: str
    thickness: float
    zorder: int
    linestyle: str = "-"


STREAMLINE = Style("#7d8791", 0.65, 1)
LEVEL_CURVE = Style("#2b5d9b", 0.9, 2)
SINGULAR_CURVE = Style("#000000", 1.8, 4, "--")
POLES = Style("#7a1f1f", 1.8, 4, ":")
SEPARATRIX = Style("#1b3a63", 1.25, 2)
ORBIT = Style("#008b8b", 1.5, 3)
CYCLES = {True: Style("#c1121f", 2.2, 4), False: Style("#c1121f", 2.2, 4, "--")}  # by stability
NULLCLINES = Style("#b8860b", 1.2, 2, "-."), Style("#9b4dca", 1.2, 2, "-.")


def curve_style(index: int) -> Style:
    """A look of its own for each of many curves."""
    lap, colour = divmod(index, len(_COLOURS))
    return Style(_COLOURS[colour], 1.9, 3, _DASHES[lap % len(_DASHES)])


class Layer(NamedTuple):
    """Paths with one style and at most one entry in the legend."""

    paths: list[Any]
    style: Style
    label: str | None = None


class Arrowheads(GraphicPrimitive):
    """Heads without shafts, whose size on paper is fixed. Their bounding box is the window."""

    def __init__(self, window: Window, positions: Any, directions: Any, style: Style) -> None:
        super().__init__({})
        self.ranges, self.style = (*window.xrange, *window.yrange), style
        self.points = window.coordinates(positions)
        self.vectors = directions.real * window.units[0], directions.imag * window.units[1]

    def _repr_(self) -> str:
        return f"{len(self.points[0])} arrowheads"

    def get_minmax_data(self) -> dict[str, float]:
        """The window."""
        return dict(zip(("xmin", "xmax", "ymin", "ymax"), self.ranges))

    def _render_on_subplot(self, subplot: Any) -> None:
        if not len(self.points[0]):
            return
        length = 0.06 + 0.035 * self.style.thickness  # inches
        subplot.quiver(
            *self.points,
            *self.vectors,
            angles="xy",
            pivot="mid",
            units="inches",
            scale_units="inches",
            scale=np.hypot(*self.vectors) / length,
            width=length / 10,
            headlength=10,
            headaxislength=8,
            headwidth=7,
            color=self.style.color,
            zorder=self.style.zorder,
        )


def read_options(options: dict[str, Any]) -> tuple[dict[str, Any], dict[str, Any]]:
    """Sage's options for showing a picture, and those for its legend."""
    shown, legend = dict(options), dict(options.get("legend_options", {}))
    shown.pop("legend_options", None)
    for name in options.keys() - Graphics.SHOW_OPTIONS.keys():
        short = name.removeprefix("legend_")
        if short == name or short not in Graphics.LEGEND_OPTIONS:
            raise TypeError(
                f"unknown option {name!r}; besides curves, first_integral, levels, "
                f"singular_points, separatrices, limit_cycles, nullclines, orbits, streamlines and "
                f"density, there are those of Sage's show, such as figsize, title and legend_loc"
            )
        legend[short] = shown.pop(name)
    return shown, legend


def draw(
    window: Window,
    flow: Flow,
    layers: list[Layer],
    equilibria: list[Equilibrium],
    variables: tuple[Any, Any],
    options: tuple[dict[str, Any], dict[str, Any]],
) -> Any:
    """The picture. Earlier layers have the first choice of places for their arrowheads."""
    picture, (shown, legend) = Graphics(), options
    taken = [window.position(each.point) for each in equilibria]
    # The arrowheads of a layer also give the picture its bounds, so one layer is always kept.
    layers = [layer for layer in layers if layer.paths] or [Layer([], STREAMLINE)]
    still = (SINGULAR_CURVE, POLES, *NULLCLINES)
    moving = [[] if layer.style in still else layer.paths for layer in layers]
    for group in (groups := markers(equilibria)):
        picture.add_primitive(group)
    for (paths, style, label), heads in zip(layers, arrow_positions(flow, window, moving, taken)):
        for n, path in enumerate(paths):
            vertices = np.transpose(window.coordinates(path)).tolist()
            line = line2d(vertices, legend_label=None if n else label, **style._asdict())
            picture.add_primitive(line[0])
        positions = np.array(heads, dtype=complex)
        picture.add_primitive(Arrowheads(window, positions, flow(positions), style))
    labels = [layer.label for layer in layers if layer.label]
    columns = 3 if max(map(len, labels), default=0) <= _SHORT_LABEL else 1
    if rows := -(-(len(labels) + len(groups)) // columns):
        picture.legend(True)
        place = {} if "loc" in legend else _BELOW_THE_FRAME | {"ncol": columns}
        picture.set_legend_options(**(_LEGEND | place | legend))
    defaults = {
        "frame": True,
        "axes": False,
        "axes_pad": 0,
        "axes_labels": [typeset(str(latex(each)), str(each)) for each in variables],
        "axes_labels_size": 1.3,
        "figsize": (6.4, 5.4 + 0.2 * rows),
    }
    picture._set_extra_kwds(defaults | shown)
    picture.set_aspect_ratio(window.aspect_ratio)
    return picture
