"""The wheel holds all that an installed copy needs."""

import subprocess
import sys
import zipfile

from tests.support.commands import EXAMPLES, ROOT


def test_the_makefile_finds_the_environment_on_windows():
    plan = ["make", "--dry-run", "--always-make", "OS=Windows_NT", "test"]
    commands = subprocess.check_output(plan, cwd=ROOT, text=True)
    assert ".venv/Scripts/pytest" in commands
    assert ".venv/bin" not in commands


def test_the_wheel_works_away_from_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    [wheel] = tmp_path.glob("*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path / "site")

    # -S hides the checkout's own installation, and with it every third-party package.
    run = [sys.executable, "-S", "-m", "al_core", "run", EXAMPLES / "hello.al"]
    assert subprocess.check_output(run, cwd=tmp_path / "site") == b"Hello, world!\n"
    assert (tmp_path / "site/al_lsp/reference/asciilaser.md").is_file()
