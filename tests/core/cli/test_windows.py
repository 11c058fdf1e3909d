"""`al` in a process that behaves as one on Windows does, in the ways that matter to it."""

import os
import pty
import subprocess
import sys
import tty

import pytest

WINDOWS = """
import errno, io, os, sys, types
from al_core import cli

cli.windows.IS_WINDOWS = True
del os.listxattr, os.chown
sys.modules["colorama"] = types.SimpleNamespace(
    just_fix_windows_console=lambda: os.write(2, b"escape codes enabled")
)

class Output(io.FileIO):
    def write(self, data):
        try:
            return super().write(data)
        except BrokenPipeError:
            raise OSError(errno.EINVAL, "Invalid argument") from None

sys.stdout = io.TextIOWrapper(io.BufferedWriter(Output(1, "w")), "cp1252", newline="\\r\\n")
cli.main()
"""
TWO_BYTES = ".-#a?-$#-#a?-$#"


def al_on_windows(*arguments, **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([sys.executable, "-c", WINDOWS, *map(str, arguments)], **options)


@pytest.fixture
def console():
    ours, theirs = pty.openpty()
    tty.setraw(theirs)  # Or Linux would turn the carriage return into a line feed.
    yield ours, theirs
    os.close(ours)
    os.close(theirs)


def test_escape_codes_are_enabled_on_a_console_only(program, console):
    path = program("{> $")
    assert al_on_windows("check", path, stdout=console[1]).stderr == b"escape codes enabled"
    assert al_on_windows("check", path).stderr == b""


def test_enter_is_one_byte_but_a_pipe_is_exact(program, console):
    path = program(TWO_BYTES, "a.dots")
    os.write(console[0], b"\r\nA\r\n")
    assert al_on_windows("run", path, stdin=console[1]).stdout == b"10\n65\n"
    assert al_on_windows("run", path, input=b"\r\n").stdout == b"13\n10\n"


def test_redirected_output_is_utf_8(program):
    assert "`→`" in al_on_windows("check", program("{→ $")).stdout.decode()


def test_a_filter_keeps_line_ends():
    assert al_on_windows("fmt", "-", input=b"{> $ \r\n\n").stdout == b"{> $\r\n\n"


def test_wildcards_are_expanded(program, tmp_path):
    paths = [program("{> $ ", name) for name in ("[1]a.al", "[1]b.al", "1c.al")]
    assert al_on_windows("fmt", "[1]*.al", cwd=tmp_path).returncode == 0
    assert [path.read_text() for path in paths] == ["{> $", "{> $", "{> $ "]
    assert b"*.lsr: cannot read" in al_on_windows("check", "*.lsr", cwd=tmp_path).stderr


def test_a_closed_pipe_ends_quietly(program):
    reader, writer = os.pipe()
    os.close(reader)
    result = al_on_windows("run", program("{> $"), stdout=writer)
    os.close(writer)
    assert (result.stderr, result.returncode) == (b"", 141)
