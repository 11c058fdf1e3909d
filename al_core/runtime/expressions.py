"""Python source for the functions that the languages' tables of blocks name.

A table gives each operator one function. Stepping calls it, and a compiler looks it up here to
write the same operation inline, so that the two cannot drift apart.
"""

import operator
from collections.abc import Mapping

COMPARISONS: Mapping[object, str] = {
    operator.eq: "==",
    operator.ne: "!=",
    operator.lt: "<",
    operator.gt: ">",
    operator.le: "<=",
    operator.ge: ">=",
}
INLINE: Mapping[object, str] = {
    operator.add: "{0} + {1}",
    operator.sub: "{0} - {1}",
    operator.mul: "{0} * {1}",
    operator.truediv: "{0} / {1}",
    operator.floordiv: "{0} // {1}",
    operator.mod: "{0} % {1}",
    operator.and_: "{0} & {1}",
    operator.or_: "{0} | {1}",
    operator.xor: "{0} ^ {1}",
    **{compare: f"1 if {{0}} {sign} {{1}} else 0" for compare, sign in COMPARISONS.items()},
}
"""Templates for `str.format`. Each operand must be a name, a number, or in parentheses."""

IS_CHARACTER = "(0 <= {0} < 0xD800 or 0xE000 <= {0} <= 0x10FFFF)"
"""The inline form of `is_character`: a code point, but no surrogate."""
