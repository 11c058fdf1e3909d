"""Generates Python that keeps text within the limits, and pays for the time that it takes.

Code makes only the kinds of text that the run has held before. So until there is text it tests no
types, and until there is long text it weighs no values.
"""

from collections import Counter
from collections.abc import Iterable
from functools import partial

from al_core.languages.laser.operations.memory import CHARACTERS_PER_VALUE, Memory, TextHeld
from al_core.languages.laser.operations.values import encoded
from al_core.languages.laser.runtime.compiler import bulk
from al_core.languages.laser.runtime.compiler.stacks import Operand, Stacks
from al_core.languages.single_beam.runtime.compiler.codegen import NeedsStepping, RegionWriter

_MAX_BYTES_PER_CHARACTER = 4
_CHARACTERS_READ_PER_TICK = 64


def _is_within(max_length: int, max_bytes: int, text: str) -> bool:
    return len(text) <= max_length and len(text if text.isascii() else encoded(text)) <= max_bytes


class Texts:
    def __init__(self, writer: RegionWriter[Stacks], memory: Memory) -> None:
        self._writer = writer
        self.may_exist = memory.text_held > TextHeld.NONE
        self.may_be_long = memory.text_held is TextHeld.LONG
        max_bytes = memory.limits.value_bytes
        max_length = {
            TextHeld.NONE: -1,
            TextHeld.SHORT: CHARACTERS_PER_VALUE - 1,
            TextHeld.LONG: max_bytes,
        }[memory.text_held]
        self._safe_length = min(max_length, max_bytes // _MAX_BYTES_PER_CHARACTER)
        """Any text of this length is allowed."""
        self._known: set[Operand] = set()
        self.literals: dict[Operand, str] = {}
        self.allows = partial(_is_within, max_length, max_bytes)

    def is_text(self, value: Operand) -> bool:
        return value in self._known

    def literal(self, text: str) -> str:
        if not self.allows(text):
            raise NeedsStepping
        self._known.add(name := self._writer.code.constant(text))
        self.literals[name] = text
        return name

    def character(self, code: str) -> str:
        name = self._writer.code.let(f"chr({code})")
        if self._safe_length < 1:
            self.check_size(name)
        self._known.add(name)
        return name

    def made(self, name: str) -> str:
        """Take note of a variable that holds new text."""
        self.check_size(name)
        self._known.add(name)
        return name

    def check_size(self, name: str) -> None:
        allows = self._writer.code.constant(self.allows)
        self._writer.exit_if(f"len({name}) > {self._safe_length} and not {allows}({name})")

    def read(self, *values: Operand) -> None:
        """Prepare to go through any text among these. A tracker's tagged value is an exit."""
        writer = self._writer
        for name in values:
            if not isinstance(name, str):
                continue
            if not self.is_text(name):
                writer.exit_if(f"type({name}) is not str and type({name}) is not int")
            if self.may_be_long:
                with writer.code.block(f"if type({name}) is str"):
                    writer.exit_if("left < 0")
                    writer.pay(f"len({name}) // {_CHARACTERS_READ_PER_TICK}")

    def shift(self, name: str, amount: int, result: str) -> None:
        writer = self._writer
        writer.exit_if(f"type({name}) is not str or left < 0")
        writer.code.line(f"{result} = {writer.code.constant(bulk.shifted)}({name}, {amount})")
        writer.exit_if(f"{result} is None")
        self.check_size(result)
        writer.pay(f"len({name})")

    def weigh(self, removed: Iterable[Operand], added: Iterable[Operand]) -> None:
        """Count what long texts weigh beyond one value each. This is a command's last guard."""
        if not self.may_be_long:
            return
        changes = Counter(added)
        changes.subtract(removed)
        extras = [
            f"({times} * (len({name}) // {CHARACTERS_PER_VALUE}) if isinstance({name}, str) else 0)"
            for name, times in changes.items()
            if times and isinstance(name, str)
        ]
        if extras:
            extra = self._writer.code.let(" + ".join(extras))
            if max(changes.values()) > 0:
                self._writer.exit_if(f"{extra} > room")
            self._writer.code.line(f"room -= {extra}")
