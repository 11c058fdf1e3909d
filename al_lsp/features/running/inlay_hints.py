"""What each printing or exiting block produced, at the end of its row so that nothing shifts."""

from collections import defaultdict

from lsprotocol import types

from al_core.analysis.preview import CellHistory
from al_core.base.wording import quote_output
from al_lsp.documents import Snapshot
from al_lsp.server import Server

_MAX_PER_ROW = 6


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_INLAY_HINT, preview_timeout=None)
    def hints(snapshot: Snapshot, params: types.InlayHintParams) -> list[types.InlayHint]:
        preview = snapshot.preview
        if preview is None or not server.settings.live_values:
            return []
        rows = range(params.range.start.line, params.range.end.line + 1)
        labels = defaultdict(list)
        for cell in sorted(cell for cell in preview.cells if cell.row in rows):
            if product := _hint_label(preview.cells[cell]):
                labels[cell.row].append(product)
        caveat = f" ({preview.cut_short})" if preview.cut_short else ""
        return [
            types.InlayHint(
                snapshot.positions.row_end(row), _joined(each) + caveat, padding_left=True
            )
            for row, each in labels.items()
        ]


def _hint_label(history: CellHistory) -> str:
    if history.exit_code is not None:
        return f"exit {history.exit_code}"
    return quote_output(bytes(history.printed)) if history.printed else ""


def _joined(labels: list[str]) -> str:
    # The arrow is no block, so the hint cannot be taken for part of the board.
    return "⇒ " + ", ".join(labels[:_MAX_PER_ROW]) + (" …" if labels[_MAX_PER_ROW:] else "")
