"""Laser boards with real loops and branches, drawn from a structure."""

from typing import NamedTuple


class While(NamedTuple):
    """Runs its body for as long as the top value is not 0."""

    body: list


class If(NamedTuple):
    """Runs its body once if the top value is not 0."""

    body: list


def drawn(parts):
    """The commands lie in the first row. Each loop or branch has two rows below to itself."""
    cells = {}

    def draw(parts, column, depth):
        for part in parts:
            if isinstance(part, str):
                cells.update({(0, column + index): each for index, each in enumerate(part)})
                column += len(part)
                continue
            back, past = 2 * depth + 1, 2 * depth + 2
            start, column = column, draw(part.body, column + 2, depth + 1)
            cells.update({(0, start): ">", (0, start + 1): "⌝", (past, start + 1): "\\"})
            if isinstance(part, While):
                cells.update({(0, column): "\\", (back, column): "/", (back, start): "\\"})
            cells.update({(past, column + 1): "/", (0, column + 1): ">"})
            column += 2
        return column

    width, height = draw(parts, 0, 0), max(row for row, _ in cells) + 1
    rows = ("".join(cells.get((row, at), " ") for at in range(width)) for row in range(height))
    return "".join(row.rstrip() + "\n" for row in rows)
