"""Closed forms for loops that only count and add, so that their iterations need not be run."""

from collections.abc import Mapping

from al_core.runtime.folding import Sum


def totals_after_iterations(steps: Mapping[str, Sum]) -> dict[str, str] | None:
    """An expression for each changed variable after `iterations` passes through the loop.

    `steps` holds what one pass adds to each variable. The result is None unless each step is the
    same in every pass, or grows by a constant.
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
    """How much one pass through the loop changes a sum, or None if that is not a constant."""
    change = Sum()
    for name, factor in number.terms:
        change = change.plus(steps[name], factor)
    return None if change.terms else change.constant
