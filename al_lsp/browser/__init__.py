"""What the playground's two web workers run.

A worker has no threads, and cannot be interrupted. So whatever may take long runs in one of its
own, the `runner`, which the page can end without losing the `language_server`.
"""

import gc
from collections.abc import Callable
from importlib import import_module

from al_lsp.browser.long_chains import free_steps_in_a_loop

Channel = Callable[[str], None]
"""Takes one message, as JSON."""


def start(module: str, send: Channel) -> Channel:
    """Start one of the two, and return its way in."""
    gc.disable()  # Loading makes many objects and no garbage.
    receive: Channel = import_module(f"{__name__}.{module}").start(send)
    free_steps_in_a_loop()
    gc.freeze()
    gc.set_threshold(50_000)
    gc.enable()
    return receive
