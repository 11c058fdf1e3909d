"""Passing over the laps of a loop that only counts and adds."""

from collections.abc import Mapping

from al_core.languages.laser.runtime.compiler.sums import Sum


def totals_after_laps(steps: Mapping[str, Sum]) -> dict[str, str] | None:
    """Each changed variable after `laps` laps, given what one lap adds to each.

    None unless what is added is itself steady or changes by a constant.
    """
    totals = {}
    for name, step in steps.items():
        if (growth := change_per_lap(step, steps)) is None:
            return None
        if step != Sum():
            triangle = f" + laps * (laps - 1) // 2 * {growth}" if growth else ""
            totals[name] = f"{name} + laps * {step}{triangle}"
    return totals


def change_per_lap(number: Sum, steps: Mapping[str, Sum]) -> int | None:
    """None if it is not a constant."""
    change = Sum()
    for name, factor in number.terms:
        change = change.plus(steps[name], factor)
    return None if change.terms else change.constant
