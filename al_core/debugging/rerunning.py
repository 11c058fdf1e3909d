"""Edit while paused: the same input on a new text, up to the same tick."""

from collections.abc import Generator
from typing import NamedTuple

from al_core.base.wording import quote_output
from al_core.debugging.debugger import Debugger, Stop
from al_core.debugging.transcript import Transcript
from al_core.runtime.machine import Ending

_SHOWN_BYTES = 60


class Bookmark(NamedTuple):
    """Where the user was in the old run."""

    tick: int
    printed: Transcript
    has_edits: bool

    @classmethod
    def of(cls, debugger: Debugger) -> "Bookmark":
        timeline, console = debugger.timeline, debugger.timeline.console
        return cls(timeline.tick, console.transcript.cut_at(console.written), bool(timeline.edits))


def rerun(debugger: Debugger, bookmark: Bookmark) -> Generator[None, None, Stop | Ending]:
    """Prints nothing on the way, and logs how the new run compares."""
    console = debugger.timeline.console
    movement = debugger.go_to(bookmark.tick)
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
    rest = printed.between(index, index + 2 * _SHOWN_BYTES)
    return quote_output(rest, _SHOWN_BYTES) if rest else "nothing"
