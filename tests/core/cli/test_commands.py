"""The `al` command, as a real process."""

import json
import os
import pty
import resource
import signal
import subprocess

import pytest

import al_core
from tests.support.commands import AL, EXAMPLES, al

ENDLESS_ONES = "{> > *> v\n     v\n     $\n   ^    <\n"
NOTED = "[é]\n{>  v\n    7\n    v\n    $\n"


def started(*arguments):
    pipe = subprocess.PIPE
    return subprocess.Popen([AL, *map(str, arguments)], stdin=pipe, stdout=pipe, stderr=pipe)


def on_terminal(*arguments):
    ours, theirs = pty.openpty()
    environment = {**os.environ, "TERM": "xterm", "NO_COLOR": ""}
    with subprocess.Popen([AL, *arguments], stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        screen = b""
        try:
            while chunk := os.read(ours, 4096):
                screen += chunk
        except OSError:  # How Linux says that the other end has closed.
            pass
    os.close(ours)
    return screen.decode()


def test_version_and_help():
    assert al("--version").out == f"al {al_core.__version__}\n"
    assert all(command in al("--help").out for command in ("run", "check", "explain"))


def test_run_prints_only_the_output_and_exits_with_the_low_byte(program):
    result = al("run", "--stats", program("{> 7> $\n{> 0> d> }"))
    assert (result.out, result.returncode) == ("7\n", 255)
    assert result.err.startswith("ticks=4 ")


def test_run_refuses_a_faulty_program_unless_forced(program):
    path = program("{> x $")
    refused = al("run", path)
    assert (refused.out, refused.returncode) == ("", 1)
    assert "error[unknown-block]" in refused.err
    assert al("run", "--force", path).out == "1\n"


def test_a_run_time_error_is_shown_on_the_board(program):
    result = al("run", program("{> 0> :> n> $"))
    assert result.returncode == 1
    assert "1 | {> 0> :> n> $\n  |          ^\n" in result.err


def test_the_tick_limit(program):
    result = al("run", "--max-ticks", 5, program(ENDLESS_ONES))
    assert (result.out, result.returncode) == ("1\n", 124)


def test_dialect_and_language_options(program):
    path = program("{> _> $", "a.txt")
    assert (
        al("run", "--language", "asciilaser", "--dialect", "classic", path, stdin=b"9").out == "9\n"
    )
    assert "--language" in al("run", path).err


@pytest.mark.parametrize(
    "arguments",
    [
        ("run",),
        ("run", "--max-ticks", "-1", EXAMPLES / "hello.al"),
        ("run", "--dialect", "modern", EXAMPLES / "hello.al"),
        ("run", "--limit", "speed=1", EXAMPLES / "hello.al"),
        ("run", "--animate", EXAMPLES / "hello.al"),
        ("check", "--allow", "unreachabel", EXAMPLES),
        ("explain", "nothing"),
    ],
)
def test_bad_usage(arguments):
    result = al(*arguments)
    assert (result.out, result.returncode) == ("", 2)
    assert "error" in result.err


def test_a_program_that_lacks_its_arguments_says_how_to_give_them():
    assert "given no arguments" in al("run", EXAMPLES / "factorial.lsr").err
    assert "go after --" in al("run", EXAMPLES / "factorial.lsr", 5).err


def test_input_is_interactive():
    with started("run", EXAMPLES / "cat.al") as process:
        for byte in (b"a", b"b"):
            process.stdin.write(byte)
            process.stdin.flush()
            assert process.stdout.read(1) == byte
        process.stdin.close()
    assert process.returncode == 0


def test_output_streams_and_ctrl_c_ends_quietly(program):
    with started("run", program("{> $\n{> > v\n   ^ <")) as process:
        assert process.stdout.readline() == b"1\n"
        process.send_signal(signal.SIGINT)
        assert process.stderr.read() == b""
    assert process.returncode == 130


def test_a_closed_pipe_ends_quietly(program):
    with started("run", program(ENDLESS_ONES)) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""


def test_pause_waits_for_enter_and_keeps_the_status(program):
    with started("run", "--pause", program("{> 3> }")) as process:
        assert process.stderr.readline() + process.stderr.readline() == (
            b"\nEnded with status 3. Press Enter to close.\n"
        )
        process.stdin.write(b"\n")
    assert process.returncode == 3


def test_the_text_may_come_from_a_copy(program):
    result = al("run", "--text-from", program("{> 0> :> n", "copy"), "unsaved.al")
    assert "--> unsaved.al:1:10" in result.err


def test_trace(program):
    result = al("run", "--trace", program("{> i> $"))
    assert result.out == "2\n"
    assert "tick 1\n  1:4     i  1 + 1 → 2\ntick 2\n" in result.err


def test_animate_draws_beams_and_leaves_the_output_on_the_screen(program):
    screen = on_terminal("run", "--animate", "--speed", "0", program("{>   $"))
    assert "─" in screen
    assert screen.partition("\x1b[?1049l")[2].endswith("1\r\n")


def test_check_shows_the_rows_around_a_problem(program):
    path = program("{> v\n   V\n   $\n\n[far away]\n")
    result = al("check", path)
    assert result.returncode == 1
    assert result.out == (
        "error[unknown-block]: `V` is not a block. Did you mean `v`?\n"
        f" --> {path}:2:4\n  |\n1 | {{> v\n2 |    V\n  |    ^\n3 |    $\n  |\n\n"
    )
    assert "\x1b[1;31m" in on_terminal("check", path)


def test_a_program_cannot_steer_the_terminal(program):
    assert "\x1b" not in al("check", program("{> $ \x1b[2J]")).out


def test_check_formats_and_folders(program, tmp_path):
    program("{> $", "fine.al")
    program("nonsense", ".hidden/skipped.al")
    path = program("{> i", "deep/B.AL")
    [record] = json.loads(al("check", "--format", "json", tmp_path).out)
    assert record.pop("message").startswith("`i` has no output mirror")
    assert record == dict(file=str(path), line=1, column=4, code="no-output", severity="warning")  # noqa: C408
    annotation = al("check", "--format", "github", tmp_path).out
    assert annotation.startswith(f"::warning file={path},line=1,col=4,")


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        ((), 0),
        (("--strict",), 1),
        (("--deny", "no-output"), 1),
        (("--strict", "--allow", "no-output"), 0),
        (("--strict", "--hint", "no-output"), 0),
    ],
)
def test_check_status(program, flags, status):
    assert al("check", *flags, program("{> i")).returncode == status


def test_check_goes_on_after_an_unreadable_file(program, tmp_path):
    result = al("check", "--format", "json", tmp_path / "gone.al", program("{> i"))
    assert (result.returncode, len(json.loads(result.out))) == (2, 1)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_fix_keeps_the_encoding_the_line_ends_the_mode_and_links(program, encoding):
    path = program("[é]\r\n{> V\r   $\n".encode(encoding))
    path.chmod(0o751)
    link = path.with_name("link.al")
    link.symlink_to(path)
    assert al("check", "--fix", link).returncode == 0
    assert path.read_bytes() == "[é]\r\n{> v\r   $\n".encode(encoding)
    assert path.stat().st_mode & 0o777 == 0o751
    assert sorted(each.name for each in path.parent.iterdir()) == ["a.al", "link.al"]


def test_explain():
    assert "multiplies" in al("explain", "m").out
    assert "Faulty:" in al("explain", "unreachable").out
    assert "`unreachable`" in al("explain", "unreachabel").err
    assert "starved-block" in al("explain").out


@pytest.mark.parametrize(
    "content",
    [
        *(NOTED.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252")),
        NOTED.replace("\n", "\r\n"),
        NOTED.replace("\n", "\r"),
        NOTED.rstrip(),
        NOTED.replace("    ", "\t"),
        NOTED.replace(" ", "\u00a0").encode("cp1252"),
    ],
)
def test_files_as_people_save_them(program, content):
    result = al("run", program(content, "mes fichiers/Été 1.AL"))
    assert (result.out, result.err, result.returncode) == ("7\n", "", 0)


@pytest.mark.parametrize("command", ["run", "check"])
@pytest.mark.parametrize(
    ("content", "words", "status"),
    [
        pytest.param(b"", "empty", 0, id="empty"),
        pytest.param(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary", 2, id="binary"),
        pytest.param(None, "no such file", 2, id="missing"),
        pytest.param(b" " * (4 * 2**20 + 1), "source-bytes", 2, id="oversized"),
    ],
)
def test_a_file_with_no_program_gets_one_line(program, tmp_path, command, content, words, status):
    result = al(command, tmp_path / "a.al" if content is None else program(content))
    [line] = (result.out + result.err).splitlines()
    assert "a.al" in line
    assert words in line
    assert result.returncode == status


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (512 * 2**20, 512 * 2**20))


def test_ragged_text_does_not_cost_width_times_height(program):
    frames = 2000
    text = "{>" + " " * 1_000_000 + "$\n"
    text += "".join(f"/f{n:<4}\\ " for n in range(frames)) + "\n" + " v      " * frames + "\n"
    text += "\n#" * 100_000 + "\n" + "".join(f"\\f{n:<4}/ " for n in range(frames))
    assert al("run", program(text), preexec_fn=cap_memory).out == "1\n"


def test_runaway_recursion_meets_its_limit_before_the_memory_cap(program):
    text = "/fn   \\\n v\n > v\n  !fn\n\\fn   /\n{> v\n  !fn"
    result = al("run", program(text), preexec_fn=cap_memory)
    assert result.returncode == 124
    assert "100,000 live calls" in result.err
