"""`al test --suggest`: each repair with its picture, and how far the search went."""

from collections.abc import Iterator

from al_core.base.wording import printable
from al_core.cli.output.terminal import Painter
from al_core.testing.repair.picture import before_and_after
from al_core.testing.repair.search import RepairSearch
from al_core.text.grid import Grid


def repairs_report(paint: Painter, file: str, grid: Grid, search: RepairSearch) -> Iterator[str]:
    name = paint(printable(file), "bold")
    if not search.repairs:
        yield f"{name}: found no repair. {search.summary}\n"
        return
    which = "this edit" if len(search.repairs) == 1 else "any one of these edits"
    yield f"{name}: the tests pass with {which}. {search.summary}\n"
    for repair in search.repairs:
        yield f"{paint('suggestion', 'hint')}: {repair.title}"
        for line in before_and_after(grid, repair):
            yield paint(line, "warning" if line.startswith(">") else "")
        yield ""
