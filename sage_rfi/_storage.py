"""
Equality and the stored format of fields and results.

A pickle is the call ``sage_rfi._storage.restore(tag, version, state)``, where the state is a
dictionary of built-in and Sage objects. It names no other part of this package, so everything
else may move. **This module's path, that function and the tags must stay.** To change a state,
raise ``FORMAT_VERSION``, convert older states in ``restore``, and add samples to ``tests/samples``.
"""

from typing import Any, ClassVar

from sage.structure.sage_object import SageObject

FORMAT_VERSION = 1

_CLASSES: dict[str, type["Stored"]] = {}


class Stored(SageObject):
    """An immutable object that its state determines."""

    _TAG: ClassVar[str]

    def __init_subclass__(cls) -> None:
        if "_TAG" in vars(cls):
            _CLASSES[cls._TAG] = cls

    def _state(self) -> dict[str, Any]:
        raise NotImplementedError

    @classmethod
    def _from_state(cls, state: dict[str, Any]) -> "Stored":
        raise NotImplementedError

    def _key(self) -> tuple[Any, Any]:
        """What equality compares: a hashable part, and a part whose hash Sage does not keep."""
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Stored) and (self._TAG, self._key()) == (other._TAG, other._key())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._TAG, self._key()[0]))

    def __reduce__(self) -> tuple[Any, ...]:
        return restore, (self._TAG, FORMAT_VERSION, self._state())


def restore(tag: str, version: int, state: dict[str, Any]) -> Stored:
    """Rebuild a stored object."""
    if version > FORMAT_VERSION or tag not in _CLASSES:
        raise ValueError(
            f"this {tag} was stored in format {version} by a later sage_rfi, and this one reads "
            f"formats up to {FORMAT_VERSION}; upgrade the package"
        )
    return _CLASSES[tag]._from_state(state)
