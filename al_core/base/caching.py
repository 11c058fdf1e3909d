"""Keeping results, so that they are worked out once."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar, cast

T = TypeVar("T")


class Memo(dict[tuple[Any, ...], T]):
    """A function's results, looked up by its arguments. It starts afresh when it is full.

    Unlike a module's `lru_cache`, it does not keep its arguments alive once its owner has gone.
    """

    def __init__(self, compute: Callable[..., T], max_size: int = 100_000) -> None:
        self._compute = compute
        self._max_size = max_size

    def __missing__(self, arguments: tuple[Any, ...]) -> T:
        if len(self) >= self._max_size:
            self.clear()
        result = self[arguments] = self._compute(*arguments)
        return result


class cached_property(Generic[T]):
    """`functools.cached_property` without its lock.

    In Python 3.11 that lock is shared by all instances, so analysing one huge file would hold up
    the analysis of every other.
    """

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self.__doc__ = compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:  # Looked up on the class, as `isinstance` with a protocol may do.
            return cast(T, self)
        value = instance.__dict__[self._compute.__name__] = self._compute(instance)
        return value
