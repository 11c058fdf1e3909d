"""The functions of a document, and of every program in the workspace."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from lsprotocol import types

from al_core.analysis.analysis import Analysis
from al_core.base.errors import UsageError
from al_core.files.reading import read_source
from al_core.files.scanning import find_sources
from al_core.interface.capabilities import FunctionOutline, HasFunctions
from al_core.interface.language import Program
from al_core.registry import language_of
from al_lsp.documents import Snapshot
from al_lsp.positions import Positions
from al_lsp.server import Server
from al_lsp.uris import key_of_path, path_of
from al_lsp.workers import in_thread, until_cancelled


def functions_of(program: Program) -> Sequence[FunctionOutline]:
    return program.functions() if isinstance(program, HasFunctions) else ()


def register(server: Server) -> None:
    on_disk = _DiskIndex(server)

    @server.on_request(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    def in_document(
        snapshot: Snapshot, params: types.DocumentSymbolParams
    ) -> list[types.DocumentSymbol] | list[types.SymbolInformation]:
        positions = snapshot.positions
        if not server.client.nested_symbols:
            return _flat_symbols(snapshot.uri, snapshot.program, positions)
        return [
            types.DocumentSymbol(
                name=function.name,
                detail=function.detail,
                kind=types.SymbolKind.Function,
                range=positions.range_over(function.first, function.last),
                selection_range=positions.range(function.name_span),
            )
            for function in functions_of(snapshot.program)
        ]

    @server.feature(types.WORKSPACE_SYMBOL)
    async def in_workspace(params: types.WorkspaceSymbolParams) -> list[types.SymbolInformation]:
        symbols = await in_thread(lambda: list(on_disk.symbols()))
        for document in list(server.documents.values()):
            if snapshot := await server.snapshot(document.uri):
                symbols += _flat_symbols(snapshot.uri, snapshot.program, snapshot.positions)
        return [symbol for symbol in symbols if _matches(params.query, symbol.name)]


def _flat_symbols(
    uri: str, program: Program, positions: Positions
) -> list[types.SymbolInformation]:
    return [
        types.SymbolInformation(
            name=function.name,
            kind=types.SymbolKind.Function,
            location=types.Location(uri, positions.range(function.name_span)),
        )
        for function in functions_of(program)
    ]


def _matches(query: str, name: str) -> bool:
    """The query's letters occur in the name, in order."""
    letters = iter(name.lower())
    return all(letter in letters for letter in query.lower())


class _DiskIndex:
    """The symbols of files that are not open, read again only when a file has changed."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._known: dict[Path, tuple[int, list[types.SymbolInformation]]] = {}

    def symbols(self) -> Iterator[types.SymbolInformation]:
        workspace = self._server.workspace
        roots = [folder.uri for folder in workspace.folders.values()] or [workspace.root_uri]
        folders = [folder for root in roots if root and (folder := path_of(root))]
        files = (path for folder in folders for path in find_sources(folder, language_of))
        for path in until_cancelled(dict.fromkeys(until_cancelled(files))):
            if key_of_path(path) not in self._server.documents:
                yield from self._symbols_in(path)

    def _symbols_in(self, path: Path) -> list[types.SymbolInformation]:
        options, language = self._server.settings.options, language_of(path)
        try:
            changed = path.stat().st_mtime_ns
            if language and self._known.get(path, (None,))[0] != changed:
                text = read_source(path, options.limits.source_bytes).text
                program = Analysis(language, text, options).program
                positions = Positions(program.grid, self._server.client.encoding)
                self._known[path] = changed, _flat_symbols(path.as_uri(), program, positions)
        except (OSError, UsageError):
            return []
        return self._known[path][1]
