"""Generates Python for each of Laser's commands.

A command passes all its guards before it changes anything, so that stepping can take it over.
"""

from collections.abc import Callable, Iterable

from al_core.languages.laser.blocks import BLOCKS, WHOLE_STACK
from al_core.languages.laser.operations.memory import Memory, weight_of
from al_core.languages.laser.operations.values import encoded
from al_core.languages.laser.runtime.compiler import bulk
from al_core.languages.laser.runtime.compiler.arithmetic import BINARY, UNARY, Arithmetic
from al_core.languages.laser.runtime.compiler.bounds import ANY_NUMBER
from al_core.languages.laser.runtime.compiler.moves import Moves
from al_core.languages.laser.runtime.compiler.stacks import MAX_UNPACKED, Operand, Stacks, StackView
from al_core.languages.laser.runtime.compiler.storage import Storage
from al_core.languages.laser.runtime.compiler.texts import Texts
from al_core.languages.single_beam.runtime.compiler.codegen import (
    CONSOLE_EFFORT,
    NeedsStepping,
    RegionWriter,
)
from al_core.runtime.compiling import FunctionBuilder
from al_core.runtime.folding import Sum

_MAX_VIEWS = 32
_BULK_EFFORT = 16
_BULK_EFFORT_PER_VALUE = 2


def listed(expressions: Iterable[str]) -> str:
    return f"({''.join(f'{each}, ' for each in expressions)})"


class Commands:
    def __init__(self, writer: RegionWriter[Stacks], moves: Moves, memory: Memory) -> None:
        self._writer = writer
        self._moves = moves
        self._texts = Texts(writer, memory)
        self.arithmetic = Arithmetic(writer, self._texts)
        self.storage = Storage(writer, self.arithmetic.exact, has_text=self._texts.may_exist)

    @property
    def _code(self) -> FunctionBuilder:
        return self._writer.code

    def write(self) -> None:
        """Write the command at the beam, which is no branch."""
        beam, moves = self._writer.beam, self._moves
        symbol = moves.field.symbol(beam)
        if beam in moves.literals:
            value = moves.literals[beam]
            self._replace(0, Sum(value) if isinstance(value, int) else self._texts.literal(value))
        elif symbol.isdecimal():
            self._replace(0, Sum(int(symbol)))
        elif symbol == WHOLE_STACK:
            self._whole_stack(moves.field.symbol(moves.next(beam)))
        elif symbol in BLOCKS:
            self._operate(symbol)
        else:
            return
        # Each side exit has to write back the whole model, so that must stay small.
        for view in self._writer.state.views:
            if len(view.values) > MAX_UNPACKED or view.taken > MAX_UNPACKED:
                self.storage.store(view)
        if len(self._writer.state.views) > _MAX_VIEWS:
            self.storage.store_all()

    def tested(self) -> Sum:
        """The number that a branch looks at."""
        return self.arithmetic.number(*self.storage.top(1))

    def _operate(self, symbol: str) -> None:
        arithmetic, storage, top = self.arithmetic, self.storage, self.storage.top
        match symbol:
            case "-":
                self._subtract()
            case "(" | ")":
                self._replace(1, arithmetic.shift(symbol, *top(1)))
            case _ if symbol in BINARY:
                self._replace(2, arithmetic.binary(symbol, *top(2)))
            case _ if symbol in UNARY:
                self._replace(1, arithmetic.unary(symbol, *top(1)))
            case "b":
                self._replace(1, arithmetic.character(*top(1)))
            case "n":
                self._to_codes()
            case "B":
                self._from_codes()
            case "r":
                self._replace(0, *top(1))
            case "p":
                self._replace(1)
            case "c":
                self._replace(0, self._size())
            case "u" | "d":
                storage.rotate(is_upward=symbol == "u")
            case "U":
                storage.above()
                self._writer.state.selected += 1
            case "D":
                storage.below()
                self._writer.state.selected -= 1
            case "s" | "w":
                top(1)
                neighbour = storage.above() if symbol == "s" else storage.below()
                neighbour.top.values.append(storage.current.top.values.pop())
            case "R":
                self._copy_stack()
            case "P":
                self._delete_stack()
            case "i":
                self._take_argument()
            case "I":
                # It finds arguments once in a run at most.
                self._writer.exit_if("memory.unused != []")
            case "o":
                self._print(top(1), " ")
            case "O":
                self._print_all(" ")

    def _replace(self, count: int, *results: Operand) -> None:
        self._texts.weigh(self.storage.top(count), results)
        values = self.storage.current.top.values
        values[len(values) - count :] = results
        self.storage.grow(len(results) - count)

    def _size(self) -> Sum:
        view = self.storage.current
        if view.source is None:
            return Sum(view.surplus)
        length = self.arithmetic.variable(f"len({view.source})", (0, ANY_NUMBER[1] // 2))
        return length.plus(Sum(view.surplus))

    def _subtract(self) -> None:
        writer, storage, view = self._writer, self.storage, self.storage.current
        [top] = storage.top(1)
        if view.source is None and len(view.values) == 1:
            self._replace(1, self.arithmetic.unary("-", top))
            return
        if writer.may_guess and len(view.values) == 1:
            with writer.guessing():
                storage.top(2)
        elif len(view.values) == 1:
            # Negating a lone number is taking it from a 0 beneath.
            self.arithmetic.number(top)
            name = storage.store(view)
            with self._code.block(f"if len({name}) == 1"):
                writer.exit_if("not room")
                self._code.line(f"{name}.insert(0, 0); room -= 1")
        self._replace(2, self.arithmetic.binary("-", *storage.top(2)))

    def _whole_stack(self, symbol: str) -> None:
        if symbol == "o":
            self._print_all("\n")
        elif symbol in BINARY:
            self._fold(symbol)
        elif symbol in UNARY and self.storage.current.source:
            self._call(
                bulk.apply_to_each, self._code.constant(BLOCKS[symbol].unary), keeps_values=True
            )
        elif symbol in UNARY:
            values = self.storage.current.values
            self._replace(len(values), *(self.arithmetic.unary(symbol, each) for each in values))

    def _fold(self, symbol: str) -> None:
        view, constant = self.storage.current, self._code.constant
        if view.source:
            self._call(bulk.fold, constant(BLOCKS[symbol].binary), constant(self._texts.allows))
        elif values := view.values:
            result = values[-1]
            for below in reversed(values[:-1]):
                result = self.arithmetic.binary(symbol, below, result)
            self._replace(len(values), result)

    def _call(
        self, function: Callable[..., int | None], *arguments: str, keeps_values: bool = False
    ) -> None:
        """Call a function of `bulk` that changes the current stack."""
        writer, code = self._writer, self._code
        name = self.storage.store(self.storage.current)
        writer.exit_if("left < 0")
        freed = code.let(f"{code.constant(function)}({', '.join([name, *arguments])})")
        writer.exit_if(f"{freed} is None")
        code.line(f"room += {freed}")
        self._pay_for(f"({freed} + len({name}))" if keeps_values else freed)

    def _pay_for(self, count: str) -> None:
        self._writer.pay(f"{_BULK_EFFORT} + {_BULK_EFFORT_PER_VALUE} * {count}")

    def _to_codes(self) -> None:
        [text] = self.storage.top(1)
        if isinstance(text, Sum):
            raise NeedsStepping
        if (
            text in self._texts.literals
            and len(literal := self._texts.literals[text]) <= MAX_UNPACKED
        ):
            self._replace(1, *(Sum(ord(char)) for char in reversed(literal)))
            return
        self._writer.exit_if(f"type({text}) is not str or len({text}) > room or left < 0")
        self._replace(1)
        name = self.storage.store(self.storage.current)
        codes = f"{text}.encode()[::-1] if {text}.isascii() else map(ord, {text}[::-1])"
        self._code.line(f"{name}.extend({codes}); room -= len({text})")
        self._pay_for(f"len({text})")

    def _from_codes(self) -> None:
        self._writer.exit_if("not room")
        self._call(bulk.spell, self._code.constant(self._texts.allows))

    def _weight_of_list(self, view: StackView) -> str | None:
        """An expression for what the stack's list weighs, if it has one."""
        if view.source is None or not self._texts.may_be_long:
            return view.source and f"len({view.source})"
        if view.values or view.taken:
            self.storage.store(view)
        name, weights = view.source, self._writer.state.weights
        if name not in weights:
            self._writer.exit_if("left < 0")
            self._pay_for(f"len({name})")
            weights[name] = self._code.let(f"{self._code.constant(weight_of)}({name})")
        return weights[name]

    def _copy_stack(self) -> None:
        state, view = self._writer.state, self.storage.current
        if weight := self._weight_of_list(view):
            self._writer.exit_if(f"{weight} > room or left < 0")
            self._code.line(f"room -= {weight}")
        self._texts.weigh([], view.values)
        self.storage.grow(view.surplus)
        self.storage.new_stacks += 1
        state.views.insert(state.selected + 1, view.copy())

    def _delete_stack(self) -> None:
        state, storage, view = self._writer.state, self.storage, self.storage.current
        is_last_view = view is state.views[-1]
        if is_last_view and state.has_highest:
            storage.below()
        elif is_last_view and not state.selected:
            self._writer.exit_if(f"len(below) + len(above) == {len(state.found)}")
        if weight := self._weight_of_list(view):
            self._code.line(f"room += {weight}")
        self._texts.weigh(view.values, [])
        storage.grow(-view.surplus)
        del state.views[state.selected]
        if is_last_view and state.has_highest:
            state.selected -= 1
        elif is_last_view:
            storage.store_all()
            self._code.line("if not above: above.append(below.pop())")

    def _take_argument(self) -> None:
        self._writer.exit_if("not memory.unused")
        value = self._code.let("memory.unused[-1]")
        with self._code.block(f"if type({value}) is not int"):
            self._texts.check_size(value)
        self._replace(0, value if self._texts.may_exist else Sum.of(value))
        self._code.line("memory.unused.pop()")

    def _print_all(self, separator: str) -> None:
        if self.storage.current.source:
            self._call(bulk.print_all, "console", self._code.constant(separator))
        else:
            self._print(self.storage.current.values, separator)

    def _print(self, values: list[Operand], separator: str) -> None:
        self._texts.read(*values)
        self._replace(len(values))
        operands = listed(self.arithmetic.exact(value) for value in reversed(values))
        pattern = separator.join("%d" if isinstance(each, Sum) else "%s" for each in values[::-1])
        pattern += "\n"
        if "%s" in pattern:
            self._code.line(
                f"console.write({self._code.constant(encoded)}({pattern!r} % {operands}))"
            )
        elif values:
            self._code.line(f"console.write(b{pattern!r} % {operands})")
        self._writer.effort += CONSOLE_EFFORT * len(values)
