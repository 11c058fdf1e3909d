"""`functools.cached_property` without its lock.

In Python 3.11 that lock is shared by all instances, so analysing one huge file would hold up
the analysis of every other.
"""

from collections.abc import Callable
from typing import Any, Generic, TypeVar, cast

T = TypeVar("T")


class cached_property(Generic[T]):
    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:  # Looked up on the class, as `isinstance` with a protocol may do.
            return cast(T, self)
        value = instance.__dict__[self._compute.__name__] = self._compute(instance)
        return value
