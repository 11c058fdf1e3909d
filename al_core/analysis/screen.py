"""Cells as a screen with a fixed-width font can show them."""

from al_core.analysis.checks.spacing import screen_width


def visible(cells: str) -> str:
    """One screen column for each cell, so that marks line up and nothing steers the terminal."""
    if cells.isascii() and cells.isprintable():
        return cells
    cells = cells.replace("\u00a0", " ")
    return "".join(c if c.isprintable() and screen_width(c) == 1 else "\ufffd" for c in cells)
