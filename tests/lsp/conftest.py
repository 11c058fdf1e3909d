import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

from tests.lsp.editor import Editor
from tests.support.commands import AL_LSP


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("workspace")


@pytest_lsp.fixture(
    scope="module",
    params=["visual-studio-code", "neovim@v0.11.0", "bare"],
    config=ClientServerConfig(server_command=[AL_LSP]),
)
async def client(request, lsp_client: LanguageClient, folder):
    is_bare = request.param == "bare"
    capabilities = types.ClientCapabilities() if is_bare else client_capabilities(request.param)
    for refresh in ("codeLens", "inlayHint", "semanticTokens"):
        lsp_client.feature(f"workspace/{refresh}/refresh")(lambda *_: None)
    lsp_client.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda *_: None)
    lsp_client.feature(types.WORKSPACE_APPLY_EDIT)(lambda edit: lsp_client.editor.apply(edit))
    params = types.InitializeParams(capabilities, root_uri=folder.as_uri())
    result = await lsp_client.initialize_session(params)
    lsp_client.editor = Editor(lsp_client, capabilities, result.capabilities)
    yield
    await lsp_client.shutdown_session()


@pytest.fixture
def editor(client):
    return client.editor
