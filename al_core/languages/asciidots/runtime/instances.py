"""The tree of library instances: one for each alias in each instance that imports it."""

from collections.abc import Callable

from al_core.languages.asciidots.syntax.loader import Loaded, file_name
from al_core.languages.asciidots.syntax.module import Sheet


class Instance:
    """It never changes once the tree is built, so copies of a machine share it."""

    __slots__ = ("alias", "children", "depth", "id", "parent", "sheet")

    def __init__(self, id: int, sheet: Sheet, parent: "Instance | None", alias: str) -> None:
        self.id = id
        self.sheet = sheet
        self.parent = parent
        self.alias = alias
        self.depth: int = parent.depth + 1 if parent else 0
        self.children: dict[str, Instance] = {}

    @property
    def label(self) -> str:
        return f"{file_name(self.sheet)} as {self.alias}" if self.parent else "main"


def total_over_instances(loaded: Loaded, amount: Callable[[Sheet], int]) -> int:
    """A sum over the tree, without building it: a few small files can make it huge."""
    totals: dict[Sheet, int] = {}
    for sheet in (*loaded.libraries.values(), loaded.main):
        totals[sheet] = amount(sheet) + sum(totals[each] for each in sheet.libraries.values())
    return totals[loaded.main]


def instantiate(main: Sheet) -> list[Instance]:
    """Each instance followed by its own imports, which is the order that their dots start in."""
    instances: list[Instance] = []
    pending: list[tuple[Sheet, Instance | None, str]] = [(main, None, "")]
    while pending:
        sheet, parent, alias = pending.pop()
        instances.append(instance := Instance(len(instances), sheet, parent, alias))
        if parent:
            parent.children[alias] = instance
        pending += ((each, instance, name) for name, each in reversed(sheet.libraries.items()))
    return instances
