"""Finding and parsing the libraries of a program, each file once."""

import os
from collections.abc import Iterator
from enum import Enum, auto
from pathlib import Path, PurePath
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.wording import listed, near_spellings, quote
from al_core.files.reading import on_disk
from al_core.interface.language import Origin
from al_core.languages.asciidots.syntax.module import Import, Sheet
from al_core.languages.asciidots.syntax.parser import parse
from al_core.text.geometry import Span

STANDARD_FOLDER = Path(__file__).absolute().parents[1] / "library"
_EXTENSION = ".dots"
_LONGEST_PATH = 200


class Fault(Enum):
    MISSING = auto()
    CYCLE = auto()
    MALFORMED = auto()


class LoadFault(NamedTuple):
    kind: Fault
    span: Span
    """In the program's own text: the directive at fault, or the one that leads to it."""
    message: str
    missing_name: str = ""
    """Set if the program's own text asks for a file that does not exist."""


class Loaded(NamedTuple):
    main: Sheet
    libraries: dict[str, Sheet]
    """By path. Each comes after all that it imports."""
    faults: list[LoadFault]


def load(main: Sheet, origin: Origin | None) -> Loaded:
    return _Loader(main, origin).load()


def likely_meant(name: str) -> str | None:
    """The standard library that a name may be a slip for."""
    stems = sorted(path.stem for path in STANDARD_FOLDER.glob(f"*{_EXTENSION}"))
    near = near_spellings(name.removesuffix(_EXTENSION), stems)
    return near[0] + _EXTENSION if near else None


def _used_imports(sheet: Sheet) -> Iterator[Import]:
    return (sheet.alias_declarations[alias] for alias in sheet.used_aliases)


def _malformed_directives(sheet: Sheet) -> Iterator[tuple[Span, str]]:
    for wanted in sheet.imports:
        if wanted.alias is None:
            example = quote(f"%!{wanted.name or 'file.dots'} f", _LONGEST_PATH)
            yield wanted.span, f"This import has no alias. Name one character, as in {example}."
    for row, directive in sheet.directives.items() if sheet.file else ():
        if directive == "%^":
            yield Span(row, 0, 2), "`%^` names no door. Add one character, as in `%^X`."
        elif directive.startswith("%+"):
            yield Span(row, 0, 2), "`%+` is obsolete. Declare a door with `%^X` instead."


class _Loader:
    def __init__(self, main: Sheet, origin: Origin | None) -> None:
        self._result = Loaded(main, {}, [])
        self._own_path = os.path.normpath(origin.path) if origin else None
        self._read = (origin or on_disk(STANDARD_FOLDER, DEFAULT_LIMITS.source_bytes)).read
        self._folders = [*([origin.path.parent] if origin else []), STANDARD_FOLDER]
        self._parsed: dict[str, Sheet | None] = {}
        # A stack of our own, since imports may nest deeper than Python's.
        self._open: dict[Sheet, Iterator[Import]] = {}
        self._root = Span(0, 0)

    def load(self) -> Loaded:
        self._begin(self._result.main)
        while self._open:
            sheet = next(reversed(self._open))
            if wanted := next(self._open[sheet], None):
                self._import(sheet, wanted)
            else:
                self._open.popitem()
                if sheet.file:
                    self._result.libraries[sheet.file] = sheet
        return self._result

    def _begin(self, sheet: Sheet) -> None:
        self._open[sheet] = _used_imports(sheet)
        for span, message in _malformed_directives(sheet):
            self._report(Fault.MALFORMED, sheet, span, message)

    def _import(self, sheet: Sheet, wanted: Import) -> None:
        span, name = wanted.name_span, quote(wanted.name, _LONGEST_PATH)
        if sheet.file is None:
            self._root = span
        try:
            library = self._find(wanted.name)
        except UsageError as error:
            self._report(Fault.MISSING, sheet, span, f"{name} cannot be loaded: {error}.")
            return
        if library is None:
            self._report(Fault.MISSING, sheet, span, self._not_found(wanted.name), wanted.name)
        elif library in self._open:
            self._report(Fault.CYCLE, sheet, span, self._cycle(library))
        else:
            sheet.libraries[wanted.alias or ""] = library
            if library.file not in self._result.libraries:
                self._begin(library)

    def _find(self, name: str) -> Sheet | None:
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
        places = listed([quote(str(folder), _LONGEST_PATH) for folder in self._folders], "or")
        advice = f" Did you mean {quote(meant)}?" if (meant := likely_meant(name)) else ""
        if not advice and self._own_path is None:
            advice = " Save the program to use a library beside it."
        return f"There is no library {quote(name, _LONGEST_PATH)} in {places}.{advice}"

    def _cycle(self, library: Sheet) -> str:
        chain = list(self._open)
        first, *others = (quote(file_name(each)) for each in chain[chain.index(library) :])
        through = f" through {listed(others)}" if others else ""
        return f"{first} imports itself{through}, so loading would never end."

    def _report(self, kind: Fault, sheet: Sheet, span: Span, message: str, name: str = "") -> None:
        if sheet.file:
            message = f"In row {span.row + 1} of {quote(file_name(sheet))}: {message}"
            span, name = self._root, ""
        self._result.faults.append(LoadFault(kind, span, message, name))


def file_name(library: Sheet) -> str:
    return PurePath(library.file or "").name
