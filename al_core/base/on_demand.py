"""Modules that load when first used. `al run` starts sooner without the editor features."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


class _Module:
    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, attribute: str) -> Any:
        value = vars(self)[attribute] = getattr(import_module(self._name), attribute)
        return value


def later(module: str, name: str) -> Callable[[], Any]:
    """A function that returns what `from module import name` would."""
    return lambda: getattr(import_module(module), name)


def on_demand(package: str, names: str) -> list[Any]:
    """Stand-ins for `from package import names`, which belongs under `if TYPE_CHECKING`."""
    return [_Module(f"{package}.{name}") for name in names.split(", ")]
