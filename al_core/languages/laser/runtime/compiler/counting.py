"""Passing over the iterations of a loop that only counts and adds."""

from collections.abc import Mapping

from al_core.languages.laser.runtime.compiler.sums import Sum


def totals_after_iterations(steps: Mapping[str, Sum]) -> dict[str, str] | None:
    """Each changed variable after `iterations` iterations, given what one iteration adds to each.

    None unless what is added is itself steady or changes by a constant.
    """
    totals = {}
    for name, step in steps.items():
        if (growth := change_per_iteration(step, steps)) is None:
            return None
        if step != Sum():
            triangle = f" + iterations * (iterations - 1) // 2 * {growth}" if growth else ""
            totals[name] = f"{name} + iterations * {step}{triangle}"
    return totals


def change_per_iteration(number: Sum, steps: Mapping[str, Sum]) -> int | None:
    """None if it is not a constant."""
    change = Sum()
    for name, factor in number.terms:
        change = change.plus(steps[name], factor)
    return None if change.terms else change.constant
