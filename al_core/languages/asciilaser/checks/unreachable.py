from collections.abc import Iterable, Iterator

from al_core.base.wording import plural, quote
from al_core.interface.problems import Check, Finding, Related, Severity, board
from al_core.languages.asciilaser.analysis.dead_code import extent, extents
from al_core.languages.asciilaser.analysis.near_miss import passed_by
from al_core.languages.asciilaser.analysis.static_analysis import StaticAnalysis
from al_core.languages.asciilaser.syntax.model import Block, CallPart
from al_core.languages.asciilaser.syntax.naming import located


def find(static: StaticAnalysis) -> Iterator[Finding]:
    for blocks in _breaks(static):
        head = blocks[0]
        name = "!" + head.call.name if isinstance(head, CallPart) else head.type.symbol
        count = len(blocks) - 1
        behind = f", or the {'block' if count == 1 else plural(count, 'block')} after it"
        advice, related = _advice(static, head)
        message = f"No laser can reach this {quote(name)}{behind if count else ''}. {advice}"
        yield Finding(extent(head), message, related, extents(blocks))


def _breaks(static: StaticAnalysis) -> Iterable[list[Block]]:
    """The islands of dead code. A note that happens to be all blocks, like `add 5`, is one."""
    by_last_block: dict[Block, list[Block]] = {}
    for island in static.dead_code.islands:
        if blocks := [block for block in island if not static.phrase_at(block.cell)]:
            before = blocks[0].left
            group = by_last_block.pop(before, []) if before and _reads_on(before, blocks[0]) else []
            group += blocks
            by_last_block[group[-1]] = group
    return by_last_block.values()


def _reads_on(last: Block, following: Block) -> bool:
    is_text = (last.type.symbol + following.type.symbol).isalnum()
    return is_text and following.column - last.column <= 2


def _advice(static: StaticAnalysis, head: Block) -> tuple[str, tuple[Related, ...]]:
    heading = head.type.heading
    behind = None if heading is None else head.touching(heading.opposite)
    if behind in static.flow.live and behind and behind.type.symbol in ("$", "&", "}"):
        return f"{located(behind)} sends no laser on; split the beam before it with `*`.", ()
    return passed_by(static, head) or ("Aim a beam at it, or remove it.", ())


CHECK = Check(
    "unreachable",
    Severity.WARNING,
    "No laser can reach a block or mirror.",
    "This allows for every flip and every call, so a cell that it reports is never evaluated. "
    "Dead blocks that feed each other are one problem, shown where a laser should come in; the "
    "rest are faded. A `#` is never reported, as it is often decoration.",
    faulty=board("""
    {> $
       i> }
    """),
    mended=board("""
    {> *> $
       v
       i> }
    """),
    find=find,
)
