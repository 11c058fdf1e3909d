"""A request's arguments, checked as they are read."""

from typing import TypeVar

from al_core.base.errors import UsageError

T = TypeVar("T")

_KINDS = {
    str: "a string",
    int: "a whole number",
    bool: "true or false",
    list: "a list",
    dict: "an object",
}


class Arguments:
    def __init__(self, values: object, name: str = "arguments") -> None:
        if not isinstance(values, dict | None):
            raise UsageError(f"`{name}` must be an object.")
        self.values = values or {}

    def optional(self, name: str, kind: type[T]) -> T | None:
        value = self.values.get(name)
        if value is None or type(value) is kind:
            return value
        if kind is dict and value == []:  # Lua sends an empty table as a list.
            return None
        raise UsageError(f"`{name}` must be {_KINDS[kind]}.")

    def required(self, name: str, kind: type[T]) -> T:
        if (value := self.optional(name, kind)) is None:
            raise UsageError(f"`{name}` is missing; it must be {_KINDS[kind]}.")
        return value

    def count(self, name: str) -> int | None:
        if (value := self.optional(name, int)) is not None and value < 0:
            raise UsageError(f"`{name}` must be 0 or more.")
        return value

    def text(self, name: str) -> str:
        return self.optional(name, str) or ""

    def flag(self, name: str, default: bool = False) -> bool:
        value = self.optional(name, bool)
        return default if value is None else value

    def strings(self, name: str) -> list[str]:
        items = self.optional(name, list) or []
        if not all(isinstance(item, str) for item in items):
            raise UsageError(f"`{name}` must be a list of strings.")
        return items

    def part(self, name: str) -> "Arguments":
        return Arguments(self.optional(name, dict), name)

    def parts(self, name: str) -> list["Arguments"]:
        return [Arguments(item, name) for item in self.optional(name, list) or []]
