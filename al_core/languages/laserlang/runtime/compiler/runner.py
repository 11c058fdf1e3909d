"""The laserLANG machine that compiles its hot loops."""

from typing import TYPE_CHECKING

from al_core.languages.laserlang.runtime.machine import Machine
from al_core.languages.single_beam.runtime.compiler.runner import JitBeamMachine

if TYPE_CHECKING:
    from al_core.languages.single_beam.runtime.compiler.codegen import CompiledRegion
    from al_core.runtime.inspection import Inspector


class JitMachine(Machine, JitBeamMachine):
    def inspector(self) -> "Inspector":
        from al_core.languages.laserlang.runtime import inspector

        return inspector.Inspector(self)

    def _compile(self) -> "CompiledRegion | None":
        # Imported here, so that a short run never loads the compiler.
        from al_core.languages.laserlang.runtime.compiler.codegen import compile_region

        return compile_region(self, self.visits, self.budget)
