"""What the sections must know of each other before any of them can be parsed."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from al_core.languages.asciilaser.incremental.sections import Indivisible
from al_core.languages.asciilaser.syntax.comments import declared_dialect
from al_core.languages.asciilaser.syntax.frames import NAME, NAMED_CORNER, find_frames
from al_core.languages.asciilaser.syntax.model import Signature
from al_core.languages.asciilaser.syntax.parser import TAB_WIDTH, take_comments
from al_core.text.grid import Grid

_CALLED_NAME = re.compile(f"!({NAME.pattern})")
_CORNERS_PER_FRAME = 4
_NAMES_PER_FRAME = 2


class Declarations(NamedTuple):
    dialect: str | None
    functions: tuple[Signature, ...]
    foreign_names: tuple[str, ...]
    """Those that the section calls and does not define."""


class Scope(NamedTuple):
    dialect: str | None
    names: dict[str, Signature]
    imports: list[tuple[Signature, ...]]
    """For each section."""


def declarations_in(text: str) -> Declarations:
    rows, comments = take_comments(Grid(text, TAB_WIDTH))
    frames, code = find_frames(rows).frames, "\n".join(rows)
    # A spare slash could pair up with one in any other section.
    has_spare_corners = code.count("/") + code.count("\\") != _CORNERS_PER_FRAME * len(
        frames
    ) or len(NAMED_CORNER.findall(code)) != _NAMES_PER_FRAME * len(frames)
    if has_spare_corners or not all(comment.closed for comment in comments):
        raise Indivisible("a frame or a comment is broken")
    functions = tuple(Signature(frame.name, frame.used_inputs(rows)) for frame in frames)
    foreign = set(_CALLED_NAME.findall(code)) - {frame.name for frame in frames}
    return Declarations(declared_dialect(comments), functions, tuple(sorted(foreign)))


def scope_of(sections: Sequence[Declarations], dialect: str | None) -> Scope:
    dialects = {section.dialect for section in sections} - {None}
    functions = [function for section in sections for function in section.functions]
    names = {function.name: function for function in functions}
    if len(dialects) > 1 or len(names) < len(functions):
        raise Indivisible("a dialect or a function is declared twice")
    imports = [
        tuple(names[name] for name in section.foreign_names if name in names)
        for section in sections
    ]
    return Scope(next(iter(dialects), dialect), names, imports)
