"""Real headless Neovim."""

import subprocess
from pathlib import Path

from tests.support.commands import BIN, with_commands_on_path

HERE = Path(__file__).parent


def neovim(script, *arguments, home, options=()):
    folders = {f"XDG_{kind}_HOME": str(home) for kind in ("STATE", "DATA", "CACHE", "CONFIG")}
    command = [
        BIN / "nvim",
        "--clean",
        "--headless",
        "-n",
        *options,
        "-l",
        HERE / script,
        *arguments,
    ]
    result = subprocess.run(
        command, env=with_commands_on_path(**folders), capture_output=True, text=True
    )
    assert (result.returncode, result.stdout) == (0, "ok"), result.stderr


def test_edit_hover_and_run_with_no_plugin(tmp_path):
    path = tmp_path / "é b.al"
    path.write_text("[é] {> 7> $\n", encoding="utf-8")
    neovim("plain_lsp.lua", path, home=tmp_path)
