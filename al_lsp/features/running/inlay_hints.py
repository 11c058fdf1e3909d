"""Live values, at the end of each row so that nothing shifts.

Every program shows what its blocks print. One with a test also shows what they read and compute.
"""

from collections import defaultdict
from collections.abc import Iterator

from lsprotocol import types

from al_core.base.wording import printable, quote_output, shortened
from al_core.interface.language import TokenKind
from al_core.runtime.history import CellHistory
from al_core.testing.review import Review
from al_core.text.geometry import Cell
from al_core.text.grid import Grid
from al_lsp.documents import Snapshot
from al_lsp.features.testing.authoring import add_sample_command
from al_lsp.server import Server

_MAX_PER_ROW = 6
_MAX_VALUE_LENGTH = 12
_COMPUTING = {TokenKind.OPERATOR, TokenKind.IO, TokenKind.CALL, TokenKind.SLOT}


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_INLAY_HINT, preview_timeout=None)
    def hints(snapshot: Snapshot, params: types.InlayHintParams) -> list[types.InlayHint]:
        if not (snapshot.review and server.settings.live_values):
            return []
        end = min(params.range.end.line + 1, len(snapshot.program.grid.rows))
        rows = range(params.range.start.line, end)
        return [*_values(snapshot, snapshot.review, rows), *_wants(snapshot, snapshot.review, rows)]


def _values(snapshot: Snapshot, review: Review, rows: range) -> Iterator[types.InlayHint]:
    program = snapshot.program
    has_test = any(live.test for live in review.live)
    tokens = program.tokens(rows) if has_test else ()
    computing = {cell: t.kind for t in tokens if t.kind in _COMPUTING for cell in t.span.cells()}
    labels: defaultdict[int, list[str]] = defaultdict(list)
    caveats: dict[int, str] = {}
    fired = {cell for live in review.live for cell in live.preview.cells if cell.row in rows}
    for cell in sorted(fired):
        live = review.live_at(cell)
        assert live
        history = live.preview.cells[cell]
        label = _product(history)
        if not label and cell in computing and history.sent:
            label = f"{_block_name(program.grid, computing, cell)} {_sent(history)}"
        if label:
            labels[cell.row].append(label)
            if live.preview.cut_short and _product(history):
                caveats[cell.row] = f" ({live.preview.cut_short})"
    for row, each in labels.items():
        label = _joined(each, " · " if has_test else ", ") + caveats.get(row, "")
        yield types.InlayHint(snapshot.positions.row_end(row), label, padding_left=True)


def _wants(snapshot: Snapshot, review: Review, rows: range) -> Iterator[types.InlayHint]:
    for preview, _ in review.live:
        if preview.wanted_at and preview.wanted_at.row in rows:
            label = f"⇒ needs {preview.wants}: add a sample"
            command = add_sample_command(snapshot.uri, preview.wants)
            yield types.InlayHint(
                snapshot.positions.row_end(preview.wanted_at.row),
                [types.InlayHintLabelPart(label, command=command)]
                if snapshot.client.follows_tests
                else label,
                padding_left=True,
            )


def _block_name(grid: Grid, kinds: dict[Cell, TokenKind], cell: Cell) -> str:
    """A call goes by its whole name, since one of its letters would read as another block."""
    start, end = cell.column, cell.column + 1
    if kinds[cell] is TokenKind.CALL:
        while kinds.get(Cell(cell.row, start - 1)) is TokenKind.CALL:
            start -= 1
        while kinds.get(Cell(cell.row, end)) is TokenKind.CALL:
            end += 1
    return printable(shortened(grid.rows[cell.row][start:end], _MAX_VALUE_LENGTH))


def _product(history: CellHistory) -> str:
    if history.exit_code is not None:
        return f"exit {history.exit_code}"
    return quote_output(bytes(history.printed)) if history.printed else ""


def _sent(history: CellHistory) -> str:
    *first, last = (printable(shortened(each, _MAX_VALUE_LENGTH)) for each in history.sent)
    return " ".join([*first, *(["…"] if history.sent_count > len(history.sent) else []), last])


def _joined(labels: list[str], separator: str) -> str:
    # The arrow is no block, so the hint cannot be taken for part of the board.
    return "⇒ " + separator.join(labels[:_MAX_PER_ROW]) + (" …" if labels[_MAX_PER_ROW:] else "")
