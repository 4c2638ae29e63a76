"""Which complex numbers the generators of a tower of number fields stand for."""

from collections.abc import Callable
from functools import lru_cache

from sage.rings.complex_mpfr import ComplexField
from sage.rings.number_field.number_field_base import NumberField
from sage.rings.qqbar import AA, QQbar
from sage.rings.rational_field import QQ

from .._runtime.types import Ring, UserScalar


def named_constants(field: Ring) -> dict[str, UserScalar]:
    """The generators of a number field and of the fields below it, by name, from the bottom."""
    if field is QQ or not isinstance(field, NumberField):
        return {}
    return {**named_constants(field.base_field()), field.variable_name(): field.gen()}


def is_embedded(field: Ring) -> bool:
    """Whether Sage itself maps the field into the complex numbers."""
    if field is QQ or field is AA or field is QQbar:
        return True
    return field.coerce_embedding() is not None and QQbar.has_coerce_map_from(field)


@lru_cache(maxsize=32)
def embedding_of(field: Ring) -> Callable[[UserScalar], UserScalar]:
    """
    The field's map to ``QQbar``. A tower keeps the embeddings that its floors have; every other
    generator, from the bottom up, is real if possible and then as large as possible.
    """
    if is_embedded(field):
        return QQbar
    generators = list(named_constants(field).values())
    placed = [each for each in generators if is_embedded(each.parent())]
    approximate = ComplexField(53)

    def preference(embedding: Callable[[UserScalar], UserScalar]) -> list[tuple[object, ...]]:
        images = (embedding(field(each)) for each in generators)
        return [(not z.imag(), *approximate(z)) for z in images]

    faithful = (
        embedding
        for embedding in field.embeddings(QQbar)
        if all(embedding(field(each)) == QQbar(each) for each in placed)
    )
    return max(faithful, key=preference)
