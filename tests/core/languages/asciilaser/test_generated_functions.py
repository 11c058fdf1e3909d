"""Generated frames, in both dialects, against a plain evaluation of their definitions."""

import ast

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.work import unwatched
from al_core.languages.asciilaser.blocks import DIALECTS
from al_core.languages.asciilaser.generation.functions import generate_functions
from al_core.runtime.console import MemoryConsole
from al_core.runtime.running import drive
from al_core.testing.review import review
from tests.core.testing.programs import analysed

WRAP = 2**64
HELPERS = "sub(a, b) = a - b\nslow(a) = 7 if a % 4 == 0 else slow(a + 1) + 1"


class Wrapping(ast.NodeTransformer):
    """Makes Python's arithmetic unsigned, with 64 bits."""

    def wrapped(self, node):
        return ast.BinOp(self.generic_visit(node), ast.Mod(), ast.Constant(WRAP))

    visit_BinOp = visit_UnaryOp = wrapped


def evaluated(definitions, name, arguments):
    functions = {}
    for line in definitions.splitlines():
        head, body = line.split(" = ", 1)
        own_name, parameters = head[:-1].split("(")
        source = ast.unparse(Wrapping().visit(ast.parse(body)))
        functions[own_name] = eval(f"lambda {parameters}: {source}", functions)
    try:
        return [int(functions[name](*arguments))]
    except ZeroDivisionError:
        return "error"


def in_each_dialect(definitions):
    frames = generate_functions(definitions)
    return [analysed(f"[al: {dialect}]\n{frames}") for dialect in DIALECTS]


def returned(program, name, arguments):
    machine = program.start_call(name, arguments, DEFAULT_LIMITS, unwatched)
    status = drive(machine, MemoryConsole(b""), max_ticks=1_000_000).status
    return machine.results if status == "finished" else status


def filled(template, *parts):
    return st.tuples(*parts).map(lambda each: template.format(*each))


def larger(inner):
    signs = ["+", "-", "*", "//", "%", "==", "!=", "<", "<=", ">", ">=", "and", "or"]
    return st.one_of(
        filled("({} {} {})", inner, st.sampled_from(signs), inner),
        filled("({} if {} else {})", inner, inner, inner),
        filled("({} < {} <= {})", inner, inner, inner),
        filled("({} {})", st.sampled_from(["-", "not"]), inner),
        filled("sub({}, {})", inner, inner),
        filled("slow({})", inner),
    )


VALUES = st.integers(0, 4) | st.integers(0, 300) | st.just(WRAP - 1)
EXPRESSIONS = st.recursive(st.sampled_from("abc") | VALUES.map(str), larger, max_leaves=9)
# Three of these stay within a frame's limit of blocks.
SHORT_EXPRESSIONS = st.recursive(st.sampled_from("abc0127"), larger, max_leaves=4)


@given(EXPRESSIONS, st.lists(st.tuples(VALUES, VALUES, VALUES), min_size=3, max_size=3))
def test_a_frame_returns_what_its_definition_means(expression, calls):
    definitions = f"{HELPERS}\nany(a, b, c) = {expression}"
    for analysis in in_each_dialect(definitions):
        for arguments in calls:
            expected = evaluated(definitions, "any", arguments)
            assert returned(analysis.program, "any", arguments) == expected
        if evaluated(definitions, "any", (12, 8, 5)) != "error":
            assert not review(analysis).problems


@settings(max_examples=settings().max_examples // 4)
@given(SHORT_EXPRESSIONS, SHORT_EXPRESSIONS, SHORT_EXPRESSIONS, st.tuples(VALUES, VALUES))
def test_each_recursive_call_takes_its_own_branch(test, base, step, arguments):
    recursion = f"any(a - 1, {step}, b) if {test} else c - any(a // 2, c, b)"
    definitions = f"{HELPERS}\nany(a, b, c) = ({recursion}) if 0 < a < 9 else {base}"
    for analysis in in_each_dialect(definitions):
        expected = evaluated(definitions, "any", (8, *arguments))
        assert returned(analysis.program, "any", (8, *arguments)) == expected


@pytest.mark.parametrize(
    ("definitions", "name", "arguments", "result"),
    [
        ("gcd(a, b) = a if b == 0 else gcd(b, a % b)", "gcd", (1071, 462), 21),
        ("fib(n) = n if n < 2 else fib(n - 1) + fib(n - 2)", "fib", (15,), 610),
        ("dsum(n) = 0 if n == 0 else n % 10 + dsum(n // 10)", "dsum", (9075,), 21),
        ("even(n) = 1 if n == 0 else odd(n - 1); odd(n) = n and even(n - 1)", "odd", (7,), 1),
        (
            "ack(m, n) = n + 1 if m == 0 else ack(m - 1, 1 if n == 0 else ack(m, n - 1))",
            "ack",
            (2, 3),
            9,
        ),
        ("  f(x, y) = (x\n - y)  # short of letters", "f_", (9, 2), 7),
        ("half(n) = -n // 2", "half", (2,), WRAP // 2 - 1),
    ],
)
def test_known_functions(definitions, name, arguments, result):
    for analysis in in_each_dialect(definitions):
        assert returned(analysis.program, name, arguments) == [result]
        assert not review(analysis).problems


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no definition"),
        ("f(x) = x ** 2", "1:8: `**` cannot be drawn. Recurse"),
        ("f(x) = x << 2", "1:8: `x << 2` cannot be drawn"),
        ("f(x) = x / 2", "1:8: A laser holds a whole number"),
        ("f(x) = 1\n  g(size) = 1 + siez", "2:17: `siez` is not a parameter. Did you mean `size`?"),
        ("f(x) = __import__('os')", "1:8: `__import__` is not defined"),
        ("f(x) = f(x, x)", "1:8: `f` takes 1 argument"),
        ("f(x) = 1.5", "1:8: `1.5` cannot"),
        ("f(x) = x in x", "1:8: Compare with"),
        ("f(x) = 18446744073709551616", "1:8: A laser holds only 64 bits"),
        ("f() = 1", "1:1: A function needs a parameter"),
        ("f(x, x) = 1", "1:6: `x` is a parameter already"),
        ("f(x) = 1; f(y) = 2", "1:11: `f` is defined twice"),
        ("f(x) = x +", "1:11: Invalid syntax"),
        ("f(x) =", "1:1: A definition has the form"),
        ("f(x), x", "1:1: A definition has the form"),
        ("def f(x): return x", "1:1: A definition has the form"),
        ("f(x) = " + "x + " * 500 + "x", "nested too deeply"),
        ("f(x) = \0", "A definition has the form"),
    ],
)
def test_a_refusal_names_the_place(text, message):
    with pytest.raises(UsageError) as refusal:
        generate_functions(text)
    assert message in str(refusal.value)
