"""The plugin in real headless Neovim. Each case in `plugin/*.lua` gets an editor of its own."""

import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support.commands import BIN, EXAMPLES, ROOT, with_commands_on_path

FOLDER = Path(__file__).parent / "plugin"
DAP_STAND_IN = Path(__file__).parent / "nvim_dap_stand_in"
DEBUGGING = ["debugging", "debug_sessions", "time_travel"]
INSTALLING = ["installing"]
OTHERS = sorted({path.stem for path in FOLDER.glob("*.lua")} - {*DEBUGGING, *INSTALLING})


def each_case(files):
    cases = [
        (file, name)
        for file in files
        for name in re.findall(
            r"^function cases\.(\w+)", (FOLDER / f"{file}.lua").read_text("utf-8"), re.MULTILINE
        )
    ]
    return pytest.mark.parametrize(("file", "name"), cases)


@pytest.fixture
def clone(tmp_path):
    """A copy, so that the plugin cannot fall back on this clone's own .venv."""
    for folder in ("nvim-plugin", "plugin"):
        shutil.copytree(ROOT / folder, tmp_path / "clone" / folder)
    shutil.copy(ROOT / "pyproject.toml", tmp_path / "clone")
    return tmp_path / "clone"


@pytest.fixture(params=["stand-in", "real"])
def nvim_dap(request):
    if request.param == "stand-in":
        return DAP_STAND_IN
    if not os.environ.get("NVIM_DAP"):
        pytest.skip("NVIM_DAP does not name a checkout of nvim-dap")
    return Path(os.environ["NVIM_DAP"]).resolve(strict=True)


def run_case(file, name, folder, *plugins):
    environment = with_commands_on_path(
        EXAMPLES=str(EXAMPLES),
        LUA_PATH=f"{FOLDER}/?.lua;;",
        PLUGINS=",".join(map(str, plugins)),
        **{f"XDG_{kind}_HOME": str(folder) for kind in ("STATE", "DATA", "CACHE", "CONFIG")},
    )
    command = [
        *(BIN / "nvim", "--clean", "--headless", "-n"),
        *("--cmd", "let &runtimepath = $PLUGINS .. ',' .. &runtimepath"),
        *("-c", f"lua require('harness').run('{file}', '{name}')"),
    ]
    result = subprocess.run(
        command,
        cwd=folder,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=100,
    )
    assert result.stdout == "ok", f"{result.stdout}\n{result.stderr}"


@each_case(OTHERS)
def test_plugin(file, name, clone, tmp_path):
    run_case(file, name, tmp_path, clone / "nvim-plugin")


@each_case(DEBUGGING)
def test_debugging(file, name, clone, nvim_dap, tmp_path):
    run_case(file, name, tmp_path, clone / "nvim-plugin", nvim_dap)


@each_case(INSTALLING)
def test_the_repository_as_a_plugin(file, name, clone, tmp_path):
    run_case(file, name, tmp_path, clone)
