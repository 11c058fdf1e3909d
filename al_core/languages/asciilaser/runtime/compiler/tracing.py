"""Finds what one tick does to a state key, by running the stepping machine on symbols.

A symbol is a number that names a value: first those that the node holds, then the results that
come back from calls, then one for each `Operation`.
"""

from itertools import product
from typing import cast

from al_core.base.limits import DEFAULT_LIMITS
from al_core.languages.asciilaser.blocks import CLASSIC, Role
from al_core.languages.asciilaser.runtime.activation import Activation
from al_core.languages.asciilaser.runtime.compiler.state_keys import StateKey, capture, restore
from al_core.languages.asciilaser.runtime.compiler.traces import (
    Operation,
    Outcome,
    StateGraph,
    StateNode,
    Transition,
)
from al_core.languages.asciilaser.runtime.machine import Machine, Tick
from al_core.languages.asciilaser.syntax.board import Board
from al_core.languages.asciilaser.syntax.model import Block, Call, CallPart
from al_core.runtime.console import MemoryConsole
from al_core.runtime.machine import WarningSite

# Each choice doubles the code for a tick.
_MAX_CHOICES = 4


def find_transition(
    board: Board, nodes: StateGraph, node: StateNode, warnings: set[WarningSite]
) -> Transition | None:
    """Adds to `warnings` where any outcome drops a laser."""
    roles = node.roles
    choice_count = roles.count(Role.DETECT_NONZERO) + roles.count(Role.READ)
    reads_lines = Role.READ in roles and board.dialect == CLASSIC
    if Role.EXIT in roles or Role.START in roles or reads_lines or choice_count > _MAX_CHOICES:
        return None
    outcomes = {}
    for answers in product((True, False), repeat=choice_count):
        machine = _SymbolicMachine(board, nodes, node, answers)
        key, values = machine.run_tick()
        warnings.update(machine.warnings)
        outcomes[answers] = Outcome(nodes[key], values)
    return Transition(machine.operations, machine.choices, outcomes)


class _SymbolicMachine(Machine):
    """Replaces only the blocks that look at values, so all other rules are those of stepping."""

    def __init__(
        self, board: Board, nodes: StateGraph, node: StateNode, answers: tuple[bool, ...]
    ) -> None:
        super().__init__(board, DEFAULT_LIMITS, starts=())
        self.operations: list[Operation] = []
        self.choices: list[tuple[str, int]] = []
        self._nodes = nodes
        self._node = node
        self._answers = iter(answers)

    def run_tick(self) -> tuple[StateKey, tuple[int, ...]]:
        here, tick = Activation(0), Tick(0, MemoryConsole(), None)
        restore(here, self._node.key, range(self._node.value_count), tick.number)
        self._evaluate_ready_blocks(tick, here)
        for symbol, letter in enumerate(self._node.letters, self._node.value_count):
            tick.send(here, letter, symbol)
        self._deliver(tick)
        self._flip(tick)
        return capture(here, tick.number + 1)

    def _note(
        self, symbol: str, operands: list[int], call: tuple[Call, StateNode] | None = None
    ) -> int:
        result = self._node.value_count + len(self._node.letters) + len(self.operations)
        self.operations.append(Operation(symbol, tuple(operands), result, call))
        return result

    def _compute(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        tick.send(here, block, self._note(here.type_of(block).symbol, values))

    def _print(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        self._note(block.type.symbol, values)

    def _read(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        self.choices.append(("_", value := self._note("_", [])))
        if next(self._answers):
            tick.send(here, block, value)

    def _detect_nonzero(
        self, tick: Tick, here: Activation, block: Block, values: list[int]
    ) -> None:
        self.choices.append(("z", values[0]))
        if next(self._answers):
            self._detect(tick, here, block, values)

    def _call(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        call = cast(CallPart, block).call
        arguments = [here.queues.pop(letter)[0][0] for letter in call.arguments]
        callee = Activation(0, call=call, arguments=tuple(arguments))
        callee.receive_arguments()
        self._note("!", arguments, (call, self._nodes[capture(callee, 0)[0]]))

    def _return(self, tick: Tick, here: Activation, block: Block, values: list[int]) -> None:
        """Do nothing, because the scheduler hands results to the caller before the tick."""

    _EVALUATORS = {
        **Machine._EVALUATORS,
        Role.COMPUTE: _compute,
        Role.PRINT_NUMBER: _print,
        Role.PRINT_CHARACTER: _print,
        Role.READ: _read,
        Role.DETECT_NONZERO: _detect_nonzero,
        Role.CALL: _call,
        Role.OUTPUT_SLOT: _return,
    }
