"""The machine with its fast path."""

from typing import TYPE_CHECKING

from al_core.laserlang.machine import Machine
from al_core.single_beam.fast.runner import FastBeamMachine

if TYPE_CHECKING:
    from al_core.single_beam.fast.writer import Compiled


class FastMachine(Machine, FastBeamMachine):
    def _compile(self) -> "Compiled | None":
        from al_core.laserlang.fast.writer import compile_region  # Short runs never load it.

        return compile_region(self)
