"""`al fmt`: the language server's formatting, for files."""

import sys
from argparse import Namespace

from al_core.base.wording import plural, printable
from al_core.cli.batch import ProgramBatch
from al_core.cli.loading import LoadedProgram
from al_core.cli.output.terminal import print_line
from al_core.cli.rewriting import require_board, show_diff, write_back
from al_core.cli.usage import USAGE_EXIT
from al_core.interface.capabilities import Formattable
from al_core.interface.language import Program
from al_core.text.edits import apply_edits, replace_rows


def main(arguments: Namespace) -> int:
    batch = ProgramBatch(arguments)
    writes = not (arguments.check or arguments.diff)
    changed = 0
    for program in batch:
        with batch.going_on():
            changed += _format(program, writes=writes, as_diff=arguments.diff)

    if not (writes and batch.reads_stdin):
        verb = "Formatted" if writes else "Would format"
        batch.summarise(f"{verb} {changed:,} of {plural(batch.loaded, 'file')}.", sys.stderr)
    return USAGE_EXIT if batch.failures else int(changed > 0 and not writes)


def _format(program: LoadedProgram, *, writes: bool, as_diff: bool) -> bool:
    """Format or report one program, and return whether it needed formatting."""
    text = _formatted(program.analysis.program)
    is_untidy = text != program.source.text
    if is_untidy:
        require_board(program, echo=writes)
    if writes:
        write_back(program, text)
    elif as_diff:
        show_diff(program, text)
    elif is_untidy:
        print_line(f"{printable(program.name)}: would be formatted", sys.stdout)
    return is_untidy


def _formatted(program: Program) -> str:
    grid = program.grid
    if not isinstance(program, Formattable):
        return grid.text
    return apply_edits(grid.text, replace_rows(grid, dict(enumerate(program.formatted_rows()))))
