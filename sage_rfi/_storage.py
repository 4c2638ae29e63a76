"""
Equality and the stored format of fields and results.

A pickle is the call ``sage_rfi._storage.restore(tag, version, state)``. The state is a dictionary
of built-in and Sage objects; from format 2 on it is itself pickled, into bytes, so that a thread
which must not call PARI can leave it unopened. It names no other part of this package, so
everything else may move. **This module's path, that function and the tags must stay.** To change
a state, raise ``FORMAT_VERSION``, let ``_from_state`` read the older ones too, and add samples to
``tests/samples``.
"""

from typing import TYPE_CHECKING, Any, ClassVar

from sage.misc.persist import dumps, loads
from sage.structure.sage_object import SageObject

from ._runtime.isolation import in_main_thread, isolated

FORMAT_VERSION = 2

_CLASSES: dict[str, type["Stored"]] = {}


class Stored(SageObject):
    """An immutable object that its state determines."""

    _TAG: ClassVar[str]
    _sealed: bytes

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

    if not TYPE_CHECKING:  # mypy would accept every attribute

        def __getattr__(self, name: str) -> Any:
            """Open an object that was restored in another thread, at its first use."""
            if "_sealed" in vars(self):
                vars(self).update(vars(_opened(type(self), self._sealed)))
                del self._sealed
            return object.__getattribute__(self, name)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Stored) and (self._TAG, self._key()) == (other._TAG, other._key())

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._TAG, self._key()[0]))

    def __reduce__(self) -> tuple[Any, ...]:
        sealed = vars(self).get("_sealed") or dumps(self._state(), compress=False)
        return restore, (self._TAG, FORMAT_VERSION, sealed)


def _opened(cls: type[Stored], sealed: bytes) -> Stored:
    with isolated():
        return cls._from_state(loads(sealed, compress=False))


def restore(tag: str, version: int, state: dict[str, Any] | bytes) -> Stored:
    """Rebuild a stored object."""
    if version > FORMAT_VERSION or tag not in _CLASSES:
        raise ValueError(
            f"this {tag} was stored in format {version} by a later sage_rfi, and this one reads "
            f"formats up to {FORMAT_VERSION}; upgrade the package"
        )
    cls = _CLASSES[tag]
    if isinstance(state, dict):
        return cls._from_state(state)
    if in_main_thread():
        return _opened(cls, state)
    unopened = cls.__new__(cls)  # a process pool receives its results in a thread of its own
    unopened._sealed = state
    return unopened
