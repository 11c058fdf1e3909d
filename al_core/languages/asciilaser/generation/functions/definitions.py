"""Reading definitions of the form `name(parameters) = expression`, in Python's syntax."""

import ast
import re
import warnings
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.wording import quote

_MAX_TEXT_LENGTH = 4_000
_MAX_DEPTH = 60
_NAME = re.compile(r"[A-Za-z_][A-Za-z0-9_]*")
_FORM = "A definition has the form `name(a, b) = expression`."
# Python does not assign to a call, so the first `=` of a definition is read as a comma.
_HEAD = re.compile(r"(?:^|;)\s*\w+\s*\([^()]*\)\s*(=)(?!=)", re.MULTILINE)


class Definition(NamedTuple):
    name: str
    parameters: list[str]
    body: ast.expr
    lines: list[str]
    """The whole text that it is part of, for the places in errors."""

    @property
    def frame_name(self) -> str:
        """Each letter is a slot, so a name that is too short for its parameters is padded."""
        return self.name.ljust(len(self.parameters), "_")

    @property
    def text(self) -> str:
        return f"{self.frame_name}({', '.join(self.parameters)}) = {ast.unparse(self.body)}"

    def error_at(self, node: ast.expr, message: str) -> UsageError:
        return _error_at(node, self.lines, message)


def parse_definitions(text: str) -> dict[str, Definition]:
    """Definitions are separated by line ends or `;`."""
    lines = re.split(r"\r\n?|\n", text)
    definitions: dict[str, Definition] = {}
    for statement in _parse(lines).body:
        match statement:
            case ast.Expr(ast.Tuple([ast.Call(ast.Name(name), keywords=[]) as head, body])) if (
                _is_before_equals(head, lines)
            ):
                definition = Definition(name, _parameters(head, lines), body, lines)
            case _:
                raise _error_at(statement, lines, _FORM)
        if not _NAME.fullmatch(name):
            raise definition.error_at(head, "A name has only ASCII letters, digits and `_`.")
        if any(definition.frame_name == each.frame_name for each in definitions.values()):
            raise definition.error_at(head, f"{quote(definition.frame_name)} is defined twice.")
        if _depth_exceeds(body, _MAX_DEPTH):
            raise definition.error_at(body, "This is nested too deeply. Split it into functions.")
        definitions[name] = definition
    if not definitions:
        raise UsageError(f"There is no definition. {_FORM}")
    return definitions


def _parse(lines: list[str]) -> ast.Module:
    text = "\n".join(each.lstrip() for each in lines)
    if len(text) > _MAX_TEXT_LENGTH:
        raise UsageError(f"The definitions are longer than {_MAX_TEXT_LENGTH:,} characters.")
    text = _HEAD.sub(lambda head: head[0][:-1] + ",", text)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return ast.parse(text)
    except SyntaxError as error:
        place = _place(lines, error.lineno or 1, (error.offset or 1) - 1)
        raise UsageError(f"{place}: {error.msg.capitalize()}. {_FORM}") from None
    except (ValueError, RecursionError, MemoryError):
        raise UsageError(f"1:1: This cannot be read. {_FORM}") from None


def _is_before_equals(head: ast.Call, lines: list[str]) -> bool:
    rest = lines[head.lineno - 1].lstrip().encode()[head.end_col_offset :]
    return rest.lstrip().startswith(b"=")


def _parameters(head: ast.Call, lines: list[str]) -> list[str]:
    names: list[str] = []
    for each in head.args:
        if not isinstance(each, ast.Name):
            raise _error_at(each, lines, "A parameter is a plain name.")
        if each.id in names:
            raise _error_at(each, lines, f"{quote(each.id)} is a parameter already.")
        names.append(each.id)
    if not names:
        raise _error_at(head, lines, "A function needs a parameter: a laser has to start it.")
    return names


def _depth_exceeds(node: ast.AST, depth: int) -> bool:
    return depth < 0 or any(_depth_exceeds(each, depth - 1) for each in ast.iter_child_nodes(node))


def _error_at(node: ast.expr | ast.stmt, lines: list[str], message: str) -> UsageError:
    before = lines[node.lineno - 1].lstrip().encode()[: node.col_offset]
    place = _place(lines, node.lineno, len(before.decode(errors="ignore")))
    return UsageError(f"{place}: {message}")


def _place(lines: list[str], line: int, offset: int) -> str:
    """Python was given the line without its indentation."""
    text = lines[min(line, len(lines)) - 1]
    return f"{line}:{len(text) - len(text.lstrip()) + max(offset, 0) + 1}"
