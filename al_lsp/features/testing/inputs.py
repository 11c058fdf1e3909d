"""What a request wants a program to be run on."""

from typing import Any

from pygls.exceptions import JsonRpcInvalidParams

from al_core.base.errors import UsageError
from al_core.interface.run_input import RunInput
from al_core.testing.model import ProgramTest
from al_core.testing.suite import Suite, load_suite
from al_lsp.documents import Snapshot
from al_lsp.server import Server, request_failed
from al_lsp.workers import in_thread


def given_input(arguments: dict[str, Any]) -> tuple[str | None, tuple[str, ...] | None]:
    stdin, args = arguments.get("stdin"), arguments.get("args")
    if not isinstance(stdin, str | None):
        raise JsonRpcInvalidParams("`stdin` must be a string.")
    if not isinstance(args, list | None) or not all(isinstance(each, str) for each in args or ()):
        raise JsonRpcInvalidParams("`args` must be a list of strings.")
    return stdin, None if args is None else tuple(args)


async def run_input(server: Server, snapshot: Snapshot, arguments: dict[str, Any]) -> RunInput:
    """The test that is named; else `stdin` and `args` if one is given; else the selected test."""
    stdin, args = given_input(arguments)
    if arguments.get("test") is None and (stdin, args) != (None, None):
        return RunInput((stdin or "").encode(errors="replace"), args or ())
    suite = await in_thread(lambda: load_suite(snapshot.analysis))
    if arguments.get("test") is not None:
        return named_test(suite, arguments["test"]).run_input
    document = server.document(snapshot.uri)
    selected = suite.selected(document.picked_test if document else ())
    return selected.run_input if selected else RunInput()


def named_test(suite: Suite, name: object) -> ProgramTest:
    if not isinstance(name, str):
        raise JsonRpcInvalidParams("`test` must be the name of a test.")
    try:
        return suite.runnable(name)
    except UsageError as error:
        raise request_failed(str(error)) from None
