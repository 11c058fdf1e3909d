"""Edit while paused: the same input on a new text, up to the same tick."""

from typing import NamedTuple

from al_core.base.wording import plural, quote_output
from al_core.debugging.debugger import Debugger, Movement, Stop
from al_core.debugging.transcript import Transcript
from al_core.runtime.machine import Ending

_SHOWN_BYTES = 60


class Bookmark(NamedTuple):
    """Where the user was in the old run."""

    tick: int
    printed: Transcript
    has_edits: bool
    waits_for_input: bool

    @classmethod
    def of(cls, debugger: Debugger) -> "Bookmark":
        timeline, console = debugger.timeline, debugger.timeline.console
        printed = console.transcript.cut_at(console.written)
        return cls(timeline.tick, printed, bool(timeline.edits), debugger.waits_for_input)


def rerun(debugger: Debugger, bookmark: Bookmark) -> Movement:
    """Prints nothing on the way, and logs how the new run compares."""
    console = debugger.timeline.console
    movement = _return_to(debugger, bookmark)
    outcome: Stop | Ending | None = None
    while outcome is None:
        try:
            next(movement)
        except StopIteration as end:
            outcome = end.value
        console.output.clear()
        console.warnings.clear()
        if outcome is None:
            yield
    debugger.log_lines.append(_comparison(bookmark, Bookmark.of(debugger)))
    return outcome


def _return_to(debugger: Debugger, bookmark: Bookmark) -> Movement:
    if bookmark.waits_for_input:
        # Only an attempt at the next tick shows whether the new text waits there too.
        outcome = yield from debugger.go_to(bookmark.tick + 1)
        if debugger.waits_for_input:
            debugger.resume_after_input()
            return outcome
    return (yield from debugger.go_to(bookmark.tick))


def _comparison(old: Bookmark, new: Bookmark) -> str:
    sentences = [f"Replayed the new text to tick {new.tick:,}."]
    if new.tick < old.tick:
        sentences.append(f"It does not get to tick {old.tick:,}.")
    if (index := old.printed.first_difference(new.printed)) is None:
        sentences.append("The output so far is the same.")
    else:
        was, now = (_from(each.printed, index) for each in (old, new))
        sentences.append(f"The output so far differs from byte {index:,}: {now} in place of {was}.")
    if old.has_edits:
        sentences.append("Values that you changed or dropped in are gone.")
    return " ".join(sentences)


def _from(printed: Transcript, index: int) -> str:
    if (rest := printed.starting_at(index, 2 * _SHOWN_BYTES)) is None:
        return plural(len(printed) - index, "more byte")
    return quote_output(rest, _SHOWN_BYTES) if rest else "nothing"
