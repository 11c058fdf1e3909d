"""One module for each feature. Each has a `register(server)`."""

from al_lsp.features import (
    board_view,
    call_hierarchy,
    code_actions,
    commands,
    completion,
    configuration,
    diagnostics,
    disk,
    draw_mode,
    drawing,
    explanation,
    fix_all,
    folding,
    formatting,
    highlight,
    hover,
    inlay_hints,
    navigation,
    rename,
    run,
    semantic_tokens,
    symbols,
    sync,
)
from al_lsp.server import Server

_FEATURES = (
    sync,
    disk,
    configuration,
    commands,
    diagnostics,
    hover,
    run,
    code_actions,
    fix_all,
    explanation,
    navigation,
    highlight,
    rename,
    symbols,
    call_hierarchy,
    folding,
    completion,
    semantic_tokens,
    formatting,
    drawing,
    draw_mode,
    inlay_hints,
    board_view,
)


def create_server() -> Server:
    server = Server()
    for feature in _FEATURES:
        feature.register(server)
    return server
