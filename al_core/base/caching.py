"""Keeping results, so that they are worked out once."""

from _thread import allocate_lock  # `threading` is slow to import.
from collections.abc import Callable, Hashable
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


class EditMemo:
    """Results for one version of a document, of which the next version reuses what still fits.

    A result that a version does not ask for is forgotten, so memory stays flat over any number of
    edits. Versions share results across threads, so a result must never change.
    """

    def __init__(self, previous: "EditMemo | None" = None) -> None:
        self._results: dict[Hashable, Any] = {}
        self._previous: dict[Hashable, Any] = {}
        self._is_skipped = False
        if previous:
            self._previous = previous._previous if previous._is_skipped else previous._results

    def skip(self) -> None:
        """This version has no use for the results, so the next one gets those of the one before."""
        self._is_skipped = True

    def get(self, key: Hashable, compute: Callable[[], T]) -> T:
        """The key must hold all that the result depends on, and say what kind of result it is."""
        result: T | None = self._results.get(key)
        if result is None:
            result = self._previous.get(key)
            result = self._results[key] = compute() if result is None else result
        return result

    def call(self, function: Callable[..., T], *arguments: Hashable) -> T:
        """The result of a pure function."""
        key = function, arguments
        result: T | None = self._results.get(key)
        if result is None:
            result = self._previous.get(key)
            result = self._results[key] = function(*arguments) if result is None else result
        return result


class cached_property(Generic[T]):
    """`functools.cached_property`, with a lock for each value.

    In Python 3.11 that one has a lock for all instances, so analysing one huge file would hold up
    the analysis of every other. Later ones have none, so two threads could get different values.
    """

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self._compute = compute
        self._lock_name = f"{compute.__name__} lock"
        self.__doc__ = compute.__doc__

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:  # Looked up on the class, as `isinstance` with a protocol may do.
            return cast(T, self)
        values, name = instance.__dict__, self._compute.__name__
        with values.setdefault(self._lock_name, allocate_lock()):
            try:
                if name not in values:
                    values[name] = self._compute(instance)
            finally:
                values.pop(self._lock_name, None)
        value: T = values[name]
        return value
