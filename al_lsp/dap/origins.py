"""The request `al/origin`. docs/debugger.md describes it."""

from collections.abc import Callable, Iterator

from al_core.base.errors import UsageError
from al_core.base.work import Interrupted, Watchdog, time_limit
from al_core.debugging.origin_tree import OriginNode
from al_core.debugging.origins import Origin, Origins
from al_core.debugging.timeline import Timeline
from al_lsp.dap.arguments import Arguments
from al_lsp.dap.connection import Json
from al_lsp.dap.debuggee import Debuggee
from al_lsp.dap.paused import PausedState
from al_lsp.dap.positions import DapPositions

_MAX_NODES = 2_000
_MAX_DEPTH = 100


class OriginRequests:
    """Holds the latest tree of one run. Its ids outlive moves, but not a change to the run."""

    def __init__(
        self, debuggee: Debuggee, timeline: Timeline, positions: DapPositions, ids: Iterator[int]
    ) -> None:
        self._debuggee = debuggee
        self._timeline = timeline
        self._positions = positions
        self._ids = ids
        self._nodes: dict[int, OriginNode] = {}
        self._generation = timeline.generation

    def answer(
        self, arguments: Arguments, paused: PausedState, cancelled: Callable[[], bool]
    ) -> Json:
        limits = self._debuggee.analysis.options.limits
        watchdog = time_limit(limits.run_seconds, cancelled)
        wanted = min(arguments.count("maxNodes") or 0, _MAX_NODES)
        try:
            if arguments.values.get("node") is not None:
                node = self.node(arguments)
            else:
                origins = Origins(self._debuggee.program, self._timeline, limits.history_bytes)
                node = OriginNode(origins, self._root(origins, arguments, paused, watchdog))
                self._nodes, self._generation = {}, self._timeline.generation
            node.open(watchdog)
        except Interrupted as reason:
            raise UsageError(str(reason)) from None
        node.open_nearest(wanted, _MAX_DEPTH, watchdog)
        return self._described(node, _MAX_DEPTH)

    def node(self, arguments: Arguments) -> OriginNode:
        id = arguments.required("node", int)
        if id not in self._nodes or self._generation != self._timeline.generation:
            raise UsageError("That node is from an earlier question, or the run has changed since.")
        return self._nodes[id]

    def _root(
        self, origins: Origins, arguments: Arguments, paused: PausedState, watchdog: Watchdog
    ) -> Origin:
        now = self._timeline.tick
        if (byte := arguments.count("byte")) is not None:
            return origins.of_byte(byte, watchdog)
        if arguments.values.get("variablesReference") is not None:
            return origins.of_variable(now, paused.key_of(arguments), watchdog)
        if arguments.values.get("line") is None:
            raise UsageError("Give a `byte`, a `variablesReference`, a `line` or a `node`.")
        file, cell = paused.cell_of(arguments)
        if (tick := arguments.count("tick")) is not None:
            return origins.of_firing(tick, cell, file, watchdog)
        return origins.of_latest(now, cell, file, watchdog)

    def _described(self, node: OriginNode, depth: int) -> Json:
        self._nodes[id := next(self._ids)] = node
        site, inputs = node.site, node.inputs if depth else None
        return {
            "id": id,
            **node.as_json(self._debuggee.program),
            "source": self._positions.source(site.file or self._debuggee.name),
            **self._positions.position(self._debuggee.grid_of(site.file), site.cell),
            "from": inputs and [self._described(each, depth - 1) for each in inputs],
        }
