"""One module for each feature. Each has a `register(server)`.

A feature never asks which language a document is in.
"""

from al_lsp.features import diagnostics, explanation, hover, semantic_tokens
from al_lsp.features.editing import (
    code_actions,
    completion,
    draw_mode,
    drawing,
    fix_all,
    formatting,
    generation,
    rename,
)
from al_lsp.features.navigation import call_hierarchy, definitions, folding, highlight, symbols
from al_lsp.features.running import board_view, inlay_hints, run
from al_lsp.features.testing import authoring, repairs, results, why
from al_lsp.features.workspace import commands, configuration, disk, sync
from al_lsp.server import Server

_FEATURES = (
    sync,
    disk,
    configuration,
    commands,
    diagnostics,
    hover,
    run,
    results,
    authoring,
    repairs,
    code_actions,
    fix_all,
    explanation,
    definitions,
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
    generation,
    inlay_hints,
    board_view,
    why,
)


def create_server() -> Server:
    server = Server()
    for feature in _FEATURES:
        feature.register(server)
    return server
