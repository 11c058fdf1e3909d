"""What is known of one value without running: a number itself, or the kinds that it can be."""

from al_core.languages.single_beam.analysis.paths import ANY_SIGN, sign_of

Kinds = frozenset[int]
"""Some of the signs -1, 0 and 1, and a fourth kind that stands for text."""
AbstractValue = int | Kinds

NUMBER: Kinds = ANY_SIGN
TEXT: Kinds = frozenset([2])
UNKNOWN: Kinds = NUMBER | TEXT
NATURAL: Kinds = frozenset([0, 1])


def kinds_of(value: AbstractValue) -> Kinds:
    return frozenset([sign_of(value)]) if isinstance(value, int) else value


def join(one: AbstractValue, other: AbstractValue) -> AbstractValue:
    return one if one == other else kinds_of(one) | kinds_of(other)


def narrowed(value: AbstractValue, kinds: Kinds) -> AbstractValue | None:
    """The value, given that it is of these kinds. None if it cannot be."""
    if not (left := kinds_of(value) & kinds):
        return None
    return value if isinstance(value, int) else 0 if left == {0} else left


def stepped(kinds: Kinds, step: int) -> Kinds:
    """After adding 1 or -1. No loop lives to count round 64 bits, so that is left out."""
    after = {-step: {-step, 0}, 0: {step}}
    return frozenset().union(*(after.get(kind, {kind}) for kind in kinds))
