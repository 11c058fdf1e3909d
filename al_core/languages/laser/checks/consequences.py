"""One slip is reported once, at its cause. What follows from it is only pointed at."""

from al_core.base.wording import quote
from al_core.interface.problems import Related
from al_core.languages.laser.analysis.dead_ends import DeadEnd
from al_core.languages.laser.analysis.slip_analysis import SlipAnalysis

_MAX_RELATED = 3


def has_slip_in_drawing(static: SlipAnalysis) -> bool:
    return bool(static.stray_characters or static.needless_wrap or static.likely_slip)


def has_likely_cause(static: SlipAnalysis) -> bool:
    """Whether another check names a slip that explains why runs go wrong."""
    return bool(static.broken_openers or has_slip_in_drawing(static) or static.telling_gap)


def complaint(static: SlipAnalysis, end: DeadEnd) -> str:
    return f"{quote(static.field.symbol(end.beam))} {end.failure.complaint}"


def consequences(static: SlipAnalysis) -> tuple[Related, ...]:
    ends = static.dead_ends[:_MAX_RELATED]
    return tuple(Related(static.span_of(end.beam), complaint(static, end)) for end in ends)
