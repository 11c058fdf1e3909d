"""What a cell is to each beam that can reach it."""

from collections.abc import Iterator

from al_core.base.wording import quote
from al_core.interface.language import Description
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.blocks import (
    BLOCKS,
    QUOTES,
    WHOLE_STACK,
    Role,
    block_for,
    mirror_in_literal,
)
from al_core.languages.laser.syntax.parser import INPUT_LETTER
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.geometry import Cell


def describe(static: StaticAnalysis, cell: Cell) -> Description | None:
    symbol = static.grid.at(cell)
    beams = sorted(static.paths.at(cell), key=lambda beam: (beam.mode, beam.heading))
    # A letter that is only ever part of a string is not a command to its reader.
    is_text = beams and all(_is_collected(beam, symbol) for beam in beams)
    shown = beams[0].mode if is_text else symbol
    block = block_for(shown)
    if block is None or (not beams and static.is_prose(cell)):
        return None
    facts = list(dict.fromkeys(fact for beam in beams for fact in _facts(static, beam, symbol)))
    if INPUT_LETTER.match(symbol) and not (static.running("iI") or static.paths.is_too_large):
        facts.append("This letter keeps the arguments off stack 0, and nothing takes them.")
    return Description(
        cell.span,
        f"{quote(shown)} {block.help.name}",
        block.help.summary,
        facts if beams else [static.why_no_arrival, *facts],
        block.help,
        can_fire=any(map(static.takes_a_tick, beams)),
    )


def _is_collected(beam: BeamState, symbol: str) -> bool:
    return beam.mode in QUOTES and symbol != beam.mode and not mirror_in_literal(symbol, beam.mode)


def _facts(static: StaticAnalysis, beam: BeamState, symbol: str) -> Iterator[str]:
    heading = f"Heading {beam.heading.word}"
    block = block_for(symbol)
    if _is_collected(beam, symbol):
        yield f"{heading}: part of a {BLOCKS[beam.mode].help.name}."
    elif block is None:
        return
    elif beam.mode == WHOLE_STACK:
        yield f"{heading}: `L` {'applies it to the whole stack' if block.after_l else 'skips it'}."
    elif beam.mode == symbol:
        yield f"{heading}: closes a {block.help.name}."
    elif block.role is Role.QUOTE:
        yield f"{heading}: {_opening(static, beam)}."
    elif block.turns:
        turned = block.turns[beam.heading]
        steering = "passes" if turned is beam.heading else f"turns {turned.word}"
        condition = " on 0, and otherwise passes" if block.role is Role.BRANCH else ""
        omission = f", and is left out of the {BLOCKS[beam.mode].help.name}" if beam.mode else ""
        yield f"{heading}: {steering}{condition}{omission}."
    else:
        yield f"{heading}: runs."


def _opening(static: StaticAnalysis, beam: BeamState) -> str:
    closer, text = static.literals[beam]
    if closer is None:
        return "opens a literal that never closes"
    content = quote(text, 60) if text else "an empty literal"
    return f"opens {content}, which closes at {static.field.cell(closer)}"
