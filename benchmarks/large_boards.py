"""How long it takes to check a board that another program has written."""

from functools import partial
from statistics import median

import al_core
from al_core.interface.problems import board
from benchmarks.measuring import ms, report, seconds

_HEAD = board(r"""
`` A bank of {cells:,} counters on one bus. Each request goes to all of them, and the one whose
`` address is the request's id adds its value and prints the sum. No state ever repeats.

      /-----------\
.-#{requests:02}->-*-*--{{-}}-:/
        | \#1-/
/-{{+}}@-*/
|  \---/
""")
_COUNTER = board(r"""
|
*--*-------------~------\
|  |             @      |
|  \-*------@{{-}}-/  .->{{+}}-*-$#
|    \-#{address:04}--/       |    |
|                     \----/
""")
_CELLS = 2_650
_REPEATS = 3


def memory_bank(cells: int, requests: int = 40) -> str:
    """An AsciiDots program. `programs/memory_bank.dots` is a small one."""
    counters = (_COUNTER.format(address=address + 1) for address in range(cells))
    return _HEAD.format(cells=cells, requests=requests) + "".join(counters)


def _check(text: str) -> None:
    problems = al_core.check(text, language="asciidots")
    assert not problems, "the board is meant to work, and to be checked in full"


def check_memory_bank() -> None:
    texts = memory_bank(_CELLS), memory_bank(_CELLS // 10)
    rounds = ([seconds(partial(_check, text)) for text in texts] for _ in range(_REPEATS))
    whole, tenth = map(median, zip(*rounds, strict=True))
    what = f"check AsciiDots, {len(texts[0]) // 1000} KB, {_CELLS:,} storage cells"
    report(what, ms(whole), f"a tenth of the size {ms(tenth)}", whole / tenth)


BENCHMARKS = (check_memory_bank,)
