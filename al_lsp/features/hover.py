"""What a cell is, how it is connected, and what passed through it in the preview run."""

from lsprotocol import types

from al_core.base.wording import plural, quote
from al_core.testing.review import LiveValues
from al_core.text.geometry import Cell
from al_lsp.documents import Snapshot
from al_lsp.features.markup import Markup
from al_lsp.server import Server

# Just after an edit, hover leaves out the live values rather than keep the user waiting.
_PREVIEW_TIMEOUT = 0.025


def register(server: Server) -> None:
    @server.on_request(types.TEXT_DOCUMENT_HOVER, preview_timeout=_PREVIEW_TIMEOUT)
    def hover(snapshot: Snapshot, params: types.HoverParams) -> types.Hover | None:
        cell = snapshot.positions.cell(params.position)
        description = snapshot.program.describe(cell)
        if description is None:
            return None
        text = Markup(server.client.markdown_hover)
        text.heading(description.title)
        text.verbatim(description.comment)
        text.paragraph(description.summary)
        text.bullets(list(description.facts))
        if (
            snapshot.review
            and server.settings.live_values
            and (live := snapshot.review.live_at(cell))
        ):
            text.paragraph(_live_values(live, cell, description.can_fire))
        if description.help:
            text.example(description.help, snapshot.analysis.language.id)
        return types.Hover(text.content(), snapshot.positions.range(description.span))


def _live_values(live: LiveValues, cell: Cell, can_fire: bool) -> str:
    preview, title = live.preview, f"Live, with {quote(live.test.name)}" if live.test else "Live"
    caveat = f" ({preview.cut_short})" if preview.cut_short else ""
    history = preview.cells.get(cell)
    if history is None:
        return f"{title}: never fired{caveat}." if can_fire else ""
    samples = [f"tick {tick:,}: {_as_code(effect)}" for tick, effect in history.first]
    if history.count > len(history.first):
        tick, effect = history.last
        samples.append(f"last in tick {tick:,}: {_as_code(effect)}")
    if history.count > 1:
        samples.append(f"{plural(history.count, 'time')} in all")
    return f"{title}: {'; '.join(samples)}{caveat}."


def _as_code(effect: str) -> str:
    """An effect can quote the program's output, which could be Markdown."""
    return quote(effect, 80) if any(char in effect for char in '"`_*<[') else effect
