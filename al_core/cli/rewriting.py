"""What the commands that change programs share: the guard, the write and the diff."""

import codecs
import difflib
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager

from al_core.analysis.recognition import is_mostly_board
from al_core.base.errors import UsageError
from al_core.base.wording import printable
from al_core.cli.loading import STDIN, LoadedProgram
from al_core.cli.output.terminal import Painter, write_bytes
from al_core.files.saving import save

_LINE = re.compile(r"[^\n]*\n|[^\n]+")
_CONTROL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff]|\r(?!\n)")
_STYLES = {"+": "added", "-": "removed", "@": "margin"}


def require_board(program: LoadedProgram, *, echo: bool) -> None:
    """Refuse to rewrite a text that is mostly not a board.

    With `echo`, refused text from stdin passes through, so that a filter loses nothing.
    """
    if not is_mostly_board(program.analysis):
        if echo:
            write_back(program, program.source.text)
        kind = f"a board in {program.analysis.language.name}"
        raise UsageError(f"{program.name}: left as it is, because most of it is not {kind}")


def write_back(program: LoadedProgram, text: str) -> None:
    """Save `text` in the program's file, or send it to stdout if the program came from stdin."""
    source = program.source
    with _naming(program):
        if program.input.text_from is STDIN:
            write_bytes(source.encode(text))
        elif text != source.text:
            save(program.input.path, source.encode(source.text), source.encode(text))


@contextmanager
def _naming(program: LoadedProgram) -> Iterator[None]:
    try:
        yield
    except UnicodeEncodeError as error:
        lacking = printable(error.object[error.start])
        raise UsageError(f"{program.name}: its encoding has no `{lacking}`; use UTF-8") from None
    except UsageError as error:
        raise UsageError(f"{program.name}: {error}") from None


def show_diff(program: LoadedProgram, text: str) -> None:
    """A unified diff in UTF-8, which `patch -p0` applies to a file in that encoding."""
    mark = "\ufeff" if program.source.mark == codecs.BOM_UTF8 else ""
    before, after = (_LINE.findall(mark + each) for each in (program.source.text, text))
    # The tab tells `patch` where a name with spaces ends.
    name = printable(program.name) + ("\t" if " " in program.name else "")
    paint = Painter(sys.stdout)
    for line in difflib.unified_diff(before, after, name, name):
        shown = _CONTROL.sub(lambda match: printable(match[0]), line).removesuffix("\n")
        end = "\n" if line.endswith("\n") else "\n\\ No newline at end of file\n"
        write_bytes((paint(shown, _STYLES.get(line[0], "")) + end).encode())
