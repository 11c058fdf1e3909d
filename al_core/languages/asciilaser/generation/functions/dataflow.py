"""A function's body as a graph of blocks, before it has a place on the board.

Operand order is order of arrival. A value arrives a fixed number of ticks after the latest of its
*events*: the call's start, the return of another call, or the end of a conditional. If a value has
all the events of another, mirrors can delay it until after that one.
"""

from dataclasses import dataclass, field
from typing import Literal

START = "start"


@dataclass(eq=False)
class Node:
    kind: Literal["argument", "block", "call", "detector", "switch", "merge"]
    symbol: str
    inputs: list["Node"]
    events: frozenset[object]
    is_ordered: bool = False
    """Its first input must arrive first."""
    detector: "Node | None" = None
    """Of a switch: the `z` that flips it."""
    switches: list["Node"] = field(default_factory=list)


def argument() -> Node:
    return Node("argument", "", [], frozenset([START]))


def unary(symbols: str, value: Node) -> Node:
    """A row of blocks with one input each."""
    for symbol in symbols:
        value = Node("block", symbol, [value], value.events)
    return value


def binary(symbol: str, first: Node, second: Node, *, is_ordered: bool) -> Node:
    if is_ordered:
        second = _not_before(second, first)
    return Node("block", symbol, [first, second], first.events | second.events, is_ordered)


def call(name: str, arguments: list[Node]) -> Node:
    node = Node("call", name, arguments, frozenset())
    node.events = frozenset([node]).union(*(each.events for each in arguments))
    return node


def detector(condition: Node) -> Node:
    return Node("detector", "z", [condition], condition.events)


def switch(detector: Node, value: Node, *, passes_on_zero: bool) -> Node:
    """An output mirror that the detector shuts or opens. Both dialects flip mirrors."""
    value = _not_before(value, detector.inputs[0])
    node = Node("switch", "v" if passes_on_zero else "^", [value], value.events, detector=detector)
    detector.switches.append(node)
    return node


def merge(one: Node, other: Node) -> Node:
    """The results of two branches, of which only one comes."""
    node = Node("merge", "v", [one, other], frozenset())
    node.events = one.events & other.events | {node}
    return node


def _not_before(value: Node, other: Node) -> Node:
    """Where no delay is sure to be enough, wait by adding a zero that the other value sets off."""
    if other.events <= value.events:
        return value
    return binary("a", value, unary("0", other), is_ordered=False)
