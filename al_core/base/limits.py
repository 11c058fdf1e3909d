"""The bounds on time and memory that a user can change."""

from collections.abc import Mapping
from typing import NamedTuple

from al_core.base.errors import UsageError

MIB = 1024 * 1024


class Limits(NamedTuple):
    source_bytes: int = 4 * MIB
    live_calls: int = 100_000
    held_values: int = 1_000_000
    value_bytes: int = MIB
    run_seconds: int = 10
    run_output_bytes: int = MIB
    preview_work: int = 40_000
    checked_cells: int = 300_000
    diagnostics: int = 500
    history_bytes: int = 256 * MIB

    def changed(self, values: Mapping[str, object]) -> "Limits":
        """These limits with some replaced, named as users write them: `live-calls`."""
        names = [field.replace("_", "-") for field in self._fields]
        numbers = {}
        for name, value in values.items():
            if name not in names:
                raise UsageError(f"there is no limit {name!r}; the limits are {', '.join(names)}")
            if type(value) is not int or value < 1:
                raise UsageError(f"the limit {name} must be a whole number above 0, not {value!r}")
            numbers[name.replace("-", "_")] = value
        return self._replace(**numbers)


DEFAULT_LIMITS = Limits()
