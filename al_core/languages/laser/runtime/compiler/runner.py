"""The Laser machine that compiles its hot loops."""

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


class Profile:
    """What running and compiling have shown so far. The next compilation assumes no more."""

    def __init__(self) -> None:
        self.layouts: dict[BeamState, Layout] = {}
        """For each entry point, what was true of the stacks every time that it was compiled."""
        self.failed_guesses: set[BeamState] = set()
        """The commands that have met a rare case, and so need their general code."""
        self.unpinned: set[BeamState] = set()
        """The entry points whose code cannot keep to the same stacks."""
        self.long_loops: set[BeamState] = set()
        """The entry points whose code has pinned stacks, and has run for long in one call."""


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

    def inspector(self) -> Inspector:
        from al_core.languages.laser.runtime import inspector

        return inspector.Inspector(self)

    def _compile(self) -> "CompiledRegion | None":
        # Imported here, so that a short run never loads the compiler.
        from al_core.languages.laser.runtime.compiler.compiler import compile_region

        return compile_region(self, self.first_visits, self._profile, self.budget)
