"""The stacks behave as a plain list of plain lists would."""

from collections import deque

from hypothesis import given
from hypothesis import strategies as st

from al_core.base.limits import DEFAULT_LIMITS
from al_core.languages.laser.blocks import BLOCKS
from al_core.languages.laser.operations.memory import CHARACTERS_PER_VALUE, Memory
from al_core.languages.laser.operations.stack_list import MAX_ROTATED_LIST


class Model:
    def __init__(self, values):
        self.stacks, self.selected = [list(values)], 0

    def can_run(self, command):
        if not self.stacks:
            return command == "U"
        has_value = bool(self.stacks[self.selected]) or command in "UDRP7"
        return has_value and (self.selected > 0 or command not in "Dw")

    def run(self, command):
        stacks, at = self.stacks, self.selected
        if command in "Us" and at + 1 == len(stacks):
            stacks.append([])
        match command:
            case "7":
                stacks[at].append(7)
            case "p":
                stacks[at].pop()
            case "u":
                stacks[at] = stacks[at][1:] + stacks[at][:1]
            case "d":
                stacks[at] = stacks[at][-1:] + stacks[at][:-1]
            case "s" | "w":
                stacks[at + (1 if command == "s" else -1)].append(stacks[at].pop())
            case "U" | "D":
                self.selected += 1 if command == "U" else -1
            case "R":
                stacks.insert(at + 1, stacks[at].copy())
            case "P":
                del stacks[at]
                self.selected = min(at, len(stacks) - 1)

    def held(self):
        values = [value for stack in self.stacks for value in stack]
        return sum(1 + len(str(value)) // CHARACTERS_PER_VALUE for value in values)


def memory_of(values):
    memory = Memory(DEFAULT_LIMITS, lambda work: None)
    memory.push_all(values[::-1])
    return memory


@given(
    st.sampled_from([0, 3, MAX_ROTATED_LIST, MAX_ROTATED_LIST + 2]),
    st.lists(st.sampled_from(["a", "x" * 255, "x" * 256, "x" * 600]), max_size=2),
    st.text("7pudswUDRP", max_size=40),
)
def test_any_commands(size, texts, commands):
    values = [*range(size), *texts]
    model, memory = Model(values), memory_of(values)
    untouched = memory.copy(lambda work: None)
    for command in filter(model.can_run, commands):
        model.run(command)
        BLOCKS[command].operation(memory)
        assert [list(stack) for stack in memory.stacks] == model.stacks
        assert [list(memory.stacks[at]) for at in range(len(memory.stacks))] == model.stacks
        assert (memory.selected, memory.held) == (model.selected, model.held())
        assert memory.top_values(3) == (
            model.stacks[model.selected][:-4:-1] if model.stacks else []
        )
    assert [list(stack) for stack in untouched.stacks] == [values]


def test_only_a_long_stack_pays_the_memory_for_quick_rotation():
    for size, kind in (MAX_ROTATED_LIST, list), (MAX_ROTATED_LIST + 1, deque):
        memory = memory_of([1] * size)
        memory.sink_top()
        assert type(memory.stack) is kind
