"""A pytest-lsp client that opens boards and asks about them."""

import asyncio
import re
from itertools import count

from lsprotocol import types

_numbers = count()


def places(items):
    """(row, column, width) of ranges, or of things that have one."""
    ranges = [getattr(item, "range", item) for item in items or ()]
    return [(r.start.line, r.start.character, r.end.character - r.start.character) for r in ranges]


def edits_by_uri(edit):
    return edit.changes or {each.text_document.uri: each.edits for each in edit.document_changes}


class Editor:
    def __init__(self, client, capabilities, server_capabilities):
        self.client = client
        self.capabilities = capabilities
        self.server = server_capabilities
        self.buffers = {}

    @property
    def is_bare(self):
        return self.capabilities.text_document is None

    def open(self, text, language="asciilaser", uri=None):
        buffer = Buffer(self, uri or f"untitled:board-{next(_numbers)}", text)
        self.buffers[buffer.uri] = buffer
        item = types.TextDocumentItem(buffer.uri, language, buffer.version, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return buffer

    def apply(self, params):
        for uri, edits in edits_by_uri(params.edit).items():
            self.buffers[uri].change(self.buffers[uri].after(edits))
        return types.ApplyWorkspaceEditResult(applied=True)

    async def command(self, name, **arguments):
        params = types.ExecuteCommandParams(name, [arguments])
        return await self.client.workspace_execute_command_async(params)


class Buffer:
    def __init__(self, editor, uri, text):
        self.editor, self.client = editor, editor.client
        self.uri, self.text, self.version = uri, text, 1
        self.id = types.TextDocumentIdentifier(uri)

    def change(self, text):
        self.text, self.version = text, self.version + 1
        self.client.diagnostics.pop(self.uri, None)
        self.client.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(self.version, self.uri),
                [types.TextDocumentContentChangeWholeDocument(text)],
            )
        )

    async def diagnostics(self, until=lambda found: True):
        while (found := self.client.diagnostics.get(self.uri)) is None or not until(found):
            await self.client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
        return list(found)

    async def ask(self, method, at=None, **params):
        params_type = types.METHOD_TO_TYPES[f"textDocument/{method}"][2]
        if at:
            params["position"] = types.Position(*at)
        request = params_type(text_document=self.id, **params)
        sent = self.client.protocol.send_request_async(f"textDocument/{method}", request)
        return await asyncio.ensure_future(sent)

    async def hover(self, *at):
        await self.ask("codeLens")  # The lens waits for the preview run; a hover hardly does.
        hover = await self.ask("hover", at)
        return hover and hover.contents.value

    async def actions(self, *at, only=None):
        cursor = types.Range(types.Position(*at), types.Position(*at))
        return await self.ask("codeAction", range=cursor, context=types.CodeActionContext([], only))

    @property
    def whole(self):
        return types.Range(types.Position(0, 0), types.Position(self.text.count("\n") + 1, 0))

    def after(self, edits):
        """The text once these edits, or this workspace edit, are applied. For ASCII only."""
        if isinstance(edits, types.WorkspaceEdit):
            edits = edits_by_uri(edits)[self.uri]
        starts = [0, *(end.end() for end in re.finditer(r"\r\n|\r|\n", self.text))]
        text = self.text
        for edit in sorted(edits, key=lambda edit: edit.range.start, reverse=True):
            start, end = (starts[p.line] + p.character for p in (edit.range.start, edit.range.end))
            text = text[:start] + edit.new_text + text[end:]
        return text
