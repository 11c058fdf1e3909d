"""AsciiLaser for the pen."""

import re

from al_core.interface.pen_rules import Label, PenRules, Walls
from al_core.languages.asciilaser.blocks import BLOCK_TYPES, MIRROR_SYMBOLS
from al_core.languages.asciilaser.syntax.comments import find_comments
from al_core.languages.asciilaser.syntax.frames import find_frames
from al_core.text.geometry import DIRECTIONS
from al_core.text.grid import blank_out


def _walls(rows: list[str]) -> list[Walls]:
    code = rows.copy()
    blank_out(code, (span for comment in find_comments(rows) for span in comment.spans(rows)))
    return [Walls(*frame[:4]) for frame in find_frames(code).frames]


_BLOCKS = [each for each in BLOCK_TYPES.values() if each.heading is None]

PEN_RULES = PenRules(
    turns={symbol: dict.fromkeys(DIRECTIONS, way) for way, symbol in MIRROR_SYMBOLS.items()},
    in_text=re.compile(r"(?:\[[^]]*|[!/\\]\w*)$"),
    labels=(
        Label(re.compile(r"!\w*"), lead=1),
        Label(re.compile(r"\[[^]]*"), "]"),
        Label(re.compile(r"[/\\]\w*"), returns=False),
    ),
    senders="".join(each.symbol for each in _BLOCKS if each.sends),
    fires_right="{",
    forks="*@z",
    ends="".join(each.symbol for each in _BLOCKS if not (each.sends or each.flips_to)),
    border="/\\#",
    walls=_walls,
)
