"""A test, wherever it is written."""

from typing import NamedTuple

from al_core.interface.run_input import FunctionCall, RunInput
from al_core.text.geometry import Span


class ProgramTest(NamedTuple):
    """A test that expects nothing is a sample. None stands for a part that is not written."""

    name: str = ""
    call: FunctionCall | None = None
    results: tuple[int, ...] | None = None
    input: str | None = None
    args: tuple[str, ...] | None = None
    output: str | None = None
    starts: str | None = None
    status: int | None = None

    span: Span = Span(0, 0)
    """The directive in a comment, or the `[[test]]` header."""
    table: int | None = None
    """Which `[[test]]` of the tests file it is. None for a test in a comment."""
    mistake: "Mistake | None" = None
    """Set if it is malformed. It then fails without running."""

    @property
    def is_sample(self) -> bool:
        return (self.results, self.output, self.starts, self.status) == (None,) * 4

    @property
    def is_misspelt(self) -> bool:
        """Its own text is at fault, rather than the function that it calls."""
        return self.mistake is not None and self.call is None

    @property
    def run_input(self) -> RunInput:
        return RunInput(as_bytes(self.input or ""), self.args or (), self.call)

    @property
    def expected_output(self) -> bytes | None:
        """All of it, or with `starts` its beginning."""
        text = self.starts if self.output is None else self.output
        return None if text is None else as_bytes(text)

    def without_place(self) -> "ProgramTest":
        """What stays the same when it moves."""
        mistake = self.mistake and self.mistake._replace(span=Span(0, 0))
        return self._replace(name="", span=Span(0, 0), mistake=mistake)


class Mistake(NamedTuple):
    span: Span
    message: str


def as_bytes(text: str) -> bytes:
    """In a test's text, `\\udc80` to `\\udcff` stand for the bytes that are not UTF-8."""
    return text.encode(errors="surrogateescape")


def as_text(data: bytes) -> str:
    return data.decode(errors="surrogateescape")
