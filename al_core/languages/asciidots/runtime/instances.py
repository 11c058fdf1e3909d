"""The tree of library instances: one for each alias in each instance that imports it."""

from collections.abc import Callable

from al_core.languages.asciidots.syntax.loader import ModuleGraph, file_name
from al_core.languages.asciidots.syntax.module import Module


class Instance:
    """One use of a module. It never changes once built, so copies of a machine share it."""

    __slots__ = ("alias", "children", "depth", "id", "module", "parent")

    def __init__(self, id: int, module: Module, parent: "Instance | None", alias: str) -> None:
        self.id = id
        self.module = module
        self.parent = parent
        self.alias = alias
        self.depth: int = parent.depth + 1 if parent else 0
        self.children: dict[str, Instance] = {}

    @property
    def label(self) -> str:
        return f"{file_name(self.module)} as {self.alias}" if self.parent else "main"


def total_over_instances(loaded: ModuleGraph, amount: Callable[[Module], int]) -> int:
    """A sum over the tree, without building it: a few small files can make it huge."""
    totals: dict[Module, int] = {}
    for module in (*loaded.libraries.values(), loaded.main):
        totals[module] = amount(module) + sum(totals[each] for each in module.libraries.values())
    return totals[loaded.main]


def instantiate(main: Module) -> list[Instance]:
    """Each instance followed by its own imports, which is the order that their dots start in."""
    instances: list[Instance] = []
    pending: list[tuple[Module, Instance | None, str]] = [(main, None, "")]
    while pending:
        module, parent, alias = pending.pop()
        instances.append(instance := Instance(len(instances), module, parent, alias))
        if parent:
            parent.children[alias] = instance
        pending += ((each, instance, name) for name, each in reversed(module.libraries.items()))
    return instances
