"""Tests in comments: `al: test gcd(12, 18) -> 6`, or `al: test input "12\\n" output "144\\n"`."""

import json
import re
from collections.abc import Iterator
from typing import Any

from al_core.analysis.directives import TEST_DIRECTIVE
from al_core.base.wording import did_you_mean, quote
from al_core.interface.language import Language, Program
from al_core.interface.run_input import FunctionCall
from al_core.testing.model import Mistake, ProgramTest, as_bytes
from al_core.text.columns import Columns
from al_core.text.geometry import Cell, Span
from al_core.text.grid import Grid

SPELLING = (
    "al: test [NAME(VALUE, ...) [-> VALUE, ...]] [input TEXT] [args TEXT...] "
    "[output TEXT | starts TEXT] [status N]"
)
_KEYWORDS = ("input", "args", "output", "starts", "status")
_TOKEN = re.compile(r'"(?:[^"\\]|\\.)*+"?|->|-?\w+|\S')
_NUMBER = re.compile(r"[0-9]{1,40}|0x[0-9A-Fa-f]{1,32}")


def tests_in_comments(program: Program) -> Iterator[ProgramTest]:
    searched_to: dict[int, int] = {}
    for rows, comment in program.comments:
        if "test" not in comment:
            continue
        for row, line in zip(rows, comment.split("\n"), strict=False):
            if not (directive := TEST_DIRECTIVE.search(line)):
                continue
            cells, written = program.grid.rows[row], line[directive.start() :].rstrip()
            column = _column_of(written, cells, searched_to.get(row, 0))
            span = Span(row, column, len(written))
            searched_to[row] = span.end
            test = _Parser(cells[column : span.end], span, len(directive[0])).parse()
            if not test.mistake and _has_tab_in_text(program.grid, span):
                test = ProgramTest(span=span, mistake=Mistake(span, r"Write a tab as `\t`."))
            is_prose = line[: directive.start()].strip() and not re.search('["(]', written)
            if not (test.mistake and is_prose):
                yield test


def _has_tab_in_text(grid: Grid, span: Span) -> bool:
    """On the board such a tab has become spaces, which the test would get instead."""
    if "\t" not in (line := grid.lines[span.row]):
        return False
    start, end = map(Columns(grid).offset_of, (span.start, Cell(span.row, span.end)))
    return any("\t" in token for token in _TOKEN.findall(line, start, end))


def _column_of(written: str, cells: str, start: int) -> int:
    column = cells.find(written, start)
    # A language may hand over a comment with its no-break spaces made plain.
    return column if column >= 0 else max(0, cells.replace("\u00a0", " ").find(written, start))


def spelled(test: ProgramTest, language: Language) -> str:
    """The directive for a test, with nothing in it that could end the comment."""
    delimiters = set(language.comment.format("")) - {" ", "#"}

    def text(value: str) -> str:
        return "".join(
            json.dumps(char)[1:-1]
            if not char.isprintable()
            else f"\\u{ord(char):04x}"
            if char in delimiters
            else char
            for char in json.dumps(value, ensure_ascii=False)
        )

    words = ["al: test"]
    if test.call:
        words.append(str(test.call))
    if test.results is not None:
        words.append(f"-> {', '.join(map(str, test.results))}".rstrip())
    for keyword in _KEYWORDS:
        match getattr(test, keyword):
            case str(value):
                words += keyword, text(value)
            case tuple(values) if values:
                words += keyword, *map(text, values)
            case int(number):
                words += keyword, str(number)
    return " ".join(words)


class _Malformed(Exception):
    pass


class _Parser:
    def __init__(self, text: str, span: Span, start: int) -> None:
        self._span = span
        self._tokens = list(_TOKEN.finditer(text, start))
        self._at = 0
        self._parts: dict[str, Any] = {}

    def parse(self) -> ProgramTest:
        try:
            if self._peek(1) == "(":
                self._function()
            while self._peek():
                self._clause()
        except _Malformed as error:
            return ProgramTest(span=self._span, mistake=Mistake(self._here(), str(error)))
        return ProgramTest(span=self._span, **self._parts)

    def _peek(self, ahead: int = 0) -> str:
        tokens = self._tokens[self._at + ahead : self._at + ahead + 1]
        return tokens[0][0] if tokens else ""

    def _accept(self, token: str) -> bool:
        is_there = self._peek() == token
        self._at += is_there
        return is_there

    def _here(self) -> Span:
        token = self._tokens[min(self._at, len(self._tokens) - 1)]
        return Span(self._span.row, self._span.column + token.start(), len(token[0]))

    def _function(self) -> None:
        name = self._peek()
        self._at += 2
        self._parts["call"] = FunctionCall(name, () if self._peek() == ")" else self._numbers())
        if not self._accept(")"):
            raise _Malformed("A call needs `,` between its values and `)` after, as in `f(1, 2)`.")
        if self._accept("->"):
            self._parts["results"] = () if self._peek() in ("", *_KEYWORDS) else self._numbers()
        elif self._peek() not in ("", *_KEYWORDS) and not self._peek().isalpha():
            raise _Malformed("Results follow an arrow, as in `gcd(12, 18) -> 6`.")

    def _numbers(self) -> tuple[int, ...]:
        numbers = [self._number()]
        while self._accept(","):
            numbers.append(self._number())
        return tuple(numbers)

    def _number(self) -> int:
        if not _NUMBER.fullmatch(word := self._peek()):
            found = f"not {quote(word)}" if word else "but the test ends"
            raise _Malformed(f"A whole number of 0 or more belongs here, {found}.")
        self._at += 1
        return int(word, 16 if word.startswith("0x") else 10)

    def _clause(self) -> None:
        keyword = self._peek()
        if keyword not in _KEYWORDS:
            advice = did_you_mean(keyword, _KEYWORDS) or f" The spelling is `{SPELLING}`."
            raise _Malformed(f"{quote(keyword)} is no part of a test.{advice}")
        if keyword in self._parts:
            raise _Malformed(f"This test already has `{keyword}`. Give it once.")
        if {"output", "starts"} <= {keyword, *self._parts}:
            raise _Malformed("A test has `output` for the whole or `starts` for a part, not both.")
        self._at += 1
        if keyword == "status":
            self._parts[keyword] = self._number()
        elif keyword == "args":
            texts = [self._text(keyword)]
            while self._peek().startswith('"'):
                texts.append(self._text(keyword))
            self._parts[keyword] = tuple(texts)
        else:
            self._parts[keyword] = self._text(keyword)

    def _text(self, keyword: str) -> str:
        word = self._peek()
        if not word.startswith('"'):
            example = word if word.isdigit() else "12"
            raise _Malformed(
                f'`{keyword}` needs a text in double quotes, as in `{keyword} "{example}"`.'
            )
        try:
            text: str = json.loads(word)
            as_bytes(text)
        except UnicodeError:
            raise _Malformed("This text holds half of a surrogate pair.") from None
        except ValueError:
            raise _Malformed(_why_not_json(word)) from None
        self._at += 1
        return text


def _why_not_json(word: str) -> str:
    if re.fullmatch(r'"(?:[^"\\]|\\.)*"', word):
        return r"This text is not a JSON string. Write `\n`, `\t`, `\"`, `\\` or `\u00e9`."
    return (
        "This text has no closing quote. A character that would end the comment is written as an "
        r"escape, such as `\u005d` for `]` or `\u0060` for a backtick."
    )
