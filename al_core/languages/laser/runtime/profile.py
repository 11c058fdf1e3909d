"""What the compiler remembers about a program from one compilation to the next."""

from al_core.languages.single_beam.syntax.field import BeamState

Layout = dict[int, tuple[bool, ...]]
"""For each unpacked stack, whether each of its values is known to be a number."""


class Profile:
    """What running and compiling have shown so far. The next compilation assumes no more."""

    def __init__(self) -> None:
        self.layouts: dict[BeamState, Layout] = {}
        """For each entry point, what was true of the stacks every time that it was compiled."""
        self.failed_guesses: set[BeamState] = set()
        """The commands that have met a rare case, and so need their general code."""
        self.unpinned: set[BeamState] = set()
        """The entry points whose code cannot keep to the same stacks."""
        self.long_loops: set[BeamState] = set()
        """The entry points whose code has pinned stacks, and has run for long in one call."""
