"""Run and check programs in AsciiLaser and its relatives.

The names in `__all__` are the public interface. Every submodule is internal.
"""

from al_core.api import check, run
from al_core.base.errors import UsageError
from al_core.interface.problems import Problem, Severity
from al_core.runtime.running import RunResult

__all__ = ["Problem", "RunResult", "Severity", "UsageError", "check", "run"]
__version__ = "0.1.0"
