"""An origin as people see it: a tree of worded nodes, each of which opens on demand."""

from collections import deque

from al_core.base.wording import number_text, printable, quote, quote_output, shortened
from al_core.base.work import Interrupted, Watchdog
from al_core.debugging.origins import Origin, Origins
from al_core.interface.language import Program, grid_of

_MAX_VALUE_LENGTH = 40
_SENTENCES = {
    "constant": "{value} is a constant",
    "input": "{symbol} read {value} from the input",
    "argument": "{value} is an argument",
    "set": "{value} was set in the debugger",
    "computed": "{symbol} made {value}",
    "held": "{symbol} has {value} at hand",
    "printed": "{symbol} printed {value}",
}


class OriginNode:
    def __init__(self, origins: Origins, origin: Origin) -> None:
        self._origins = origins
        self._origin = origin
        self.step, self.path = origin
        self.site = origin.step.site
        self.inputs: list[OriginNode] | None = None if origin.step.inputs else []
        """None until it is opened."""

    def open(self, watchdog: Watchdog) -> list["OriginNode"]:
        if self.inputs is None:
            found = self._origins.inputs(self._origin, watchdog)
            self.inputs = [OriginNode(self._origins, each) for each in found]
        return self.inputs

    def open_nearest(self, max_nodes: int, max_depth: int, watchdog: Watchdog) -> str:
        """Open the tree level by level. If the watchdog cuts that short, returns its reason."""
        queue, count = deque([(self, 0)]), 1
        try:
            while queue and count < max_nodes:
                node, depth = queue.popleft()
                if depth < max_depth:
                    inputs = node.open(watchdog)
                    queue.extend((each, depth + 1) for each in inputs)
                    count += len(inputs)
        except Interrupted as reason:
            return str(reason)
        return ""

    @property
    def value_text(self) -> str:
        value = self.step.value
        if self.step.kind == "held":
            return printable(shortened(value, _MAX_VALUE_LENGTH))
        if isinstance(value, str):
            return quote_output(value.encode(errors="replace"), _MAX_VALUE_LENGTH)
        text = number_text(value) if isinstance(value, int | float) else str(value)
        return printable(shortened(text, _MAX_VALUE_LENGTH))

    def as_json(self, program: Program) -> dict[str, object]:
        """Without its inputs. docs/debugger.md describes the fields."""
        return {
            "label": self.label(program),
            "kind": self.step.kind,
            "value": self.value_text,
            "tick": self.site.tick,
            "context": self.site.context,
            "file": self.site.file,
            "cell": self.site.cell,
            "path": [{"from": start, "to": end, "file": file} for start, end, file in self.path],
        }

    def label(self, program: Program) -> str:
        """Such as "`s` made 7"."""
        symbol = grid_of(program, self.site.file).at(self.site.cell)
        return _SENTENCES[self.step.kind].format(symbol=quote(symbol), value=self.value_text)
