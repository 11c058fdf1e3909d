"""A beam that prints literals as it winds down the page, or that pushes a number."""

from collections.abc import Callable, Iterator
from itertools import groupby

from al_core.generation.recipes import as_powers
from al_core.generation.texts import require_unicode, spelled_rows
from al_core.interface.generator import Drawing
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.languages.laser.blocks import BLOCKS, RAW_QUOTE, TEXT_QUOTE, Role
from al_core.languages.laser.operations.values import NUMBERS
from al_core.languages.single_beam.generation.generator import BeamGenerator

_NEEDS_RAW_QUOTES = {TEXT_QUOTE, *(s for s, block in BLOCKS.items() if block.role is Role.MIRROR)}
# `+` puts the top text first, so `u` swaps the two.
_APPEND = "u+"
# Stands after a row's first piece, until it is known whether the row goes on with a line.
_FIRST_APPEND = "\0\0"
_NEWLINE_ADDED = "Laser ends whatever it prints with a newline, so this adds one to the text."


class LaserGenerator(BeamGenerator):
    numbers = NUMBERS

    def __init__(self, static: StaticAnalysis) -> None:
        super().__init__(static)
        # An `i` anywhere would keep the arguments from a program that finds them on its stack.
        keeps_input = static.implicit_input and not self.home()
        self._never_quoted = RAW_QUOTE + ("iI" if keeps_input else "")

    def text(self, text: str) -> Drawing:
        require_unicode(text, "Laser")
        if not text:
            return Drawing(["#"])
        codes: list[str] = []
        for code in spelled_rows(text.removesuffix("\n") + "\n", self._spell):
            starts_line = not codes or codes[-1].endswith("o")
            codes.append(code.replace(_FIRST_APPEND, "" if starts_line else _APPEND))
        *upper, last = codes
        width = max(map(len, upper), default=0)
        rows = [row for code in upper for row in (f">{code:{width}} v", f"v{'':{width}} <")]
        rows.append(f">{last}#" if rows else f"{last}#")
        return Drawing(rows, "" if text.endswith("\n") else _NEWLINE_ADDED)

    def number(self, number: int) -> Drawing:
        return Drawing([min(_ways_to_push(number), key=lambda code: len(code.encode())) + "#"])

    def _spell(self, part: str, is_legible: Callable[[str], bool]) -> str:
        """Code that adds the part to the line on the stack, and prints that if it is complete."""
        pieces = []
        line = part.removesuffix("\n")
        for is_quoted, run in groupby(
            line, lambda c: is_legible(c) and c not in self._never_quoted
        ):
            if is_quoted:
                pieces.append(_quoted("".join(run)))
            else:
                pieces += (f"{_literal(ord(char))}b" for char in run)
        first, *others = pieces or ['""']
        code = first + _FIRST_APPEND + "".join(piece + _APPEND for piece in others)
        return code if line == part else f"{code}o"


def _quoted(text: str) -> str:
    quote = TEXT_QUOTE if _NEEDS_RAW_QUOTES.isdisjoint(text) else RAW_QUOTE
    return f"{quote}{text}{quote}"


def _literal(number: int) -> str:
    return str(number) if 0 <= number <= 9 else f"'{number}'"


def _ways_to_push(number: int) -> Iterator[str]:
    # `)` adds 1, `(` takes 1 away, and `~` gives -a - 1.
    endings = {"": number, ")": number - 1, "(": number + 1, "~": ~number, "(~": -number}
    for ending, before in endings.items():
        if before in NUMBERS:
            yield _literal(before) + ending
        # A power may wrap, as the ending then wraps it back.
        for base, exponent in as_powers(before):
            yield f"{_literal(base)}{_literal(exponent)}*{ending}"
