"""Frames from definitions such as `gcd(a, b) = a if b == 0 else gcd(b, a % b)`.

`definitions` parses, `lowering` makes a graph of blocks, and `layout` draws that on a `canvas`.
The text is never executed.
"""

from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import unwatched
from al_core.interface.language import Source
from al_core.interface.run_input import FunctionCall
from al_core.languages.asciilaser.generation.functions.definitions import (
    Definition,
    parse_definitions,
)
from al_core.languages.asciilaser.generation.functions.layout import draw_body
from al_core.languages.asciilaser.generation.functions.lowering import lower
from al_core.languages.asciilaser.program import AsciiLaserProgram
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import Ending
from al_core.runtime.running import drive

# The first of these with which a function returns soon becomes its test.
_TRIAL_ARGUMENTS = ((12, 8, 5), (5, 3, 2), (2, 1, 3), (1,), (0,))
_TRIAL_WORK = 30_000


def generate_functions(text: str, *, with_tests: bool = True) -> str:
    """Raises `UsageError`, with the place, for a text that cannot be drawn."""
    definitions = parse_definitions(text)
    frames = [_frame(each, draw_body(*lower(each, definitions))) for each in definitions.values()]
    program = AsciiLaserProgram(Source("\n".join(frames)))
    return "\n".join(
        f"[{each.text}]\n{_test_comment(each, program) if with_tests else ''}{frame}"
        for each, frame in zip(definitions.values(), frames, strict=True)
    )


def _frame(definition: Definition, body: list[str]) -> str:
    name = definition.frame_name
    title = name.ljust(max(len(name), *map(len, body)) + 1)
    return "\n".join([f"/{title}\\", *(f" {row}".rstrip() for row in body), f"\\{title}/\n"])


def _test_comment(definition: Definition, program: AsciiLaserProgram) -> str:
    """A test gives the frame live values, and guards it when it is edited by hand."""
    for values in _TRIAL_ARGUMENTS:
        arguments = tuple(values[at % len(values)] for at in range(len(definition.parameters)))
        call = FunctionCall(definition.frame_name, arguments)
        if (result := _result_of(call, program)) is not None:
            return f"[al: test {call} -> {result}]\n"
    return ""


def _result_of(call: FunctionCall, program: AsciiLaserProgram) -> int | None:
    machine = program.start_call(*call, DEFAULT_LIMITS, unwatched)

    def too_long() -> Ending | None:
        return Ending.at_limit("") if machine.work > _TRIAL_WORK else None

    ending = drive(machine, MemoryConsole(b""), between_slices=too_long)
    return machine.results[0] if ending.status == "finished" else None
