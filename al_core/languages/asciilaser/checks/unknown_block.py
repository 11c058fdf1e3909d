import re
import unicodedata
from collections.abc import Iterator
from functools import partial

from al_core.analysis.checks.spacing import character_name
from al_core.base.wording import listed, quote
from al_core.interface.problems import Check, Finding, Fix, Severity, board
from al_core.languages.asciilaser.analysis.prose import unknown_runs
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import BLOCK_TYPES, WIRE_SYMBOLS
from al_core.text.edits import Write, erase
from al_core.text.geometry import DIRECTIONS, LEFT, Cell, Span

_LOOK_ALIKES = {
    "^": "↑⬆▲△∧˄ˆ⇑",
    "v": "↓⬇▼▽∨˅⇓",
    "<": "←⬅◀◁◄‹«⇐",
    ">": "→➡▶▷►›»⇒",
    "-": "–—−─━‐",
    "|": "│┃¦",
    "+": "┼╋",
    "O": "┌┐└┘├┤┬┴╭╮╰╯o",
    "0": "o",
    "m": "×",
    "n": "÷",
    "l": "%",
}
# A longer run of letters is a word, even if each of them is a block in the other case.
_MAX_SLIP_LENGTH = 2


def find(static: StaticAnalysis) -> Iterator[Finding]:
    for span in unknown_runs(static.board):
        text = static.board.bare_rows[span.row][span.column : span.end]
        meant = _meant(text)
        phrase = static.phrase_at(span.start)
        if phrase and "]" in _text(static, Span(span.row, phrase.end, 2)):
            continue  # A comment that has lost its `[`, which stray-bracket reports.
        if (
            phrase
            and phrase.width > _MAX_SLIP_LENGTH
            and len(set(_text(static, phrase).lower())) > 1
        ):
            meant = []
        if static.grid.at((phrase or span).start.moved(LEFT)) == "!":
            message = "This call's `!` lies on the frame's wall, so it is no call. Move it right."
            yield Finding(span, message)
        else:
            yield Finding(span, _message(text, meant), fixes=partial(_fixes, static, span, meant))


def _message(text: str, meant: list[str]) -> str:
    if meant and meant[0].isspace():
        return f"{character_name(text[0])} looks empty but is not a space. Replace it with one."
    start = f"{quote(text)} is not a block."
    if meant:
        return f"{start} Did you mean {listed([quote(each) for each in meant], 'or')}?"
    if text in ("/", "\\"):
        return f"{start} Mirrors are `^ v < >`; a slash is only for the corner of a frame."
    return f"{start} If it is a note, put it in a comment: `[like this]`."


def _meant(text: str) -> list[str]:
    """The blocks that may have been meant, if every character resembles one."""
    choices = {char: _near_misses(char) for char in set(text)}
    if not all(choices.values()):
        return []
    return choices[text] if len(text) == 1 else ["".join(choices[char][0] for char in text)]


def _near_misses(char: str) -> list[str]:
    if unicodedata.category(char) in ("Zs", "Cf", "Zl", "Zp", "Cc"):
        return [" "]
    if alike := [symbol for symbol, chars in _LOOK_ALIKES.items() if char in chars]:
        return alike
    spellings = (unicodedata.normalize("NFKC", char), char.swapcase())
    return [each for each in spellings if each in BLOCK_TYPES or each in set(WIRE_SYMBOLS)][:1]


def _fixes(static: StaticAnalysis, span: Span, meant: list[str]) -> Iterator[Fix]:
    for text in meant:
        title = "Replace with a space" if text.isspace() else f"Change to {quote(text)}"
        yield Fix(
            title,
            (Write(span.start, text),),
            safe=len(meant) == 1 and _is_in_use(static, span, text),
        )
    phrase = static.phrase_at(span.start)
    note = _without_live_ends(static, phrase, span) if phrase else span
    if writes := _comment_out(static, note):
        is_only_prose = note == phrase and not meant and _stands_apart(static, note)
        yield Fix("Turn into a comment", writes, safe=is_only_prose)
    yield Fix("Erase", (erase(span),))


def _is_in_use(static: StaticAnalysis, span: Span, meant: str) -> bool:
    """Whether the span is a typo in the circuit, rather than part of a word or label."""
    board = static.board
    beside = board.bare_at(span.start.moved(LEFT)) + board.bare_at(Cell(span.row, span.end))
    if static.is_in_disarray or any(char.isalpha() and char != "v" for char in beside):
        return False
    is_letter = _text(static, span).isalpha() and "v" not in meant
    around = (board.block_at(span.start.moved(side)) for side in DIRECTIONS)
    return not is_letter or any(around) or any(board.beams_across(span.start))


def _stands_apart(static: StaticAnalysis, note: Span) -> bool:
    """Whether the span is a whole note, and no laser uses any of its letters."""
    margins = (Cell(note.row, note.column - 2), Cell(note.row, note.end + 1))
    is_whole = all(static.board.bare_at(cell) == " " for cell in margins)
    return is_whole and not static.is_in_disarray and not _has_live_block(static, note)


def _without_live_ends(static: StaticAnalysis, phrase: Span, unknown: Span) -> Span:
    """The phrase without the live blocks at its ends, such as the `7` in `{> 7 a note`."""
    words = [
        Span(phrase.row, phrase.column + word.start(), len(word[0]))
        for word in re.finditer("[^ ]+", _text(static, phrase))
    ]
    prose = [w for w in words if w.covers(unknown.start) or not _is_live_code(static, w)]
    return Span(phrase.row, prose[0].column, prose[-1].end - prose[0].column)


def _is_live_code(static: StaticAnalysis, word: Span) -> bool:
    return set(_text(static, word)) <= BLOCK_TYPES.keys() and _has_live_block(static, word)


def _has_live_block(static: StaticAnalysis, span: Span) -> bool:
    return any(static.board.block_at(cell) in static.flow.live for cell in span.cells())


def _comment_out(static: StaticAnalysis, note: Span) -> tuple[Write, ...]:
    after = Cell(note.row, note.end)
    if static.grid.at(after) == "!" and static.board.is_blank(Cell(note.row, note.end + 1)):
        note = note._replace(width=note.width + 1)
    room = Span(note.row, note.end, 2).cells()
    free_after = [static.board.is_blank(c) and not static.board.comment_at(c) for c in room]
    if free_after[0] and static.board.is_free(note.start.moved(LEFT)):
        return Write(note.start.moved(LEFT), "["), Write(Cell(note.row, note.end), "]")
    if all(free_after):  # Only the note itself moves, by one cell.
        return (Write(note.start, f"[{static.grid.rows[note.row][note.column : note.end]}]"),)
    return ()


def _text(static: StaticAnalysis, span: Span) -> str:
    return static.board.bare_rows[span.row][span.column : span.end]


CHECK = Check(
    "unknown-block",
    Severity.ERROR,
    "A character is no block, wire, frame or call.",
    "Blocks are case-sensitive and plain ASCII: the down mirror is `v`, and the digits above 9 "
    "are `A` to `F`. Anything meant for readers belongs between `[` and `]`.",
    faulty=board("""
    {> f> $
    """),
    mended=board("""
    {> F> $
    """),
    find=find,
)
