from collections.abc import Iterator

from al_core.asciilaser.dead_code import extent, extents
from al_core.asciilaser.model import CallPart
from al_core.asciilaser.near_miss import passed_by
from al_core.asciilaser.survey import Survey
from al_core.problems import Check, Finding, Severity, board
from al_core.wording import plural, quote


def find(survey: Survey) -> Iterator[Finding]:
    for island in survey.dead_code.islands:
        blocks = [block for block in island if not survey.phrase_at(block.cell)]
        if not blocks:
            continue
        head = blocks[0]
        name = "!" + head.call.name if isinstance(head, CallPart) else head.type.symbol
        behind = f", or the {plural(len(blocks) - 1, 'block')} behind it" if blocks[1:] else ""
        advice, related = passed_by(survey, head) or ("Aim a beam at it, or remove it.", ())
        message = f"No laser can reach this {quote(name)}{behind}. {advice}"
        yield Finding(extent(head), message, related, extents(blocks))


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
