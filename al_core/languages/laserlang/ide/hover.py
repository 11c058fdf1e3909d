"""What a cell does for each heading that can reach it, and where the beam goes from there."""

from al_core.base.wording import listed, quote
from al_core.interface.language import Description
from al_core.languages.laserlang.analysis.static_analysis import StaticAnalysis
from al_core.languages.laserlang.blocks import BLOCKS, BlockType
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.geometry import Cell, Direction

_SIGN_NAMES = {1: "positive", -1: "negative", 0: "zero"}


def describe(static: StaticAnalysis, cell: Cell) -> Description | None:
    symbol = static.grid.at(cell)
    block = BLOCKS.get(symbol)
    if block is None or static.is_prose(cell):
        return None
    beams = sorted(static.paths.at(cell))
    facts = [f"Heading {beam.heading.word}: {_outcome(static, block, beam)}" for beam in beams]
    return Description(
        cell.span,
        f"{quote(symbol)} {block.help.name}",
        block.help.summary,
        facts or [static.why_no_arrival],
        block.help,
        can_fire=bool(beams),
    )


def _outcome(static: StaticAnalysis, block: BlockType, beam: BeamState) -> str:
    if beam.heading not in block.turns:
        return "the beam shatters here, which ends the run."

    def steering(heading: Direction) -> str:
        return "passes" if heading is beam.heading else f"turns {heading.word}"

    if block.spin:
        choices = [
            f"{steering(block.heading_after(beam.heading, sign))} on {name}"
            for sign, name in _SIGN_NAMES.items()
        ]
        return f"{listed(choices)}."
    deeds = filter(None, [block.effect.value, steering(block.turns[beam.heading])])
    return f"{' and '.join(deeds)}. The beam then {_fate(static, beam)}."


def _fate(static: StaticAnalysis, beam: BeamState) -> str:
    """In words, how the path from a cell ends. The cell must not be a junction."""
    paths, seen = static.paths, set()
    while beam not in seen:
        seen.add(beam)
        if not paths.successors[beam]:
            return f"shatters on {quote(static.field.symbol(beam))} at {static.field.cell(beam)}"
        if paths.forks(beam):
            return f"comes to the junction at {static.field.cell(beam)}"
        if not (following := paths.after(beam)):
            return "leaves the grid"
        [beam] = following
    return "goes round a loop"
