"""Every command on cells gives the same compiled as stepped, at its boundary values."""

from functools import partial

import pytest

from al_core.languages.laserlang.blocks import BLOCKS, Effect
from al_core.languages.laserlang.runtime.tape import CELL_VALUES
from tests.core.languages.laserlang.drawing import While, drawn
from tests.support.operators import HotLoop, cell_of
from tests.support.single_beam import parsed

SYMBOLS = [symbol for symbol, block in BLOCKS.items() if block.effect is not Effect.NONE]
# A run needs a lap to get into compiled code, so some values start a few laps from the end.
VALUES = [0, -1, -3, 128, 255, 256, *CELL_VALUES[:7:2], *CELL_VALUES[-1:-8:-2]]
WARM_UP_TICKS, TICKS = 300, 200


def hot_loop(body, symbol):
    """An endless loop on cell 0, which runs `body` on cell 1."""
    # Like `'`, an `s` is drawn in a column that the beam goes down.
    text = drawn(["-", While([f">{body.replace('s', chr(39))}<"])])
    text = text.replace("'", "s") if "s" in body else text
    program = parsed("laserlang", text)
    return HotLoop(program, cell_of(text, symbol), WARM_UP_TICKS, stdin=b"a" * WARM_UP_TICKS)


def load(value, machine):
    machine.tape.cells[1] = value


@pytest.mark.parametrize("symbol", SYMBOLS)
def test_run_time_values(symbol):
    body = {">": "><", "<": "><", '"': '"'}.get(symbol, symbol + '"')
    loop = hot_loop(body, symbol)
    for value in VALUES:
        outcome = loop.compare(
            TICKS, partial(load, value), stdin=b"\0\x7f\x80\xff" * 9, label=value
        )
        assert not outcome.has_ended
        assert outcome.ran_compiled == (BLOCKS[symbol].effect is not Effect.REPORT)


@pytest.mark.parametrize("then", ["", '"', "="])
@pytest.mark.parametrize("changes", ["-", "'", "---", "'''", "-'", "'--", "-''"])
def test_changes_that_fold_into_one(changes, then):
    """With nothing printed, all the laps fold into one product too."""
    loop = hot_loop(changes + then, changes[-1])
    for value in VALUES:
        assert loop.compare(TICKS, partial(load, value), label=value).ran_compiled


@pytest.mark.parametrize("symbol", [each for each in SYMBOLS if BLOCKS[each].effect is Effect.READ])
def test_input_runs_out(symbol):
    outcome = hot_loop(symbol + "=", symbol).compare(TICKS, stdin=b"\xff\0\x80")
    assert outcome.has_ended
    assert outcome.ran_compiled
