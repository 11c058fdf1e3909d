"""The Laser machine that compiles its hot loops."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from al_core.base.limits import Limits
from al_core.base.work import Watchdog
from al_core.languages.laser.runtime.machine import Machine
from al_core.languages.laser.runtime.profile import Profile
from al_core.languages.single_beam.runtime.compiler.runner import JitBeamMachine
from al_core.languages.single_beam.syntax.field import Field

if TYPE_CHECKING:
    from al_core.languages.single_beam.runtime.compiler.codegen import CompiledRegion
    from al_core.runtime.inspection import Inspector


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
        self._profile = Profile()

    def forget_compiled_code(self) -> None:
        super().forget_compiled_code()
        self._profile = Profile()

    def inspector(self) -> "Inspector":
        from al_core.languages.laser.runtime import inspector

        return inspector.Inspector(self)

    def _compile(self) -> "CompiledRegion | None":
        # Imported here, so that a short run never loads the compiler.
        from al_core.languages.laser.runtime.compiler.compiler import compile_region

        return compile_region(self, self.visits, self._profile, self.budget)
