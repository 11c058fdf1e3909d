"""Expected and actual output, line by line. Each line is quoted, so spaces and newlines show."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import islice

from al_core.analysis.checks.spacing import screen_width
from al_core.base.wording import printable
from al_core.cli.output.terminal import Painter
from al_core.testing.model import as_text
from al_core.text.edits import common_length

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_ESCAPES = str.maketrans({"\\": r"\\", '"': r"\"", "\n": r"\n", "\r": r"\r", "\t": r"\t"})
_CONTEXT_LINES = 2
_MAX_COMPARED_LINES = 300
_MAX_CHANGES = 4
_MAX_CHANGED_LINES = 8
_MAX_LINE_LENGTH = 72


def output_diff(paint: Painter, expected: bytes, actual: bytes) -> Iterator[str]:
    """The first few differences, however long the outputs are."""
    old, new = (_LINE.findall(as_text(each)) for each in (expected, actual))
    skipped = max(0, common_length(old, new) - _CONTEXT_LINES)
    is_cut = max(len(old), len(new)) > skipped + _MAX_COMPARED_LINES
    old_part, new_part = (each[skipped : skipped + _MAX_COMPARED_LINES] for each in (old, new))
    matcher = SequenceMatcher(None, old_part, new_part, autojunk=False)
    hunks = list(islice(matcher.get_grouped_opcodes(_CONTEXT_LINES), _MAX_CHANGES + 1))
    if is_cut and len(hunks) > 1:
        hunks.pop()  # The cut itself may have made the last one.

    yield f"{paint('- expected', 'removed')}  {paint('+ actual', 'added')}"
    changes = 0
    for hunk in hunks:
        if line := skipped + hunk[0][3]:
            yield paint(f"@@ line {line + 1:,} @@", "margin")
        for tag, old_start, old_end, new_start, new_end in hunk:
            if tag == "equal":
                yield from (f"  {_quoted(each)}" for each in old_part[old_start:old_end])
            elif (changes := changes + 1) > _MAX_CHANGES:
                yield paint("... and more differences", "dim")
                return
            else:
                yield from _change(paint, old_part[old_start:old_end], new_part[new_start:new_end])
    if is_cut:
        yield paint(f"... lines in all: {len(old):,} expected, {len(new):,} actual", "dim")


def _change(paint: Painter, old: list[str], new: list[str]) -> Iterator[str]:
    column = common_length(old[0], new[0]) if old and new else 0
    start = column - _MAX_LINE_LENGTH // 2 if column >= _MAX_LINE_LENGTH else 0
    for sign, style, lines in (("-", "removed", old), ("+", "added", new)):
        for index, line in enumerate(lines[:_MAX_CHANGED_LINES]):
            yield paint(f"{sign} {_quoted(line, 0 if index else start)}", style)
            if lines is new and column and not index:
                before = _quoted(line[:column], start)[:-1]
                yield paint(f"? {' ' * sum(map(screen_width, before))}^", "margin")
        if len(lines) > _MAX_CHANGED_LINES:
            yield paint(f"{sign} ...", style)


def _quoted(line: str, start: int = 0) -> str:
    end = start + _MAX_LINE_LENGTH
    text = printable(line[start:end].translate(_ESCAPES))
    return f'{"..." if start else ""}"{text}"{"..." if len(line) > end else ""}'
