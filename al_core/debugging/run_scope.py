"""The scopes of a stop, led by one that is worth reading, since editors open only the first."""

from al_core.base.wording import printable, quote_output
from al_core.debugging.debugger import Stop
from al_core.debugging.timeline import Timeline
from al_core.runtime.inspection import Variable

_OUTPUT_BYTES = 60


def scopes_at(timeline: Timeline, stop: Stop, context: int) -> list[Variable]:
    """The language's scopes that are not empty, and one for the run as a whole."""
    scopes = [each for each in timeline.machine.inspector().scopes(context) if each.children]
    facts = {"tick": str(timeline.tick), **_facts(timeline, stop)}
    if scopes and _holds_values(scopes[0]):
        return [*scopes, _run_scope(facts)]
    return [_run_scope({**facts, "cell": str(stop.focus.cell)}), *scopes]


def _facts(timeline: Timeline, stop: Stop) -> dict[str, str]:
    console, facts = timeline.console, {}
    if console.written:
        start, text = console.transcript.text_before(console.written, _OUTPUT_BYTES)
        facts["output"] = "…" * bool(start) + quote_output(text.encode(), 8 * _OUTPUT_BYTES)
    if stop.reason == "input":
        facts["waiting for"] = "input"
    elif stop.reason == "exception":
        facts["problem"] = printable(stop.message)
    elif ending := timeline.machine.ending:
        facts["exit status"] = str(ending.exit_code)
    return facts


def _run_scope(facts: dict[str, str]) -> Variable:
    return Variable("Run", children=[Variable(name, note=text) for name, text in facts.items()])


def _holds_values(variable: Variable) -> bool:
    return variable.value is not None or any(map(_holds_values, variable.children))
