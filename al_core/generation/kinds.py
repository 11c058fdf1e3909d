"""From what the user asked for to a drawing."""

import re
from decimal import Decimal

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.base.wording import quote
from al_core.interface.generator import Drawing, Generator

MAX_LENGTH = 100_000
_INTEGER = re.compile(r"[+-]?(?:0x(?P<hexadecimal>(_?[0-9a-f])+)|[0-9](_?[0-9])*)", re.IGNORECASE)


def generate(analysis: Analysis, kind: str, what: str, *, stands_alone: bool = True) -> Drawing:
    """A `text`, `number` or `function` that can join this program. Raises `UsageError`."""
    if len(what) > MAX_LENGTH:
        raise UsageError(f"That is longer than {MAX_LENGTH:,} characters.")
    generator = analysis.generator
    if kind == "function":
        # In a program, Run would take a frame's test in place of the main board.
        return generator.functions(what, with_tests=stands_alone)
    if kind == "number":
        return generator.number(_held_number(what.strip(), generator, analysis.language.name))
    drawing = generator.text(what)
    if len(drawing.text.encode()) > (limit := analysis.options.limits.source_bytes):
        raise UsageError(f"The program for this text would be larger than {limit:,} bytes.")
    return drawing


def _held_number(word: str, generator: Generator, language_name: str) -> int:
    if not (match := _INTEGER.fullmatch(word)):
        raise UsageError(f"{quote(word)} is not a whole number, such as 42, -7 or 0xFF.")
    # `int` refuses a decimal of thousands of digits.
    number = int(word, 16) if match["hexadecimal"] else int(Decimal(word))
    if (held := generator.numbers) and number not in held:
        raise UsageError(
            f"{language_name} cannot hold {quote(word)}: its numbers go from {held[0]} to "
            f"{held[-1]}."
        )
    return number
