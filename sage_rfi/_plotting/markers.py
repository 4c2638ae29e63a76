"""A mark for each kind of equilibrium: full if it attracts, and empty if it repels."""

from typing import Any

from sage.plot.point import Point as SagePoint

from .._local import kinds
from .singular import UNCLASSIFIED, Equilibrium

_GREY = "#9aa3ab"
_LOOKS = {  # the shape, its colour, and its area
    kinds.NODES[-1]: ("s", "black", 42),
    kinds.NODES[1]: ("s", "white", 42),
    kinds.FOCI[-1]: ("o", "black", 52),
    kinds.FOCI[1]: ("o", "white", 52),
    kinds.CENTER: ("D", _GREY, 36),
    kinds.CENTER_OR_FOCUS: ("o", _GREY, 52),
    kinds.SADDLE: ("X", _GREY, 70),
    kinds.SADDLE_NODE: ("^", _GREY, 60),
    kinds.DEGENERATE: ("*", _GREY, 110),
    UNCLASSIFIED: ("p", _GREY, 56),
}


class Markers(SagePoint):
    """Points that stay whole on the frame."""

    def _render_on_subplot(self, subplot: Any) -> None:
        options = self.options()
        subplot.scatter(
            self.xdata,
            self.ydata,
            s=options["size"],
            marker=options["marker"],
            color=options["rgbcolor"],
            edgecolors="black",
            linewidths=1,
            zorder=options["zorder"],
            label=options["legend_label"],
            clip_on=False,
        )


def markers(equilibria: list[Equilibrium]) -> list[Markers]:
    """One group, with an entry in the legend, for each kind that occurs."""
    groups = []
    for kind, (marker, colour, size) in _LOOKS.items():
        if points := [each.point for each in equilibria if each.kind == kind]:
            look = {"marker": marker, "rgbcolor": colour, "size": size, "zorder": 4.5}
            groups.append(Markers(*map(list, zip(*points)), look | {"legend_label": kind}))
    return groups
