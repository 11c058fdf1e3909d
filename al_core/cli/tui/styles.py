"""The terminal's own sixteen colours. What matters is also told apart without them."""

_MARK = "nodim noreverse"

STYLES = {
    # Text.
    "dim": "dim",
    "heading": "bold",
    "name": "ansicyan",
    "key": "bold ansicyan",
    "bar": "reverse",
    "focused": "bold ansicyan",
    "error": "bold ansired",
    # The kinds of token that have a colour.
    "comment": "dim italic",
    "wall": "dim",
    "number": "ansigreen",
    "string": "ansigreen",
    "operator": "ansiyellow",
    "control": "ansimagenta",
    "io": "ansicyan",
    "call": "ansibrightblue",
    "slot": "ansibrightblue",
    # Marks on the board.
    "flipped": f"{_MARK} bold italic ansibrightmagenta",
    "current": f"{_MARK} bold ansibrightcyan",
    "beam": f"{_MARK} bold ansibrightred",
    "waiting": f"{_MARK} underline ansiwhite bg:ansiblue",
    "active": "nodim nobold reverse ansiyellow bg:ansiblack",
    "mishap": "nodim reverse ansimagenta bg:ansiwhite",
    "path": f"{_MARK} bold ansibrightgreen bg:default",
    "origin": "nodim reverse ansigreen bg:ansiblack",
    "breakpoint": "nodim reverse underline ansired bg:ansiwhite",
    "cursor": "nodim reverse bold underline",
    "resting": "nodim bold underline",
}

MEANINGS = {
    "active": "about to fire",
    "waiting": "waiting",
    "beam": "beam",
    "flipped": "flipped",
    "mishap": "lost",
    "breakpoint": "breakpoint",
    "path": "a value's path",
}
