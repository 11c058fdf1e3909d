"""The plugin in real headless Neovim. Each case in `plugin/*.lua` gets an editor of its own."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support.commands import BIN, EXAMPLES, ROOT, with_commands_on_path

FOLDER = Path(__file__).parent / "plugin"
CASES = [
    (path.stem, name)
    for path in sorted(FOLDER.glob("*.lua"))
    for name in re.findall(r"^function cases\.(\w+)", path.read_text("utf-8"), re.MULTILINE)
]


@pytest.mark.parametrize(("file", "name"), CASES)
def test_plugin(file, name, tmp_path):
    # A copy, so that the plugin cannot fall back on this clone's own .venv.
    shutil.copytree(ROOT / "nvim-plugin", tmp_path / "clone" / "nvim-plugin")
    environment = with_commands_on_path(
        EXAMPLES=str(EXAMPLES),
        LUA_PATH=f"{FOLDER}/?.lua;;",
        **{f"XDG_{kind}_HOME": str(tmp_path) for kind in ("STATE", "DATA", "CACHE", "CONFIG")},
    )
    command = [
        *(BIN / "nvim", "--clean", "--headless", "-n"),
        *("--cmd", "lua vim.opt.runtimepath:prepend(vim.fn.getcwd() .. '/clone/nvim-plugin')"),
        *("-c", f"lua require('harness').run('{file}', '{name}')"),
    ]
    result = subprocess.run(
        command,
        cwd=tmp_path,
        env=environment,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=100,
    )
    assert result.stdout == "ok", f"{result.stdout}\n{result.stderr}"
