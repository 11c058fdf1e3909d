from collections.abc import Iterator

from al_core.base.wording import listed, quote
from al_core.interface.problems import Check, Finding, Severity, board
from al_core.languages.asciilaser.analysis.dead_code import extent, extents
from al_core.languages.asciilaser.analysis.near_miss import passed_by
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.syntax.model import Block, CallPart


def find(static: StaticAnalysis) -> Iterator[Finding]:
    for block, behind in static.dead_code.behind_starved.items():
        if static.phrase_at(block.cell):
            continue
        if isinstance(block, CallPart):
            hungry: list[Block] = [*filter(static.flow.wants_lasers, block.call.arguments)]
            slots = listed([str(each.column - block.column) for each in hungry])
            message = (
                f"{quote('!' + block.call.name)} waits for a laser in every used slot, "
                f"but none can reach slot {slots}, so it never runs."
            )
        else:
            hungry = [block]
            message = (
                f"`{block.type.symbol}` waits for two lasers, but only one can ever reach it, "
                "so it never fires."
            )
        advice, related = passed_by(static, hungry[0]) or ("Aim another beam at it.", ())
        yield Finding(extent(block), f"{message} {advice}", related, extents(behind))


CHECK = Check(
    "starved-block",
    Severity.WARNING,
    "A two-input block or a call can never fill its queue.",
    "`a`, `s`, `m`, `n`, `l` and `?` fire only when they hold two lasers, and a call only when "
    "each used slot holds one. What lies behind it is faded and not reported again.",
    faulty=board("""
    {> 7> m> $
    """),
    mended=board("""
    {> 7> :> m> $
    """),
    find=find,
)
