"""The full-screen view of a run, for `al debug` and `al run --animate`.

`session` moves the run, `panes` draw it, `keys` lists what the user can do, `commands` does it,
and `app` joins them to the terminal. Only `app`, `layout`, `prompt` and `terminal` need
prompt_toolkit.
"""

import sys
from importlib.util import find_spec

from al_core.base.errors import UsageError


def require_terminal(command: str, alternative: str) -> None:
    """Call this before importing `app`."""
    if not sys.stderr.isatty():
        raise UsageError(f"{command} draws on a terminal, and stderr is not one; try {alternative}")
    if find_spec("prompt_toolkit") is None:
        raise UsageError(
            f"{command} needs the package prompt_toolkit; "
            f"install it with `{sys.executable} -m pip install prompt_toolkit`"
        )
