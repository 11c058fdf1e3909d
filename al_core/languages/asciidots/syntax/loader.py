"""Finding and parsing the libraries of a program, each file once."""

import os
from collections.abc import Iterator
from enum import Enum, auto
from pathlib import Path, PurePath
from typing import NamedTuple

from al_core.base.caching import EditMemo
from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.wording import listed, near_spellings, quote
from al_core.files.reading import on_disk
from al_core.interface.language import Origin
from al_core.languages.asciidots.syntax.module import Import, Module
from al_core.languages.asciidots.syntax.parser import parse
from al_core.text.geometry import Span

STANDARD_FOLDER = Path(__file__).absolute().parents[1] / "library"
_EXTENSION = ".dots"
_MAX_PATH_LENGTH = 200


class LoadErrorKind(Enum):
    MISSING = auto()
    CYCLE = auto()
    MALFORMED = auto()


class LoadError(NamedTuple):
    kind: LoadErrorKind
    span: Span
    """In the program's own text: the directive at fault, or the one that leads to it."""
    message: str
    missing_name: str = ""
    """Set if the program's own text asks for a file that does not exist."""


class ModuleGraph(NamedTuple):
    main: Module
    libraries: dict[str, Module]
    """By path. Each comes after all that it imports."""
    errors: list[LoadError]


def load(main: Module, origin: Origin | None, memo: EditMemo | None = None) -> ModuleGraph:
    """With a memo, a library stays the same object for as long as it and its imports do."""
    return _Loader(main, origin, memo or EditMemo()).load()


def likely_meant(name: str) -> str | None:
    """The standard library that a name may be a slip for."""
    stems = sorted(path.stem for path in STANDARD_FOLDER.glob(f"*{_EXTENSION}"))
    near = near_spellings(name.removesuffix(_EXTENSION), stems)
    return near[0] + _EXTENSION if near else None


def _used_imports(module: Module) -> Iterator[Import]:
    return (module.alias_declarations[alias] for alias in module.used_aliases)


def _malformed_directives(module: Module) -> Iterator[tuple[Span, str]]:
    for wanted in module.imports:
        if wanted.alias is None:
            example = quote(f"%!{wanted.name or 'file.dots'} f", _MAX_PATH_LENGTH)
            yield wanted.span, f"This import has no alias. Name one character, as in {example}."
    for row, directive in module.directives.items() if module.file else ():
        if directive == "%^":
            yield Span(row, 0, 2), "`%^` names no door. Add one character, as in `%^X`."
        elif directive.startswith("%+"):
            yield Span(row, 0, 2), "`%+` is obsolete. Declare a door with `%^X` instead."


class _Loader:
    def __init__(self, main: Module, origin: Origin | None, memo: EditMemo) -> None:
        self._memo = memo
        self._result = ModuleGraph(main, {}, [])
        self._own_path = os.path.normpath(origin.path) if origin else None
        self._read = (origin or on_disk(STANDARD_FOLDER, DEFAULT_LIMITS.source_bytes)).read
        self._folders = [*([origin.path.parent] if origin else []), STANDARD_FOLDER]
        self._parsed: dict[str, Module | None] = {}
        # A stack of our own, since imports may nest deeper than Python's.
        self._open: dict[Module, Iterator[Import]] = {}
        self._root = Span(0, 0)

    def load(self) -> ModuleGraph:
        self._begin(self._result.main)
        while self._open:
            module = next(reversed(self._open))
            if wanted := next(self._open[module], None):
                self._import(module, wanted)
            else:
                self._open.popitem()
                self._finish(module)
        return self._result

    def _finish(self, module: Module) -> None:
        finished = self._result.libraries
        module.libraries = {
            alias: finished[each.file or ""] for alias, each in module.libraries.items()
        }
        if module.file:
            key = Module, module.file, module.grid.text, *module.libraries.items()
            finished[module.file] = self._memo.get(key, lambda: module)

    def _begin(self, module: Module) -> None:
        self._open[module] = _used_imports(module)
        for span, message in _malformed_directives(module):
            self._report(LoadErrorKind.MALFORMED, module, span, message)

    def _import(self, module: Module, wanted: Import) -> None:
        span, name = wanted.name_span, quote(wanted.name, _MAX_PATH_LENGTH)
        if module.file is None:
            self._root = span
        try:
            library = self._find(wanted.name)
        except UsageError as error:
            self._report(LoadErrorKind.MISSING, module, span, f"{name} cannot be loaded: {error}.")
            return
        if library is None:
            self._report(
                LoadErrorKind.MISSING, module, span, self._not_found(wanted.name), wanted.name
            )
        elif library in self._open:
            self._report(LoadErrorKind.CYCLE, module, span, self._cycle(library))
        else:
            module.libraries[wanted.alias or ""] = library
            if library.file not in self._result.libraries:
                self._begin(library)

    def _find(self, name: str) -> Module | None:
        for folder in self._folders if name and "\0" not in name else ():
            path = os.path.normpath(folder / name)
            if path not in self._parsed:
                is_own = path == self._own_path
                text = self._result.main.grid.text if is_own else self._read(PurePath(path))
                self._parsed[path] = None if text is None else parse(text, path, is_library=True)
            if library := self._parsed[path]:
                return library
        return None

    def _not_found(self, name: str) -> str:
        places = listed([quote(str(folder), _MAX_PATH_LENGTH) for folder in self._folders], "or")
        advice = f" Did you mean {quote(meant)}?" if (meant := likely_meant(name)) else ""
        if not advice and self._own_path is None:
            advice = " Save the program to use a library beside it."
        return f"There is no library {quote(name, _MAX_PATH_LENGTH)} in {places}.{advice}"

    def _cycle(self, library: Module) -> str:
        chain = list(self._open)
        first, *others = (quote(file_name(each)) for each in chain[chain.index(library) :])
        through = f" through {listed(others)}" if others else ""
        return f"{first} imports itself{through}, so loading would never end."

    def _report(
        self, kind: LoadErrorKind, module: Module, span: Span, message: str, name: str = ""
    ) -> None:
        if module.file:
            message = f"In row {span.row + 1} of {quote(file_name(module))}: {message}"
            span, name = self._root, ""
        self._result.errors.append(LoadError(kind, span, message, name))


def file_name(library: Module) -> str:
    return PurePath(library.file or "").name
