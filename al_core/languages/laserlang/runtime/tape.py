"""The memory: signed 32-bit cells, as many to the right of cell 0 as the pointer has visited."""

from typing import Self

from al_core.base.copying import shallow_copy
from al_core.languages.laserlang.blocks import LEFT_OF_TAPE
from al_core.runtime.errors import OverLimit, RunError
from al_core.runtime.integers import to_int32

CELL_VALUES = range(-(2**31), 2**31)


class Tape:
    def __init__(self, max_cells: int) -> None:
        self.cells = [0]
        self.pointer = 0
        self.max_cells = max_cells

    def copy(self) -> Self:
        twin = shallow_copy(self)
        twin.cells = self.cells.copy()
        return twin

    @property
    def value(self) -> int:
        return self.cells[self.pointer]

    @value.setter
    def value(self, value: int) -> None:
        self.cells[self.pointer] = to_int32(value)

    def move_right(self) -> None:
        if self.pointer + 1 == len(self.cells):
            if len(self.cells) >= self.max_cells:
                raise OverLimit("held-values", self.max_cells, "tape cells")
            self.cells.append(0)
        self.pointer += 1

    def move_left(self) -> None:
        if self.pointer == 0:
            raise RunError(
                "moves the pointer left of cell 0, where the tape begins.", code=LEFT_OF_TAPE
            )
        self.pointer -= 1

    def in_use(self) -> list[int]:
        """Cell 0, and the others as far as the last that is not zero."""
        used = (index for index in reversed(range(len(self.cells))) if self.cells[index])
        return self.cells[: next(used, 0) + 1]
