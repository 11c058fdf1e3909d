"""Open documents. Each version is analysed at most once, and only if someone asks."""

import asyncio
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePath
from typing import Any, Protocol, TypeVar

from lsprotocol import types

from al_core.analysis.analysis import Analysis
from al_core.analysis.options import Options
from al_core.analysis.preview import Preview
from al_core.base.caching import EditMemo
from al_core.base.errors import UsageError
from al_core.files.reading import on_disk
from al_core.interface.capabilities import LibrarySpan
from al_core.interface.language import Language, Origin, Program
from al_core.interface.problems import Problem
from al_core.testing.review import Review, review
from al_core.testing.suite import Pick
from al_core.text.edits import Write, overwrite
from al_core.text.geometry import Span
from al_lsp.client import Client
from al_lsp.positions import Positions
from al_lsp.uris import key_of_path, path_of
from al_lsp.workers import in_thread

T = TypeVar("T")


@dataclass(frozen=True)
class Snapshot:
    """All that is known about one version of a document. Safe to use from any thread."""

    uri: str
    version: int
    analysis: Analysis
    positions: Positions
    client: Client
    review: Review | None = None
    """None until the tests and the preview have run."""

    @property
    def program(self) -> Program:
        return self.analysis.program

    @property
    def preview(self) -> Preview | None:
        """The selected test's run, or with no test the one without input."""
        return self.review.live[0].preview if self.review and self.review.live else None

    @property
    def problems(self) -> list[Problem]:
        """This runs the checks if they have not run yet, so most features do without it."""
        return self.review.problems if self.review else self.analysis.static_problems

    @property
    def own_problems(self) -> list[Problem]:
        """Without those in the tests file."""
        return [problem for problem in self.problems if problem.file is None]

    async def load_errors(self) -> list[Problem]:
        """For the event loop, which must not wait for the checks."""
        return await in_thread(lambda: self.analysis.load_errors)

    def location_in_tests(self, file: str | None, span: Span) -> types.Location:
        """A place in the tests file, or with no `file` in the program."""
        if file is None or self.review is None:
            return self.location(span)
        positions = Positions(self.review.suite.grid, self.positions.encoding)
        return types.Location(Path(file).as_uri(), positions.range(span))

    def location(self, place: Span | LibrarySpan) -> types.Location:
        if isinstance(place, Span):
            return types.Location(self.uri, self.positions.range(place))
        positions = Positions(self.program.libraries[place.file], self.positions.encoding)
        return types.Location(Path(place.file).as_uri(), positions.range(place.span))

    def workspace_edit(self, edits: list[types.TextEdit]) -> types.WorkspaceEdit:
        """The edit names its version if the client supports that, so it can be refused if late."""
        edits = self.positions.within_real_lines(edits)
        if not self.client.versioned_edits:
            return types.WorkspaceEdit(changes={self.uri: edits})
        document = types.OptionalVersionedTextDocumentIdentifier(uri=self.uri, version=self.version)
        return types.WorkspaceEdit(document_changes=[types.TextDocumentEdit(document, edits)])

    def overwriting(self, writes: Iterable[Write]) -> types.WorkspaceEdit:
        return self.workspace_edit(self.positions.text_edits(overwrite(self.program.grid, writes)))


def _fingerprint(file: PurePath) -> tuple[int, ...] | None:
    """A value that changes whenever the file is written, replaced, created or removed."""
    try:
        status = Path(file).stat()
    except (OSError, ValueError):
        return None
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


class OpenText(Protocol):
    @property
    def text(self) -> str: ...


class _Lane:
    """Runs one job at a time, so that a version that is outdated while it waits is skipped."""

    _job: asyncio.Future[Any] | None = None

    async def wait_for_turn(self) -> None:
        while self._job and not self._job.done():
            await asyncio.wait([self._job])

    def start(self, work: Callable[[], T]) -> asyncio.Future[T]:
        self._job = job = in_thread(work)
        return job


class _Lineage:
    """What the versions of one document share. A parse never waits for earlier checks."""

    def __init__(self) -> None:
        self.parsing = _Lane()
        self.checking = _Lane()
        self.memo: EditMemo | None = None
        """That of the last version to be checked, which has results of every kind."""


class Document:
    """One version of an open document. An edit replaces it with a new `Document`."""

    def __init__(
        self,
        uri: str,
        version: int,
        text: str,
        language: Language,
        options: Options,
        client: Client,
        previous: "Document | None",
        open_documents: "Mapping[str, OpenText]",
    ) -> None:
        self.uri = uri
        self.version = version
        self.text = text
        self.language = language
        self._options = options
        self._client = client
        self._lineage: _Lineage = previous._lineage if previous else _Lineage()
        self._analysed: asyncio.Future[Snapshot | UsageError] | None = None
        self._checked: asyncio.Future[None] | None = None
        self._previewed: asyncio.Future[Snapshot] | None = None
        self.is_outdated = False
        self.picked_test: Pick = previous.picked_test if previous else ()
        """A test goes by its name, and by its number in case the name changes."""
        self._open_documents = open_documents
        self.files_read: set[str] = set()
        """The keys of the files that its analysis looked for, whether or not they exist."""
        self._fingerprints: dict[PurePath, tuple[int, ...] | None] = {}

    def has_stale_files(self) -> bool:
        """Whether a file that its analysis looked for on disk has changed since."""
        return any(
            _fingerprint(file) != fingerprint
            for file, fingerprint in self._fingerprints.copy().items()
        )

    async def analysed(self) -> Snapshot:
        """The snapshot, parsed but not checked. Raises `UsageError` if the text is too large."""
        if self._analysed is None:
            await self._lineage.parsing.wait_for_turn()
            self._analysed = self._analysed or self._lineage.parsing.start(self._analyse)
        outcome = await asyncio.shield(self._analysed)
        if isinstance(outcome, UsageError):
            raise UsageError(*outcome.args)
        return outcome

    async def checked(self) -> Snapshot:
        """The snapshot, once its static problems are known."""
        snapshot = await self.analysed()
        if self._checked is None:
            await self._lineage.checking.wait_for_turn()
            check = partial(self._check, snapshot.analysis)
            self._checked = self._checked or self._lineage.checking.start(check)
        await asyncio.shield(self._checked)
        return snapshot

    async def previewed(self, timeout: float | None = None) -> Snapshot:
        """The snapshot with its preview run, or without it if that takes over `timeout` seconds."""
        snapshot = await self.analysed()
        if self._previewed is None:
            self._previewed = in_thread(lambda: self._preview(snapshot))
        done, _ = await asyncio.wait([self._previewed], timeout=timeout)
        return self._previewed.result() if done else snapshot

    def _analyse(self) -> Snapshot | UsageError:
        memo = EditMemo(self._lineage.memo)
        try:
            analysis = Analysis(self.language, self.text, self._options, self._origin(), memo)
        except UsageError as error:
            return error
        positions = Positions(analysis.program.grid, self._client.encoding)
        return Snapshot(self.uri, self.version, analysis, positions, self._client)

    def _check(self, analysis: Analysis) -> None:
        _ = analysis.static_problems
        self._lineage.memo = analysis.memo

    def _origin(self) -> Origin | None:
        """How the analysis reads other files: from an open document, or else from the disk."""
        if (path := path_of(self.uri)) is None:
            return None
        disk = on_disk(path, self._options.limits.source_bytes)

        def read(file: PurePath) -> str | None:
            self.files_read.add(key := key_of_path(file))
            if buffer := self._open_documents.get(key):
                return buffer.text
            self._fingerprints.setdefault(file, _fingerprint(file))
            return disk.read(file)

        return disk._replace(read=read)

    def _preview(self, snapshot: Snapshot) -> Snapshot:
        found = review(
            snapshot.analysis, self.picked_test, lambda: self.is_outdated, for_editor=True
        )
        return replace(snapshot, review=found)
