"""`al` on a real pseudo-terminal, seen through a terminal emulator."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
from contextlib import suppress

import pyte

from tests.support.commands import AL

UP, DOWN, RIGHT, LEFT = (f"\x1b[{letter}" for letter in "ABCD")
TAB, ENTER, ESCAPE, CTRL_C, CTRL_D, CTRL_U = "\t", "\r", "\x1b", "\x03", "\x04", "\x15"
LEAVE_SCREEN = b"\x1b[?1049l"
_PATIENCE_SECONDS = 30
_END_OF_FRAME = (b"\x1b[0m", b"\x1b[?25h")


class Terminal:
    def __init__(self, *arguments, size=(24, 80), env=(), command=(AL,), **streams):
        self._master, slave = pty.openpty()
        self.screen = pyte.Screen(size[1], size[0])
        self._stream = pyte.ByteStream(self.screen)
        self.received = b""
        self.resize(*size)
        inherited = {name: text for name, text in os.environ.items() if "COLOR" not in name}
        self.process = subprocess.Popen(
            [*command, *map(str, arguments)],
            **{"stdin": slave, "stdout": slave, "stderr": slave, **streams},
            env={**inherited, "TERM": "xterm", **dict(env)},
            start_new_session=True,
            preexec_fn=lambda: fcntl.ioctl(2, termios.TIOCSCTTY, 0),
        )
        os.close(slave)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        with self.process:
            self.process.kill()
        os.close(self._master)

    @property
    def text(self):
        return "\n".join(self.screen.display)

    @property
    def is_raw(self):
        return not termios.tcgetattr(self._master)[3] & termios.ICANON

    def resize(self, rows, columns):
        self.screen.resize(rows, columns)
        fcntl.ioctl(self._master, termios.TIOCSWINSZ, struct.pack("4H", rows, columns, 0, 0))

    def press(self, keys, *expected):
        os.write(self._master, keys.encode())
        return self.shows(*expected) if expected else self

    def shows(self, *texts):
        return self.until(lambda: all(text in self.text for text in texts))

    def until(self, condition):
        """Judged only on a whole frame, since half of one mixes two states."""
        while not (self.received.endswith(_END_OF_FRAME) and condition()):
            assert self._read(), f"It has ended:\n{self.text}"
        return self

    def cell(self, line, column):
        """A cell of a board of under ten rows that has not scrolled."""
        return self.screen.buffer[line + 1][column + 1]

    def status(self):
        while self._read():
            pass
        assert b"Traceback" not in self.received, self.text
        return self.process.wait()

    def _read(self):
        assert select.select([self._master], [], [], _PATIENCE_SECONDS)[0], self.text
        data = b""
        with suppress(OSError):  # Linux reports the other end's closing as an error.
            data = os.read(self._master, 65_536)
        self.received += data
        self._stream.feed(data)
        return bool(data)
