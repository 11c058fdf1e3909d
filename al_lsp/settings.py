"""From any JSON value to settings, with a warning for each part that is wrong."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from al_core.analysis.options import DEFAULT_OPTIONS, Options, parse_dialect, parse_level
from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS
from al_core.registry import all_languages

SECTION = "asciilaser"
_KEYS = {SECTION, "dialect", "checks", "limits", "liveValues"}


@dataclass(frozen=True)
class Settings:
    options: Options = DEFAULT_OPTIONS
    live_values: bool = True


def has_settings(value: object) -> bool:
    """Whether the value holds any of our settings, rather than only those of other tools."""
    return isinstance(value, dict) and not _KEYS.isdisjoint(value)


def section_of(value: object) -> dict[str, object]:
    section = value.get(SECTION, value) if isinstance(value, dict) else None
    return section if isinstance(section, dict) else {}


def parse_settings(value: object) -> tuple[Settings, list[str]]:
    """The value may be wrapped in `{"asciilaser": ...}`."""
    warnings: list[str] = []

    def table(value: object, name: str) -> dict[str, object]:
        if isinstance(value, dict):
            return value
        if value is not None and value != []:  # Lua sends an empty table as a list.
            warnings.append(f"{name} must be an object")
        return {}

    @contextmanager
    def collecting() -> Iterator[None]:
        try:
            yield
        except UsageError as error:
            warnings.append(str(error))

    dialect, limits, live_values, levels = None, DEFAULT_LIMITS, True, {}
    values = table(value, "the settings")
    values = table(values.get(SECTION, values), SECTION)
    if values.get("dialect") not in (None, ""):
        with collecting():
            dialect = parse_dialect(values["dialect"], all_languages())
    for code, level in table(values.get("checks"), "checks").items():
        with collecting():
            levels[code] = parse_level(code, level, all_languages())
    for name, number in table(values.get("limits"), "limits").items():
        with collecting():
            limits = limits.changed({name: number})
    if isinstance(switch := values.get("liveValues"), bool):
        live_values = switch
    elif switch is not None:
        warnings.append("liveValues must be true or false")
    return Settings(Options(dialect, levels, limits), live_values), warnings
