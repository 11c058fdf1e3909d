"""Copying an object whose attributes are read in a hot loop."""

from typing import TypeVar

T = TypeVar("T")


def shallow_copy(original: T) -> T:
    """Like `copy.copy`, which in Python 3.11 leaves both objects with slower attributes.

    Once `__dict__` has been looked at, the interpreter's caches miss unless it is a plain dict.
    """
    twin, attributes = object.__new__(type(original)), vars(original).items()
    original.__dict__, twin.__dict__ = dict(attributes), dict(attributes)
    return twin
