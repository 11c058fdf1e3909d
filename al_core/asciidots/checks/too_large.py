"""Programs whose paths would take too long to follow."""

from collections.abc import Iterable, Iterator

from al_core.asciidots.flow import MOST_VISITS
from al_core.asciidots.survey import MOST_CELLS, Survey
from al_core.geometry import Span
from al_core.problems import Check, Finding, Severity


def unless_too_large(check: Check[Survey]) -> Check[Survey]:
    find_all = check.find

    def find(survey: Survey) -> Iterable[Finding]:
        return () if survey.is_too_large or find_all is None else find_all(survey)

    return check._replace(find=find) if find_all else check


def _find(survey: Survey) -> Iterator[Finding]:
    if survey.is_too_large:
        message = (
            "This program is too large to follow its paths, so only its imports were checked. "
            "The deeper checks and the preview run were skipped. It can still be run."
        )
        yield Finding(Span(0, 0), message)


CHECK = Check(
    "too-large",
    Severity.WARNING,
    "The program is too large for the deeper checks.",
    f"With its libraries it has over {MOST_CELLS:,} cells that are not blank, or dots can take "
    f"over {MOST_VISITS:,} different steps in one file. Only what would stop it from loading is "
    "reported, and editors show no hover, paths or live values.",
    faulty="",
    mended="",
    find=_find,
)
