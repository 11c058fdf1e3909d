"""One-place edits, and how likely a hand is to have made the slip that each one undoes."""

from functools import cache
from typing import NamedTuple

from al_core.base.wording import quote
from al_core.text.geometry import Cell
from al_core.text.typos import is_typo_for

_MIRRORS = ("/\\", "<>^v", "⌜⌝⌞⌟")

# The chance of each slip, for one cell. Only the ratios matter.
SHIFTED_ROW, STRAY_CELL, LOST_CELL, BLANKED_CELL = 6.0, 0.15, 1.0, 1.0
_TURNED, _NEAR_KEY, _ANY_KEY = 1.5, 0.4, 0.004


class RowEdit(NamedTuple):
    """Take `removed` out at a cell and put `added` there. The rest of the row closes up."""

    cell: Cell
    removed: str
    added: str

    def applied_to(self, row: str) -> str:
        column = self.cell.column
        return row[:column].ljust(column) + self.added + row[column + len(self.removed) :]

    def title(self, row: str) -> str:
        cell, removed, added = self
        if (removed + added).isspace():
            way = "right" if added else "left"
            if row[: cell.column].strip():
                return f"Shift row {cell.row + 1} one column {way}, from column {cell.column + 1}"
            return f"Shift row {cell.row + 1} one column {way}"
        if not removed:
            return f"Insert {quote(added)} at {cell}"
        if not added.strip():
            return f"{'Blank out' if added else 'Delete'} the {quote(removed)} at {cell}"
        if removed.isspace():
            return f"Put {quote(added)} at {cell}"
        verb = "Turn" if _in_one_group(removed, added, _MIRRORS) else "Change"
        return f"{verb} the {quote(removed)} at {cell} to {quote(added)}"


@cache
def chance_of_typing(typed: str, meant: str) -> float:
    if typed == " ":
        return BLANKED_CELL
    if meant == " ":
        return STRAY_CELL
    if _in_one_group(typed, meant, _MIRRORS):
        return _TURNED
    return _NEAR_KEY if is_typo_for(typed, meant) else _ANY_KEY


def _in_one_group(first: str, second: str, groups: tuple[str, ...]) -> bool:
    return any(first in group and second in group for group in groups)
