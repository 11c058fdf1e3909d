"""The one-place edits of a board, each with a score: the logarithm of how likely it is right.

A score adds up how suspect the place is, how likely the slip is, and how much more natural the
board looks afterwards.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from math import log

from al_core.analysis.analysis import Analysis
from al_core.interface.language import TokenKind
from al_core.testing.comments import tests_in_comments
from al_core.testing.repair import slips
from al_core.testing.repair.neighbours import NeighbourModel
from al_core.testing.repair.slips import RowEdit
from al_core.text.geometry import Cell
from al_core.text.grid import blank_out, char_at

Scored = tuple[float, RowEdit]

# How far the neighbour model is trusted, and the most that a whole row's alignment may count.
_TRUST, _MAX_ALIGNMENT = 0.7, 4.0
_UNKNOWN_SYMBOL = log(10)
_MAX_LEARNT_ROWS = 2_000


class Candidates:
    def __init__(self, analysis: Analysis, weights: dict[Cell, float]) -> None:
        language, program = analysis.language, analysis.program
        tokens = list(program.tokens(range(len(program.grid.rows))))
        comments = [token.span for token in tokens if token.kind is TokenKind.COMMENT]
        if not language.comment:
            # With no marks round a comment, a mistyped or stranded command looks like one.
            comments = [test.span for test in tests_in_comments(program)]
        self._rows = program.grid.rows.copy()
        blank_out(self._rows, comments)
        commented = {cell for span in comments for cell in span.cells()}
        self.weights = {cell: each for cell, each in weights.items() if cell not in commented}
        code = (token.span for token in tokens if token.kind is not TokenKind.COMMENT)
        self._meaningful = {cell for span in code for cell in span.cells()}

        examples = {each.example for each in language.blocks}
        examples.update(each.mended for each in language.checks)
        own = self._rows[:_MAX_LEARNT_ROWS]
        self._model = NeighbourModel([own, *(each.split("\n") for each in sorted(examples))])
        symbols = {symbol for block in language.blocks for symbol in block.symbols}
        symbols.update("0123456789", *(each.example for each in language.blocks), *own)
        self._alphabet = sorted(filter(str.isprintable, symbols))

        by_row: defaultdict[int, list[float]] = defaultdict(list)
        for cell, weight in self.weights.items():
            by_row[cell.row].append(weight)
        self._row_weights = {row: max(each) for row, each in by_row.items()}
        self._alignments: dict[tuple[int, int], list[float]] = {}

    def row_shifts(self) -> Iterator[Scored]:
        """A shifted row shows in how it lines up, more than in any one of its cells."""
        for row, text in enumerate(self._rows):
            if not text.strip():
                continue
            near = (
                self._row_weights.get(row + down, 0) / (1 + 3 * abs(down)) for down in (-1, 0, 1)
            )
            base = log(max(near) * slips.SHIFTED_ROW + 1e-9)
            start = Cell(row, 0)
            yield base + self._alignment(start, 1), RowEdit(start, "", " ")
            if text[0] == " ":
                yield base + self._alignment(start, -1), RowEdit(start, " ", "")

    def at(self, cell: Cell) -> Iterator[Scored]:
        model, rows, (row, column) = self._model, self._rows, cell
        old, left, right = (char_at(rows, row, column + offset) for offset in (0, -1, 1))
        up, down = char_at(rows, row - 1, column), char_at(rows, row + 1, column)
        place = log(self.weights[cell])

        def fit(symbol: str, following: str) -> float:
            beside = model.beside[left, symbol] + model.beside[symbol, following]
            return _TRUST * (beside + model.above[up, symbol] + model.above[symbol, down])

        as_it_is = fit(old, right) + max(model.frequency(old), -4) * (old != " ")
        if old != " " and cell not in self._meaningful:
            as_it_is -= _UNKNOWN_SYMBOL
        for new in self._alphabet:
            if new != old:
                chance = log(slips.chance_of_typing(old, new)) + model.frequency(new)
                yield place + chance + fit(new, right) - as_it_is, RowEdit(cell, old, new)

        # A block and its output mirror are typed as one.
        if left == char_at(rows, row, column + 2) == " " and " " not in (old, right):
            yield place + log(slips.STRAY_CELL), RowEdit(cell, old + right, "  ")

        if not rows[row][column:].strip():
            return
        # A lost or stray character has moved all that follows it, so the harm may show there.
        place = log(self.weights[cell] / 2 + self._row_weights[row] / 8)
        inserting = place + log(slips.LOST_CELL) + self._alignment(cell, 1)
        inserting -= _TRUST * model.beside[left, old]
        for new in self._alphabet:
            if new != left:  # That is the same edit as one further left.
                score = inserting + model.frequency(new) + fit(new, old) - 2 * (new == " ")
                yield score, RowEdit(cell, "", new)
        if old != left:
            yield place + log(slips.STRAY_CELL) + self._alignment(cell, -1), RowEdit(cell, old, "")

    def _alignment(self, cell: Cell, shift: int) -> float:
        """How much better the rest of the row fits between its neighbours once it is shifted."""
        row, column = cell
        if (row, shift) not in self._alignments:
            rows, above = self._rows, self._model.above

            def fit(symbol: str, at: int) -> float:
                upper, lower = char_at(rows, row - 1, at), char_at(rows, row + 1, at)
                return above[upper, symbol] + above[symbol, lower]

            gains = [
                0.0 if symbol == " " else fit(symbol, at + shift) - fit(symbol, at)
                for at, symbol in enumerate(rows[row])
            ]
            self._alignments[row, shift] = list(accumulate(reversed(gains)))[::-1]
        gain = _TRUST * self._alignments[row, shift][column]
        return max(-_MAX_ALIGNMENT, min(_MAX_ALIGNMENT, gain))
