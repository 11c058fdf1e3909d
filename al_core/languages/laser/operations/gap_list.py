"""A list that is quick to change near the place where it was last changed."""

from collections.abc import Iterable, Iterator
from typing import Generic, TypeVar

T = TypeVar("T")


class GapList(Generic[T]):
    """A gap buffer. In a plain list, inserting a million items near the start takes minutes."""

    def __init__(self, items: Iterable[T]) -> None:
        self._before = list(items)
        self._after: list[T] = []
        """In reverse, so that both lists grow at the gap."""

    def __len__(self) -> int:
        return len(self._before) + len(self._after)

    def __iter__(self) -> Iterator[T]:
        yield from self._before
        yield from reversed(self._after)

    def __getitem__(self, index: int) -> T:
        before = self._before
        return before[index] if index < len(before) else self._after[len(before) - index - 1]

    def insert(self, index: int, item: T) -> None:
        self._move_gap(index)
        self._before.append(item)

    def __delitem__(self, index: int) -> None:
        self._move_gap(index)
        self._after.pop()

    def _move_gap(self, index: int) -> None:
        while len(self._before) > index:
            self._after.append(self._before.pop())
        while len(self._before) < index:
            self._before.append(self._after.pop())
