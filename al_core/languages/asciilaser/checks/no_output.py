from collections.abc import Iterator
from functools import partial

from al_core.base.wording import quote
from al_core.interface.language import TokenKind
from al_core.interface.problems import Check, Finding, Fix, Severity
from al_core.languages.asciilaser.analysis.near_miss import lost_beam, targets_around
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.blocks import MIRROR_SYMBOLS
from al_core.languages.asciilaser.syntax.model import Block, Call
from al_core.languages.asciilaser.syntax.naming import located
from al_core.languages.asciilaser.syntax.wires import is_detector
from al_core.text.edits import Write
from al_core.text.geometry import DIRECTIONS, DOWN, RIGHT, Direction


def find(static: StaticAnalysis) -> Iterator[Finding]:
    board, flow = static.board, static.flow
    if not flow.is_conclusive:
        return
    for block in flow.sent:
        if block.beams or not block.type.sends or type(block) is not Block:
            continue
        if not _needs_no_output(static, block) and not static.phrase_at(block.cell):
            yield Finding(
                block.span,
                f"`{block.type.symbol}` has no output mirror, so its result is lost. "
                + _advice(static, block),
                fixes=partial(_add_mirror, static, block),
            )
    for start in board.starts:
        if (beam := start.beams[0]).start is start and beam.is_lost:
            subject = "With no output mirror, the beam of `{`"
            message, related = lost_beam(static, beam, subject)
            yield Finding(start.span, message, related, fixes=partial(_add_mirror, static, start))
    for call in board.calls:
        if call.function and (finding := _unused_result(static, call)):
            yield finding


def _advice(static: StaticAnalysis, block: Block) -> str:
    following = block.touching(RIGHT)
    if following and block.type.token is following.type.token is TokenKind.NUMBER:
        return "A constant is a single digit; build larger values with `m` and `a`."
    for side, mirror in _idle_mirrors(static, block):
        return f"{located(mirror)} must point away from it: `{MIRROR_SYMBOLS[side]}`."
    return "Put a mirror next to it, pointing away."


def _idle_mirrors(static: StaticAnalysis, block: Block) -> Iterator[tuple[Direction, Block]]:
    """Mirrors that touch the block and that no laser uses, so they were probably meant for it."""
    for side in DIRECTIONS:
        mirror = block.touching(side)
        if mirror and mirror.is_mirror and mirror not in static.flow.live:
            yield side, mirror


def _needs_no_output(static: StaticAnalysis, block: Block) -> bool:
    if is_detector(block):
        return block in static.board.wires_touching
    # A `*` computes nothing, so it is a fair end for a beam unless a block in line goes hungry.
    return block.can_be("*") and not any(
        static.flow.wants_lasers(target) for _, target, _ in targets_around(static, block)
    )


def _unused_result(static: StaticAnalysis, call: Call) -> Finding | None:
    """Ignoring one of several results is fine; ignoring all of them is suspect."""
    returning = [letter for letter in call.letters if letter in static.flow.sent]
    if not returning or any(letter.beams for letter in returning):
        return None
    return Finding(
        returning[0].span,
        f"{quote(call.name)} returns a value through this letter, but it has no output mirror. "
        "Put a `v` below it or a `^` above it.",
        fixes=partial(_add_mirror, static, returning[0]),
    )


def _add_mirror(static: StaticAnalysis, block: Block) -> Iterator[Fix]:
    def has_room(side: Direction) -> bool:
        cell = block.cell.moved(side)
        crossing = (beam for beam in static.board.beams_across(cell) if beam.start is not block)
        return static.board.is_free(cell) and not any(crossing)

    def mirror(side: Direction) -> tuple[Write, ...]:
        return (Write(block.cell.moved(side), MIRROR_SYMBOLS[side]),)

    idle = [] if block.beams else [side for side, _ in _idle_mirrors(static, block)]
    for side in idle:
        yield Fix(f"Turn the mirror at the {side.side} to point away", mirror(side))
    aimed = [option for option in targets_around(static, block) if has_room(option[0])]
    for side, target, is_sure in aimed:
        yield Fix(
            f"Add an output mirror toward {located(target)}", mirror(side), is_sure, target.cell
        )
    for side in () if aimed or idle else filter(has_room, (RIGHT, DOWN)):
        yield Fix(f"Add an output mirror at the {side.side}", mirror(side))


CHECK = Check(
    "no-output",
    Severity.WARNING,
    "A block computes a value but has no output mirror.",
    "A block sends only through mirrors that touch it and point away from it. Being in line with "
    "the next block is not enough.",
    faulty="{> 7  $\n",
    mended="{> 7> $\n",
    find=find,
)
