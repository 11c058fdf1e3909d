"""Freeing a value's history without recursion.

Python frees a chain of objects recursively, and in a browser it cannot tell how much stack is left.
A few thousand links kill it. The steps that explain a value can form a longer chain than that.
"""

from al_core.runtime.provenance import Source, Step


def free_steps_in_a_loop() -> None:
    """From now on a step that is freed leaves its inputs to a loop, the outermost one."""
    waiting: list[list[Source]] = []
    is_freeing = False

    def release_inputs(step: Step) -> None:
        nonlocal is_freeing
        waiting.append(step.inputs)
        step.inputs = []
        if not is_freeing:
            is_freeing = True
            while waiting:
                waiting.pop()
            is_freeing = False

    Step.__del__ = release_inputs  # type: ignore[attr-defined]
