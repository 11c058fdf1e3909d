"""Cutting a board's text between rows, where no frame, comment, wire or output mirror is cut."""

import re
from collections.abc import Iterator

from al_core.base.caching import EditMemo
from al_core.languages.asciilaser.syntax.frames import NAMED_CORNER

# It ends after blank rows, or after frames' bottom edges that only frames or a comment follow.
_GAP = re.compile(
    r"""\n (?: (?:\ *+\n)++ (?! \#!/ | \ufeff )
             | (?:\ *+\\\w++[\ \#]*+/)++ \ *+\n
               (?= (?:\ *+/\w++[\ \#]*+\\)++ \ *+\n | \ *+\[[^\]\n]*+ (?:\]\ *+)? \n ) )""",
    re.VERBOSE | re.ASCII,
)
_COMMENT = re.compile(r"\[[^\]]*\]?")


class Indivisible(Exception):
    """The parts of this board cannot be checked one by one, or it would not pay."""


def cut(text: str, memo: EditMemo) -> list[str]:
    """The texts of the sections. This only skims, so each must still prove to be complete."""
    sections: list[str] = []
    pending: list[str] = []
    in_comment, open_frames, has_code = False, 0, False
    for piece in _pieces(text):
        in_comment, opened, is_blank = memo.call(_skim, piece, in_comment)
        open_frames += opened
        has_code |= not is_blank
        pending.append(piece)
        if has_code and not in_comment and not open_frames:
            sections.append("".join(pending))
            pending, has_code = [], False
    if in_comment or open_frames:
        raise Indivisible("a frame or a comment is never closed")
    return [*sections, "".join(pending)] if pending else sections


def _pieces(text: str) -> Iterator[str]:
    start = 0
    for gap in _GAP.finditer(text):
        yield text[start : (start := gap.end())]
    yield text[start:]


def _skim(piece: str, in_comment: bool) -> tuple[bool, int, bool]:
    """Whether it ends in a comment, how many frames it leaves open, and whether it has no code."""
    text = "[" + piece if in_comment else piece
    code = _COMMENT.sub(" ", text)
    corners = [slash for slash, _ in NAMED_CORNER.findall(code)]
    opened = corners.count("/") - corners.count("\\")
    return text.rfind("[") > text.rfind("]"), opened, not code.strip()
