"""The machine with its fast path."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from al_core.base.limits import Limits
from al_core.base.work import Watchdog
from al_core.languages.laser.runtime.machine import Machine
from al_core.languages.single_beam.runtime.compiler.runner import JitBeamMachine
from al_core.languages.single_beam.syntax.field import BeamState, Field
from al_core.runtime.inspection import Inspector

if TYPE_CHECKING:
    from al_core.languages.laser.runtime.compiler.stacks import Layout
    from al_core.languages.single_beam.runtime.compiler.codegen import CompiledRegion


class JitMachine(Machine, JitBeamMachine):
    def __init__(
        self,
        field: Field,
        args: Sequence[str] | None,
        limits: Limits,
        watchdog: Watchdog,
        *,
        implicit_input: bool,
    ) -> None:
        super().__init__(field, args, limits, watchdog, implicit_input=implicit_input)
        self._layouts: dict[BeamState, Layout] = {}
        """What has held of the stacks each time that code was compiled from a place."""

    def inspector(self) -> Inspector:
        from al_core.languages.laser.runtime import inspector

        return inspector.Inspector(self)

    def _compile(self) -> "CompiledRegion | None":
        from al_core.languages.laser.runtime.compiler.compiler import (
            compile_region,  # Short runs never load it.
        )

        return compile_region(self, self.first_visits, self._layouts, self.budget)
