"""The two ways in which a dot's turn can stop the run."""


class RunError(Exception):
    """The program went wrong. The machine puts the tick between `what` and `why`."""

    def __init__(self, what: str, why: str, code: str = "") -> None:
        self.what = what
        self.why = why
        self.code = code


class OverLimit(Exception):
    def __init__(self, name: str, limit: int, things: str) -> None:
        self.name = name
        self.limit = limit
        self.things = things
