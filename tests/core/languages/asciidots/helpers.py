"""Short ways to run, check and invent AsciiDots programs."""

from hypothesis import strategies as st

import al_core
from al_core.base.limits import DEFAULT_LIMITS
from al_core.files.reading import on_disk
from al_core.interface.language import Source
from al_core.languages.asciidots import LANGUAGE

ECHO = '%^X\nX-$"in"-X\n'
"""A library that prints as a dot passes from left to right."""

_PIECES = [
    *"-----||||++//\\\\**..   ()<>^v~:;&!Aé\t•`\"'",
    *[".-", ".-", "-.", "#1", "#20", "@3", "#?", "#a?", "$#", "$_@", "$a#", '$"a.-"', "$'b'"],
    *["{+}", "[-]", "@{*}", "{÷}", "[^]", "{|}", "---", "-n-", "``"],
]
_DIRECTIVES = ["%$A", "%$A", "%!neg.dots n", "%!neg.dots  n", "%!nge.dots n", "%!", "%^A"]
_rows = st.lists(st.sampled_from(_PIECES), max_size=8).map("".join)
programs = st.builds(
    lambda directives, rows: "".join(row + "\n" for row in directives + rows),
    st.lists(st.sampled_from(_DIRECTIVES), max_size=1),
    st.lists(_rows, min_size=1, max_size=7),
)


def run(text, stdin="", **options):
    options = {"max_ticks": 10_000, **options}
    return al_core.run(text, language="asciidots", stdin=stdin.encode(), **options)


def output(text, stdin="", **options):
    result = run(text, stdin, **options)
    assert result.status == "finished", result.message
    return result.stdout.decode()


def check(text, **options):
    return al_core.check(text, language="asciidots", **options)


def parse(text, dialect=None, path=None):
    return LANGUAGE.parse(
        Source(text, dialect, path and on_disk(path, DEFAULT_LIMITS.source_bytes))
    )


def operation(symbol):
    """A program that prints its first input, the operator, its second input."""
    return f".-#?-{{{symbol}}}-$#\n.-#?--/\n"
