"""Dataclasses from the library's JSON objects, whose fields have the same names."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from ._native import Json

T = TypeVar("T")


def record(kind: type[T], fields: Json, **converters: Callable[[Any], object]) -> T:
    """An absent field keeps its default, and one that `kind` lacks is left out."""
    names = kind.__annotations__.keys() & fields.keys()
    return kind(**{it: converters.get(it, _frozen)(fields[it]) for it in names})


def each(convert: Callable[[Any], T]) -> Callable[[Iterable[Any]], tuple[T, ...]]:
    """The converter for a list."""
    return lambda items: tuple(map(convert, items))


def _frozen(value: object) -> object:
    return tuple(map(_frozen, value)) if isinstance(value, list) else value
