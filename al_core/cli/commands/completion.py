"""`al completion`: a script made from the grammar, so that pressing Tab starts no Python."""

from argparse import ArgumentParser, Namespace

from al_core.base.errors import UsageError
from al_core.cli.arguments import PATH_METAVARS, build_parser


def main(arguments: Namespace) -> int:
    try:
        import shtab
    except ImportError:  # The copy of `al` bundled with an editor's extension lacks this library.
        raise UsageError("completion needs the package shtab; install it with pip") from None

    parser = build_parser()
    _complete_paths(parser, shtab.FILE)
    print(shtab.complete(parser, arguments.shell))
    return 0


def _complete_paths(parser: ArgumentParser, completer: object) -> None:
    for action in parser._actions:
        if action.metavar in PATH_METAVARS:
            vars(action)["complete"] = completer
        elif isinstance(action.choices, dict):
            for subparser in action.choices.values():
                _complete_paths(subparser, completer)
