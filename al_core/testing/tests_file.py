"""Tests beside the program, as the `[[test]]` tables of `PROGRAM.tests.toml`."""

import re
from collections.abc import Iterator
from pathlib import PurePath
from typing import Any

from al_core.analysis.checks.undecodable import has_undecodable, undecodable_spans
from al_core.base.wording import did_you_mean, listed, quote
from al_core.testing.model import Mistake, ProgramTest
from al_core.text.geometry import Span
from al_core.text.grid import Grid

SUFFIX = ".tests.toml"
# Each key with its type, and an example for messages.
_KEYS: dict[str, tuple[type, str]] = {
    "name": (str, '"ten"'),
    "input": (str, r'"10\n"'),
    "args": (list, '["10"]'),
    "output": (str, r'"55\n"'),
    "starts": (str, r'"1\n2\n"'),
    "status": (int, "1"),
}
# Strings and comments are matched too, so that what they hold is not taken for a header.
_LANDMARK = re.compile(
    r'"""(?:[^\\]|\\.)*?"{3,5}|'
    r"""'{3}.*?'{3,5}|"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*"""
    r"|^[ \t]*(?:(?P<header>\[\[?[ \t]*[\w-]+[ \t]*\]\]?)|(?P<key>[\w-]+)(?=[ \t]*=))",
    re.MULTILINE | re.DOTALL,
)
_ERROR_PLACE = re.compile(r" \(at (?:line (\d+), column (\d+)|end of document)\)")


def tests_path(program: PurePath) -> PurePath:
    return program.with_name(program.name + SUFFIX)


def tests_in_file(grid: Grid) -> Iterator[ProgramTest]:
    """A fault outside any test comes as one malformed test, so that it cannot go unnoticed."""
    import tomllib

    text = "\n".join(grid.rows)
    if has_undecodable(text):
        message = "This is not UTF-8, which a TOML file must be. Save the file as UTF-8."
        yield _malformed(Mistake(next(undecodable_spans(grid)), message))
        return
    try:
        document = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        yield _malformed(_syntax_error(grid, error))
        return
    top, *places = _places(text)
    tables = document.pop("test", [])
    if not (isinstance(tables, list) and all(isinstance(each, dict) for each in tables)):
        document, tables = {"test": tables, **document}, []
    for key in document:
        message = f"{quote(key)} is not in a test. Begin each test with the line `[[test]]`."
        yield _malformed(Mistake(top.get(key, Span(0, 0)), message))
    for index, table in enumerate(tables):
        spans = places[index] if index < len(places) else {"": top.get("test", Span(0, 0))}
        test = ProgramTest(span=spans[""], table=index)
        if mistake := _mistake_in(table, spans):
            name = table.get("name")
            yield test._replace(name=name if isinstance(name, str) else "", mistake=mistake)
        else:
            yield test._replace(**{key: _frozen(value) for key, value in table.items()})


def _frozen(value: Any) -> Any:
    return tuple(value) if isinstance(value, list) else value


def _malformed(mistake: Mistake) -> ProgramTest:
    return ProgramTest(span=mistake.span, table=-1, mistake=mistake)


def unreadable(reason: str) -> ProgramTest:
    return _malformed(Mistake(Span(0, 0), f"The tests cannot be loaded: {reason}."))


def _syntax_error(grid: Grid, error: Exception) -> Mistake:
    place = _ERROR_PLACE.search(str(error))
    if place and place[1]:
        span = Span(int(place[1]) - 1, int(place[2]) - 1)
    else:
        span = Span(max((row for row, text in enumerate(grid.rows) if text), default=0), 0)
    reason = "it nests too deeply" if isinstance(error, RecursionError) else str(error)
    reason = _ERROR_PLACE.sub("", reason[:1].lower() + reason[1:])
    example = r'A test is `[[test]]` and then lines such as `output = "55\n"`.'
    return Mistake(span, f"This is not valid TOML: {reason}. {example}")


def _places(text: str) -> list[dict[str, Span]]:
    """Where the keys are: those outside any test, then each test's with "" for its header."""
    top: dict[str, Span] = {}
    places, current, row, counted = [top], top, 0, 0
    for match in _LANDMARK.finditer(text):
        if not (kind := match.lastgroup):
            continue
        start = match.start(kind)
        row, counted = row + text.count("\n", counted, start), start
        span, word = Span(row, start - match.start(), len(match[kind])), match[kind].strip("[] \t")
        if kind == "key":
            current.setdefault(word, span)
        elif word == "test" and match[kind].startswith("[["):
            places.append(current := {"": span})
        else:
            top.setdefault(word, span)
            current = {}
    return places


def _mistake_in(table: dict[str, Any], spans: dict[str, Span]) -> Mistake | None:
    for key, value in table.items():
        span = spans.get(key, spans[""])
        if key not in _KEYS:
            advice = did_you_mean(key, _KEYS) or f" The keys are {listed(list(_KEYS))}."
            return Mistake(span, f"A test has no key {quote(key)}.{advice}")
        kind, example = _KEYS[key]
        items = value if isinstance(value, list) else []
        if type(value) is not kind or not all(isinstance(item, str) for item in items):
            return Mistake(span, f"`{key}` has the wrong type. Write it as `{key} = {example}`.")
    if "output" in table and "starts" in table:
        message = "A test has `output` for the whole or `starts` for a part, not both."
        return Mistake(spans.get("starts", spans[""]), message)
    return None
