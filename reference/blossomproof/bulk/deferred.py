"""A field of a result that is made only when someone first asks for it."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar, cast

T = TypeVar("T")


class _Deferred(partial[Any]):
    pass


def deferred(make: Callable[..., T], *arguments: object) -> T:
    """What to put in such a field, in place of `make(*arguments)`."""
    return cast(T, _Deferred(make, *arguments))


class _Field:
    def __init__(self, name: str) -> None:
        self.name = name

    def __get__(self, owner: object, _: object = None) -> Any:
        if owner is None:
            return None
        if isinstance(value := vars(owner)[self.name], _Deferred):
            value = vars(owner)[self.name] = value()
        return value

    def __set__(self, owner: object, value: object) -> None:
        vars(owner)[self.name] = value


def may_defer(name: str) -> Callable[[type[T]], type[T]]:
    """For a dataclass, whose field of this name may then be given as `deferred`."""

    def decorate(record: type[T]) -> type[T]:
        setattr(record, name, _Field(name))
        return record

    return decorate
