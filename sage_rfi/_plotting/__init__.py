"""Phase portraits. What to draw is found exactly; floats come in once the window is known."""

from .portrait import phase_portrait

__all__ = ["phase_portrait"]
