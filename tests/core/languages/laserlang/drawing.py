"""laserLANG boards with real loops, drawn from a structure."""

from typing import NamedTuple


class While(NamedTuple):
    """Runs its body for as long as the current cell has this sign."""

    body: list
    sign: int = 1
    is_lenient: bool = False
    """Inside another loop, it takes the other sign for zero. Otherwise that loses the beam."""


# Each is entered and left along its first row, heading right.
_PICTURES = {
    "'": ["\\/", "' ", "\\/"],
    '"': ["\\/", '" ', "\\/"],
    "<": [" \\/", "/< ", "\\ /"],
}


def drawn(parts):
    """Parts are loops, and strings of the commands `- ' > < = " ~ p`."""
    cells = {}

    def put(row, column, picture):
        for down, line in enumerate(picture):
            cells.update({(row + down, column + at): c for at, c in enumerate(line) if c != " "})

    def draw(parts, row, column):
        """Gives the column after them, and the row below."""
        bottom = row + 1
        for part in parts:
            if isinstance(part, str):
                for picture in (_PICTURES.get(symbol, [symbol]) for symbol in part):
                    put(row, column, picture)
                    column, bottom = column + len(picture[0]), max(bottom, row + len(picture))
                continue
            # The junction turns the beam down into the body. `^` and `/` bring it back.
            junction = "#" if part.sign < 0 else "+"
            put(row, column, ["\\/" + junction, "", "\\^\\"])
            end, below = draw(part.body, row + 2, column + 3)
            if part.is_lenient and row:
                put(row - 1, column + 2, ["/\\", " v/", " \\/"])
                end = max(end, column + 4)
            put(row + 2, end, ["\\"])
            put(max(below, row + 3), column + 1, ["\\" + " " * (end - column - 2) + "/"])
            column, bottom = end + 1, max(bottom, below + 1, row + 4)
        return column, bottom

    width, height = draw(parts, 0, 0)
    rows = ("".join(cells.get((row, at), " ") for at in range(width)) for row in range(height))
    return "".join(row.rstrip() + "\n" for row in rows)
