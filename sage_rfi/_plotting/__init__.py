"""Phase portraits. What to draw is found exactly; floats come in once the window is known."""

from .portrait import Shown, phase_portrait

__all__ = ["Shown", "phase_portrait"]
