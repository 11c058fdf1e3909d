"""The machine with its fast path."""

from typing import TYPE_CHECKING

from al_core.languages.laserlang.runtime.machine import Machine
from al_core.languages.single_beam.runtime.compiler.runner import JitBeamMachine
from al_core.runtime.inspection import Inspector

if TYPE_CHECKING:
    from al_core.languages.single_beam.runtime.compiler.codegen import CompiledRegion


class JitMachine(Machine, JitBeamMachine):
    def inspector(self) -> Inspector:
        from al_core.languages.laserlang.runtime import inspector

        return inspector.Inspector(self)

    def _compile(self) -> "CompiledRegion | None":
        from al_core.languages.laserlang.runtime.compiler.codegen import (
            compile_region,  # Short runs never load it.
        )

        return compile_region(self, self.first_visits, self.budget)
