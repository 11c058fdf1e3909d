"""Completion that writes over empty cells instead of pushing the row aside."""

from lsprotocol import types

from al_core.interface.capabilities import Completing, Suggestion
from al_core.text.columns import Columns
from al_core.text.edits import LineEdit, overwrite
from al_core.text.geometry import LEFT, Cell
from al_lsp.documents import Snapshot
from al_lsp.features.markup import Markup
from al_lsp.server import Server


def register(server: Server) -> None:
    @server.on_request(
        types.TEXT_DOCUMENT_COMPLETION, types.CompletionOptions(trigger_characters=["!"])
    )
    def complete(snapshot: Snapshot, params: types.CompletionParams) -> list[types.CompletionItem]:
        if not isinstance(program := snapshot.program, Completing):
            return []
        cursor = snapshot.positions.cell(params.position)
        by_trigger = params.context and params.context.trigger_character
        # Editors also ask of their own accord after any letter, and look just like the user then.
        before = snapshot.positions.grid.at(cursor.moved(LEFT))
        may_be_unbidden = not snapshot.client.completes_on_request and (
            before.isalnum() or before == "_"
        )
        asked = not (by_trigger or may_be_unbidden)
        return [
            _item(snapshot, cursor, suggestion, index)
            for index, suggestion in enumerate(program.suggestions(cursor, asked))
        ]


def _item(
    snapshot: Snapshot, cursor: Cell, suggestion: Suggestion, index: int
) -> types.CompletionItem:
    is_markdown = snapshot.client.markdown_completion
    grid = snapshot.positions.grid
    line = grid.lines[cursor.row]
    word_start, at_cursor = map(Columns(grid).offset_of, (suggestion.writes[0].cell, cursor))
    edits = {edit.line: edit for edit in overwrite(grid, suggestion.writes)}

    # The main edit has to take in what was typed so far, which the editor filters by.
    change = edits.pop(cursor.row, LineEdit(cursor.row, at_cursor, at_cursor, ""))
    start, end = min(change.start, word_start), max(change.end, at_cursor)
    text = line[start : change.start] + change.text + line[change.end : end]
    if end >= len(line):
        text = text.rstrip(" ")  # No cell follows to hold in place, and the cursor goes to the end.

    # Some editors match only the beginning, and a block can be typed by its name.
    typed, names = line[word_start:at_cursor], [suggestion.label, suggestion.detail]
    names.sort(key=lambda name: not name.startswith(typed))

    documentation = Markup(is_markdown)
    documentation.verbatim(suggestion.comment)
    if suggestion.help:
        documentation.paragraph(suggestion.help.summary)
        documentation.example(suggestion.help, snapshot.analysis.language.id)
    # Many editors show `detail` only for the selected item, but these in every row.
    label_details = types.CompletionItemLabelDetails(description=suggestion.detail)
    return types.CompletionItem(
        label=suggestion.label,
        label_details=label_details if snapshot.client.label_details else None,
        kind=_kind(suggestion),
        detail=suggestion.detail,
        documentation=documentation.content() if is_markdown else documentation.content().value,
        sort_text=f"{index:05}",
        filter_text=line[start:word_start] + " ".join(names),
        text_edit=snapshot.positions.text_edit(LineEdit(cursor.row, start, end, text)),
        additional_text_edits=snapshot.positions.text_edits(edits.values()) or None,
        insert_text_mode=types.InsertTextMode.AsIs,
    )


def _kind(suggestion: Suggestion) -> types.CompletionItemKind:
    kinds = types.CompletionItemKind
    if suggestion.is_file:
        return kinds.File
    return kinds.Function if suggestion.is_function else kinds.Keyword
