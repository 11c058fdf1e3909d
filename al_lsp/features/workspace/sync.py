"""Following the editor: its documents, and its exit."""

import os
from pathlib import PurePosixPath

from lsprotocol import types

from al_core.interface.language import Language
from al_core.registry import DEFAULT_LANGUAGE, LANGUAGE_IDS, language_named, language_of
from al_core.testing.tests_file import SUFFIX
from al_lsp.server import OpenTestsFile, Server
from al_lsp.text_changes import SyncedText
from al_lsp.uris import key_of


def register(server: Server) -> None:
    texts: dict[str, SyncedText] = {}

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        item = params.text_document
        texts[key_of(item.uri)] = SyncedText(item.text)
        if item.uri.endswith(SUFFIX):
            put_tests_file(OpenTestsFile(item.uri, item.version, item.text))
        else:
            server.put_document(item.uri, item.version, item.text, _language(item))

    def put_tests_file(file: OpenTestsFile) -> None:
        server.tests_files[key_of(file.uri)] = file
        server.file_changed(file.uri)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        uri, version = params.text_document.uri, params.text_document.version
        if (text := texts.get(key_of(uri))) is None:
            return
        for change in params.content_changes:
            text.apply(change, server.client.encoding)
        if document := server.document(uri):
            server.put_document(document.uri, version, str(text), document.language)
        else:
            put_tests_file(OpenTestsFile(uri, version, str(text)))

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        server.close_document(uri := params.text_document.uri)
        texts.pop(key_of(uri), None)
        if server.tests_files.pop(key_of(uri), None):
            server.file_changed(uri)

    @server.feature(types.EXIT)
    def leave(*_: object) -> None:
        os._exit(server.exit_status)  # At once, whatever the workers are doing.


def _language(item: types.TextDocumentItem) -> Language:
    if item.language_id in LANGUAGE_IDS:
        return language_named(item.language_id)
    return language_of(PurePosixPath(item.uri)) or language_named(DEFAULT_LANGUAGE)
