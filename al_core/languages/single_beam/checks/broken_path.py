"""Dead code that one small edit would put back on the beam's path."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from al_core.base.wording import plural, quote
from al_core.interface.problems import Check, Finding, Fix, Related, Severity
from al_core.languages.single_beam.analysis.edits import Change, Edit
from al_core.languages.single_beam.analysis.sketch import Place
from al_core.languages.single_beam.analysis.slips import Slip
from al_core.languages.single_beam.analysis.static_analysis import BeamAnalysis
from al_core.languages.single_beam.syntax.field import BeamState
from al_core.text.edits import Write, common_length, erase
from al_core.text.geometry import RIGHT, Cell, spans_of


def broken_path_check(faulty: str, mended: str, unless: Sequence[Check[Any]] = ()) -> Check[Any]:
    """The check for one language. It is silent if one of `unless` finds a surer cause."""
    return Check(
        "broken-path",
        Severity.WARNING,
        "Code is dead, and one small edit would lead the beam through it.",
        "A shifted row, or a mirror that is lost, turned or one cell out of line, sends the beam "
        "past the code behind it. This names the edit that brings most of that code back to "
        "life. It is a guess from the drawing, so check it before you apply it.",
        faulty,
        mended,
        partial(_find, unless),
    )


def _find(unless: Sequence[Check[Any]], static: BeamAnalysis) -> Iterator[Finding]:
    slip = static.likely_slip
    if not slip or any(any(check.find(static)) for check in unless if check.find):
        return
    edit = slip.edit
    place = edit.origin if edit.change is Change.MOVE and edit.origin else edit.place
    cause, remedy = _wording(static, edit)
    count = len(slip.revived)
    yield Finding(
        _cell(static, place).span,
        f"{cause}: the beam never reaches {plural(count, 'command')}. {remedy}.",
        related=tuple(_consequences(static, slip, place)),
        dead=tuple(spans_of(_cell(static, each) for each in slip.revived)),
        fixes=partial(_fixes, static, edit, remedy),
    )


def _cell(static: BeamAnalysis, place: Place) -> Cell:
    return static.field.cell(BeamState(*place, RIGHT))


def _wording(static: BeamAnalysis, edit: Edit) -> tuple[str, str]:
    """The cause, and what to do."""
    old, new = static.sketch.symbol(*edit.place), quote(edit.symbol)
    side = "right" if edit.step > 0 else "left"
    match edit.change:
        case Change.SHIFT_ROW:
            return "This row seems to be out of line", f"Shift the row one column {side}"
        case Change.SHIFT_REST if edit.origin:
            slip = "lost" if edit.step > 0 else "gained"
            return (
                f"The row seems to have {slip} a character before this {quote(old)}",
                f"Shift it one column {side}, from column {edit.origin[1] + 1} on",
            )
        case Change.MOVE:
            goal = _cell(static, edit.place)
            return f"This {new} seems to be one cell beside the path", f"Move it to {goal}"
        case Change.INSERT:
            return f"A {new} seems to have been deleted here", f"Insert {new}"
    if old.isspace():
        return f"A {new} seems to be missing here", f"Write {new}"
    if edit.symbol == " ":
        return f"This {quote(old)} seems to be in the way", f"Erase or replace {quote(old)}"
    return f"This {quote(old)} seems to be a slip for {new}", f"Replace {quote(old)} with {new}"


def _consequences(static: BeamAnalysis, slip: Slip, cause: Place) -> Iterator[Related]:
    if slip.ending and (place := slip.ending[:2]) != cause:
        leaves = any(static.sketch.legs_from(slip.ending))
        label = "The beam leaves the grid after this." if leaves else "The beam ends here."
        yield Related(_cell(static, place).span, label)
    if first := next((each for each in slip.revived if each != cause), None):
        yield Related(_cell(static, first).span, "The beam never comes here.")


def _fixes(static: BeamAnalysis, edit: Edit, title: str) -> Iterator[Fix]:
    row = edit.place[0]
    old = static.field.rows[row]
    start = common_length(old, edit.text)
    writes = [Write(_cell(static, (row, start)), edit.text.ljust(len(old))[start:])]
    if edit.origin and edit.origin[0] != row:
        writes.append(erase(_cell(static, edit.origin).span))
    yield Fix(title, tuple(writes))
