"""What a run starts from."""

from typing import TYPE_CHECKING, NamedTuple

from al_core.base.errors import UsageError
from al_core.base.limits import Limits
from al_core.base.work import Watchdog, unwatched
from al_core.interface.language import Program
from al_core.runtime.machine import Machine

if TYPE_CHECKING:
    from al_core.interface.capabilities import HasFunctions


class FunctionCall(NamedTuple):
    name: str
    arguments: tuple[int, ...]

    def __str__(self) -> str:
        return f"{self.name}({', '.join(map(str, self.arguments))})"


class RunInput(NamedTuple):
    stdin: bytes = b""
    args: tuple[str, ...] = ()
    call: FunctionCall | None = None
    """If set, this function runs alone instead of the program."""

    def start(self, program: Program, limits: Limits, watchdog: Watchdog = unwatched) -> Machine:
        """Raises `UsageError` if the program cannot make the call."""
        if self.call is None:
            return program.start(self.args, limits, watchdog)
        return callable_program(program).start_call(*self.call, limits, watchdog)


def callable_program(program: Program) -> "HasFunctions":
    from al_core.interface.capabilities import HasFunctions

    if not isinstance(program, HasFunctions):
        raise UsageError("This language has no functions, so a test gives it `input` or `args`.")
    return program
