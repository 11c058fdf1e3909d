"""When the next tick of a playing run is due."""

import time

FRAME_SECONDS = 0.04
UNTHROTTLED = 0
_MAX_SPEED = 1024
_TICKS_TO_GATHER_PACE = 8


class Pace:
    def __init__(self, speed: int) -> None:
        self.speed = speed
        """Ticks a second."""
        self._due_at = 0.0

    def __str__(self) -> str:
        return "at full speed" if self.speed == UNTHROTTLED else f"{self.speed:,}/s"

    def seconds_left(self) -> float:
        return max(0, self._due_at - time.monotonic())

    def restart(self) -> None:
        self._due_at = time.monotonic()

    def count_tick(self) -> None:
        """A late tick is made up for, but only within one frame."""
        if self.speed != UNTHROTTLED:
            self._due_at = max(self._due_at, time.monotonic() - FRAME_SECONDS) + 1 / self.speed

    @staticmethod
    def max_ticks_in_frame(tick: int) -> int:
        """Skipping frames starts gently, so that a short run is seen at any speed."""
        return 1 + tick // _TICKS_TO_GATHER_PACE

    def faster(self) -> None:
        self.speed = self.speed * 2 if self.speed < _MAX_SPEED else UNTHROTTLED

    def slower(self) -> None:
        self.speed = _MAX_SPEED if self.speed == UNTHROTTLED else max(1, self.speed // 2)
