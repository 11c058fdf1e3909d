"""One dot that prints quoted text as it winds down the page, or that carries a number."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from itertools import groupby

from al_core.generation.recipes import as_powers
from al_core.generation.texts import require_unicode, spelled_rows
from al_core.interface.generator import Drawing, Generator
from al_core.languages.asciidots.analysis.static_analysis import StaticAnalysis
from al_core.text.geometry import Span

# A backtick starts a comment, and `•` a dot, even in quotes.
_NEVER_QUOTED = "`•"
# A `.` in quotes starts a dot too if one of these is beside it, so a literal ends between them.
_WAY_OUT = r"[-/\\*+<>^v]"
_LITERAL_END = re.compile(rf"(?<=\.)(?={_WAY_OUT})|(?<={_WAY_OUT})(?=\.)")
_ONE_KIND_OF_QUOTE = re.compile(r"""[^'"]*(?:'[^"]*|"[^']*)|.+""")


class AsciiDotsGenerator(Generator):
    def __init__(self, static: StaticAnalysis) -> None:
        self._module = module = static.module
        # Warps and aliases count even in quotes.
        self._never_quoted = {*_NEVER_QUOTED, *module.warp_declarations, *module.alias_declarations}

    def text(self, text: str) -> Drawing:
        require_unicode(text, "AsciiDots")
        *upper, last = spelled_rows(text, self._spell) or ['$_""']
        if not upper:
            return Drawing([f".-{last}"])
        width = max(map(len, upper)) + 1
        rows: list[str] = []
        lead = ".--"
        for code in upper:
            rows += f"{lead}{code.ljust(width, '-')}\\", f" /-{'-' * width}/"
            lead = " \\-"
        return Drawing([*rows, lead + last])

    def number(self, number: int) -> Drawing:
        # `str` refuses a number of thousands of digits.
        size = str(Decimal(abs(number)))
        if number < 0:
            return _operation("0", "-", size)
        powers = (_operation(str(base), "^", str(power)) for base, power in as_powers(number))
        return min([Drawing([f".-#{size}-$#"]), *powers], key=lambda drawing: len(drawing.text))

    def reserved(self, height: int, width: int) -> Iterable[Span]:
        rows = {*self._module.directives, *(each.span.row for each in self._module.comments)}
        return (Span(row, 0, width) for row in rows)

    def _spell(self, part: str, is_legible: Callable[[str], bool]) -> str:
        items: list[str] = []
        line = part.removesuffix("\n")
        for is_quoted, run in groupby(
            line, lambda c: is_legible(c) and c not in self._never_quoted
        ):
            if is_quoted:
                items += (f"$_{literal}" for literal in _literals("".join(run)))
            else:
                items += (f"#{ord(char)}$_a#" for char in run)
        if line != part:
            # Without its `_`, a `$` adds the newline.
            items.append((items.pop() if items else '$""').replace("$_", "$", 1))
        return "-".join(items)


def _literals(text: str) -> Iterable[str]:
    for piece in _LITERAL_END.split(text):
        for inside in _ONE_KIND_OF_QUOTE.findall(piece):
            yield f"'{inside}'" if '"' in inside else f'"{inside}"'


def _operation(first: str, operator: str, second: str) -> Drawing:
    width = max(len(first), len(second))
    return Drawing([f".-#{first:-<{width}}{{{operator}}}-$#", f".-#{second:-<{width}}-/"])
