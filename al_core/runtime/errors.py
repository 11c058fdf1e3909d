"""The two ways in which a cell can stop a run. The machine catches them and adds the place."""

from al_core.runtime.machine import Ending


class RunError(Exception):
    """The program went wrong. Each machine words the tick and the cell around `message`."""

    def __init__(self, message: str, detail: str = "", code: str = "") -> None:
        self.message = message
        self.detail = detail
        self.code = code
        """The check that explains it, if there is one."""


class OverLimit(Exception):
    def __init__(self, name: str, limit: int, things: str) -> None:
        self.ending = Ending.over_limit(name, limit, things)
