"""What a cell is, how it is connected, and what passed through it in the preview run."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from lsprotocol import types

from al_core.analysis.preview import Preview
from al_core.base.wording import plural, quote
from al_core.runtime.machine import MAIN_CONTEXT
from al_core.runtime.waits import Operand, describe_arrivals
from al_core.testing.review import LiveValues
from al_core.text.geometry import Cell, Span
from al_lsp.documents import Snapshot
from al_lsp.features.markup import Markup
from al_lsp.features.testing.why import why_link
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
            has_links = server.client.command_links and server.client.markdown_hover
            link = partial(why_link, snapshot, live, cell) if has_links else None
            text.paragraph(_live_values(live, cell, description.can_fire, link))
            for paragraph in _waits(live.preview, description.span):
                text.paragraph(paragraph)
        if description.help:
            text.example(description.help, snapshot.analysis.language.id)
        return types.Hover(text.content(), snapshot.positions.range(description.span))


def _live_values(
    live: LiveValues, cell: Cell, can_fire: bool, link: Callable[[int], str] | None
) -> str:
    def sample(tick: int, effect: str) -> str:
        when = f"tick {tick:,}"
        if link:
            when = f'[{when}]({link(tick)} "Where did this value come from?")'
        return f"{when}: {_as_code(effect)}"

    preview, title = live.preview, f"Live, with {quote(live.test.name)}" if live.test else "Live"
    caveat = f" ({preview.cut_short})" if preview.cut_short else ""
    history = preview.cells.get(cell)
    if history is None:
        return f"{title}: never fired{caveat}." if can_fire else ""
    samples = [sample(*each) for each in history.first]
    if history.count > len(history.first):
        samples.append(f"last in {sample(*history.last)}")
    if history.count > 1:
        samples.append(f"{plural(history.count, 'time')} {'so far' if preview.cycle else 'in all'}")
    return f"{title}: {'; '.join(samples)}{caveat}."


def _waits(preview: Preview, span: Span) -> Iterator[str]:
    """The order in which operands came, and what those that are left wait for."""
    if preview.wanted_at and preview.wanted_at in span.cells():
        yield f"The run waits here for {preview.wants} in tick {preview.ticks:,}."
    histories = next(filter(None, map(preview.waits_at, span.cells())), {})
    if fired := [each for each in histories.values() if each.first_used]:
        first, last = fired[0].first_used, fired[-1].last_used
        yield f"When it first fired, {describe_arrivals(first)}."
        if last and _senders(last) != _senders(first):
            yield f"Later, {describe_arrivals(last)}."
    for context, history in histories.items():
        if history.waiting:
            state = "Waiting when the preview stopped" if preview.cut_short else "Left waiting"
            where = "" if context == MAIN_CONTEXT else ", in a call"
            arrivals = describe_arrivals(list(history.waiting.values()))
            yield f"{state}{where}: {arrivals}. {history.describe_obstacle()}".strip()
            return


def _senders(operands: Sequence[Operand]) -> list[str]:
    return [each.arrival.sender for each in operands]


def _as_code(effect: str) -> str:
    """An effect can quote the program's output, which could be Markdown."""
    return quote(effect, 80) if any(char in effect for char in '"`_*<[') else effect
