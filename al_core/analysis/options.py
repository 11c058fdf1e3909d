"""What the user chose outside the program's text."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS, Limits
from al_core.base.wording import did_you_mean, listed, quote
from al_core.interface.language import Language
from al_core.interface.problems import Severity

OFF = "off"
LEVELS = (*Severity, OFF)


class Options(NamedTuple):
    dialect: str | None = None
    levels: Mapping[str, Severity | None] = MappingProxyType({})
    """The severity that the user gave a check, or None to turn it off."""
    limits: Limits = DEFAULT_LIMITS


DEFAULT_OPTIONS = Options()


def parse_level(code: str, level: object, languages: list[Language]) -> Severity | None:
    codes = [check.code for language in languages for check in language.checks]
    if code not in codes:
        raise UsageError(f"there is no check {quote(code)}.{did_you_mean(code, codes)}")
    if level not in LEVELS:
        raise UsageError(f"the level of {code} must be {listed(LEVELS, 'or')}, not {level!r}")
    return None if level == OFF else Severity(str(level))


def parse_dialect(dialect: object, languages: list[Language]) -> str:
    known = list(dict.fromkeys(name for language in languages for name in language.dialects))
    if dialect not in known:
        choices = f"choose {listed(known, 'or')}" if known else "this language has none"
        raise UsageError(f"unknown dialect {dialect!r}; {choices}")
    return str(dialect)
