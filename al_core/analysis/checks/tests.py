"""The checks about a program's own tests. `al_core.testing` makes their findings."""

from typing import Any

from al_core.interface.problems import Check, Severity

FAILING_TEST, MALFORMED_TEST, NEEDS_INPUT = "failing-test", "malformed-test", "needs-input"


def checks_of_tests(program: str = "", comment: str = "", output: str = "") -> list[Check[Any]]:
    """For a language with comments, the examples are built on a program that prints `output`."""

    def example(directive: str) -> str:
        return f"{program}\n{comment.format('al: test ' + directive)}\n" if comment else ""

    right = example(f'output "{output}"')
    return [
        Check(
            FAILING_TEST,
            Severity.WARNING,
            "A test of the program fails.",
            "Tests run on each edit, within the limit `preview-work`. One that needs more is "
            "undecided and is not reported; `al test` runs it to its end.",
            faulty=example('output "8"'),
            mended=right,
            find=None,
        ),
        Check(
            MALFORMED_TEST,
            Severity.WARNING,
            "A test is misspelt, or calls a function in a way that cannot work.",
            "The program still runs, and `al test` counts the test as failed. Each text of a test "
            "in a comment is a JSON string. In `PROGRAM.tests.toml`, each `[[test]]` may have the "
            "keys `name`, `input`, `args`, `output`, `starts` and `status`.",
            faulty=example(f'outptu "{output}"'),
            mended=right,
            find=None,
        ),
        Check(
            NEEDS_INPUT,
            Severity.HINT,
            "Live values stop where the program needs input or arguments.",
            "Give it a sample, which is a test that expects nothing. Only editors show this hint.",
            faulty="",
            mended="",
            find=None,
        ),
    ]
