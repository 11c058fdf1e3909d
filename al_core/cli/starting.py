"""What the commands that run one program do first."""

import sys
from argparse import Namespace

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.base.wording import quote
from al_core.cli.loading import Input, LoadedProgram, load, options_from
from al_core.cli.output.terminal import Painter, note, print_line
from al_core.interface.language import Language
from al_core.interface.run_input import RunInput


def load_program(arguments: Namespace) -> LoadedProgram:
    input = Input.named(arguments.file)
    if copy := getattr(arguments, "text_from", None):
        input = input._replace(text_from=Input.named(copy).text_from)
    return load(input, arguments.language, options_from(arguments))


def refuse(analysis: Analysis, file: str, advice: str = "Mend the errors first.") -> None:
    from al_core.cli.output.formats import as_text

    for problem in analysis.load_errors:
        print_line(as_text(Painter(sys.stderr), file, analysis.program.grid, problem), sys.stderr)
    print_line(f"The program was not run. {advice}", sys.stderr)


def run_input(analysis: Analysis, arguments: Namespace) -> RunInput:
    if arguments.program_arguments and not analysis.language.takes_arguments:
        _note_unused(arguments.program_arguments, analysis.language, arguments.command)
    if arguments.test is None:
        return RunInput(args=tuple(arguments.program_arguments))
    if arguments.program_arguments:
        raise UsageError("a test brings its own arguments; give either --test or those after --")
    from al_core.testing.suite import load_suite

    return load_suite(analysis).runnable(arguments.test).run_input


def _note_unused(words: list[str], language: Language, command: str) -> None:
    is_option = words[0].startswith("--")
    advice = (
        f"Options of `al {command}` go before `--`." if is_option else "Give it input on stdin."
    )
    ignored = quote(" ".join(words))
    note(f"{language.name} programs take no arguments, so {ignored} is ignored. {advice}")
