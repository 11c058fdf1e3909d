"""The tree of a value's origin, as `al why` prints it."""

import json
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from al_core.analysis.screen import visible
from al_core.base.wording import printable
from al_core.cli.output.terminal import Painter
from al_core.debugging.origin_tree import OriginNode
from al_core.interface.language import Program
from al_core.text.geometry import Cell

_WIDTH = 100
_MAX_ROWS = 30
_MAX_NUMBER_BITS = 10_000  # Python refuses to write or read much longer ones as JSON.


def as_json(root: OriginNode, program: Program) -> str:
    def described(node: OriginNode) -> dict[str, Any]:
        site = node.site
        return {
            "line": site.cell.row + 1,
            "column": site.cell.column + 1,
            "tick": site.tick,
            "value": node.step.value if _fits_json(node.step.value) else node.value_text,
            "kind": node.step.kind,
            "label": node.label(program),
            **({"file": site.file} if site.file else {}),
            **({"more": True} if node.inputs is None else {}),
            "from": [described(each) for each in node.inputs or ()],
        }

    return json.dumps(described(root))


def _fits_json(value: object) -> bool:
    if isinstance(value, int):
        return value.bit_length() <= _MAX_NUMBER_BITS
    return isinstance(value, str) or (isinstance(value, float) and math.isfinite(value))


def as_text(paint: Painter, root: OriginNode, program: Program) -> str:
    branches = list(_branches(root, "", ""))
    heads = [branch + node.label(program) for branch, node in branches]
    width, lines = max(map(len, heads)), []
    for head, (_, node) in zip(heads, branches, strict=True):
        site = node.site
        file = f"{printable(Path(site.file).name)}:" if site.file else ""
        more = " …" if node.inputs is None else ""
        lines.append(
            f"{head:{width}}  " + paint(f"{file}{site.cell}, tick {site.tick:,}{more}", "margin")
        )
    if any(node.inputs is None for _, node in branches):
        lines.append("… marks a node with more behind it. --max-nodes N shows more.")
    return "\n".join([*lines, "", *_board(paint, [node for _, node in branches], program)])


def _branches(node: OriginNode, branch: str, indent: str) -> Iterator[tuple[str, OriginNode]]:
    yield branch, node
    inputs = node.inputs or []
    for each in inputs:
        own, below = ("└ ", "  ") if each is inputs[-1] else ("├ ", "│ ")
        yield from _branches(each, indent + own, indent + below)


def _board(paint: Painter, nodes: list[OriginNode], program: Program) -> Iterator[str]:
    """The rows that hold the nodes, with those cells marked."""
    marked = {node.site.cell for node in nodes if node.site.file is None}
    rows = sorted({cell.row for cell in marked})[:_MAX_ROWS]
    gutter = len(str(max(rows, default=0) + 1))
    for row in rows:
        first = max(0, min(cell.column for cell in marked if cell.row == row) - _WIDTH // 2)
        text = visible(program.grid.rows[row][first : first + _WIDTH])
        marks = "".join("^" if Cell(row, first + at) in marked else " " for at in range(len(text)))
        yield f"{paint(f'{row + 1:>{gutter}} |', 'margin')} {text}".rstrip()
        yield f"{paint(' ' * gutter + ' |', 'margin')} {paint(marks.rstrip(), 'warning')}"
