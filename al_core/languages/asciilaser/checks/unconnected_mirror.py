from collections.abc import Iterator
from functools import partial

from al_core.interface.problems import Check, Finding, Fix, Severity, board
from al_core.languages.asciilaser.analysis.near_miss import lost_beam, missed_by, targets_around
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import MIRROR_SYMBOLS
from al_core.languages.asciilaser.syntax.model import Beam, Block
from al_core.languages.asciilaser.syntax.naming import located
from al_core.text.edits import Write, erase


def find(static: StaticAnalysis) -> Iterator[Finding]:
    if static.board.has_broken_frames or static.is_too_large:
        return
    flow = static.flow
    for mirror in static.board.blocks():
        if mirror.type.heading is None or mirror.beams[0].receiver:
            continue
        is_dead = flow.is_conclusive and mirror not in flow.live
        if is_dead or _only_drives_a_chain(static, mirror) or static.phrase_at(mirror.cell):
            continue
        if all(_is_wasted(static, beam) for beam in mirror.beams):
            message, related = lost_beam(static, mirror.beams[0], "This mirror's beam")
            yield Finding(mirror.span, message, related, fixes=partial(_fixes, static, mirror))


def _only_drives_a_chain(static: StaticAnalysis, mirror: Block) -> bool:
    """Whether the mirror is there to aim a chain of `*`.

    `**>` needs its mirror even when both `*` hand their lasers off to the side.
    """
    last = static.board.owner_of(mirror)
    if last is None or not last.can_be("*") or all(beam.is_lost for beam in last.beams):
        return False
    feeders = (beam.source for beam in static.board.beams_into(last) if beam.start is beam.source)
    return any(feeder.can_be("*") for feeder in feeders)


def _is_wasted(static: StaticAnalysis, beam: Beam) -> bool:
    """Whether a beam is lost by mistake. One that hits a `#` on a wall ends there on purpose."""
    return beam.is_lost and not (beam.target and static.grid.at(beam.target.cell) == "#")


def _fixes(static: StaticAnalysis, mirror: Block) -> Iterator[Fix]:
    if static.board.owner_of(mirror):
        return  # Turning or moving it would only close its block's output.
    slides = list(_slide(static, mirror))
    yield from slides
    for heading, target, is_sure in targets_around(static, mirror):
        title = f"Turn {heading.word}, toward {located(target)}"
        write = Write(mirror.cell, MIRROR_SYMBOLS[heading])
        yield Fix(title, (write,), is_sure and not slides, target.cell)


def _slide(static: StaticAnalysis, mirror: Block) -> Iterator[Fix]:
    """A fix that slides the mirror along its incoming beam, to hit the block that it misses."""
    board, miss = static.board, missed_by(static, mirror.beams[0])
    if miss is None or mirror.flipped_type or not static.flow.wants_lasers(miss.block):
        return
    way = miss.side.opposite
    place = mirror.cell.moved(way)
    headings = {beam.heading for beam in board.beams_into(mirror)}
    is_in_the_way = any(beam.target is not mirror for beam in board.beams_across(place))
    is_in_line = next(board.blocks_ahead(place, miss.beam.heading), None) is miss.block
    if (
        headings in ({way}, {miss.side})
        and is_in_line
        and board.is_free(place)
        and not is_in_the_way
    ):
        writes = erase(mirror.span), Write(place, mirror.type.symbol)
        yield Fix(f"Move {way.word}, into line with {located(miss.block)}", writes)


CHECK = Check(
    "unconnected-mirror",
    Severity.WARNING,
    "A mirror's beam hits nothing.",
    "The beam leaves the board, or ends at a frame's bare wall, whichever way current may turn "
    "the mirror. To throw a laser away on purpose, aim it at a `#`.",
    faulty=board("""
    {> 7> v

           $
    """),
    mended=board("""
    {> 7> v

          $
    """),
    find=find,
)
