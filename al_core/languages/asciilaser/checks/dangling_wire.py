from collections.abc import Iterator

from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import CLASSIC
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Wire
from al_core.languages.asciilaser.syntax.naming import located
from al_core.text.geometry import Cell


def find(static: StaticAnalysis) -> Iterator[Finding]:
    board = static.board
    if board.has_broken_frames:
        return
    dangling = [wire for wire in board.wires if not (wire.detectors and wire.targets)]
    if not dangling:
        return
    # Each `+` holds two wires, and it is fine to use only one of them.
    spare = {wire for wire in dangling if _is_only_crossings(board, wire)}
    accounted_for = {cell for wire in board.wires if wire not in spare for cell in _cells(wire)}
    for wire in dangling:
        if wire in spare:
            if accounted_for.issuperset(_cells(wire)):
                continue
            accounted_for.update(_cells(wire))
        if not static.phrase_at(wire.spans[0].start):
            yield Finding(wire.spans[0], _message(board, wire), dead=wire.spans)


def _message(board: Board, wire: Wire) -> str:
    if not wire.detectors:
        return "This wire touches no detector, so it never carries current. Join it to `@` or `z`."
    if not wire.bystanders:
        return "This wire flips nothing. Lead one of its ends up to a mirror or another block."
    flippable = "mirrors" if board.dialect == CLASSIC else "mirrors and `# * i d a s m n`"
    return (
        f"This wire flips nothing: it touches {located(wire.bystanders[0])}, "
        f"but current changes only {flippable}."
    )


def _cells(wire: Wire) -> list[Cell]:
    return [cell for span in wire.spans for cell in span.cells()]


def _is_only_crossings(board: Board, wire: Wire) -> bool:
    return all(board.bare_at(cell) == "+" for cell in _cells(wire))


CHECK = Check(
    "dangling-wire",
    Severity.WARNING,
    "A wire has no detector, or nothing to flip.",
    "Two wire cells join only where their ends face each other, so `-` does not join `|` without "
    "an `O` at the bend. Blocks do not conduct.",
    faulty=board("""
    {> 7> @> d> $
          |
          O--O
    """),
    mended=board("""
    {> 7> @> d> $
          |  |
          O--O
    """),
    find=find,
)
