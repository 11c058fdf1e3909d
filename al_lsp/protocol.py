"""pygls's protocol, made to answer every request whatever the client sends."""

from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams, JsonRpcInvalidRequest
from pygls.protocol import LanguageServerProtocol

from al_lsp.client import Client, read_capabilities

# pygls splits lines where LSP does not, and does not pass cancellation on to commands.
_HANDLED_BY_FEATURES = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_EXECUTE_COMMAND,
)


def custom_params(params: Any) -> dict[str, Any]:
    """pygls turns the object of a custom method into a named tuple."""
    if not hasattr(params, "_asdict"):
        raise JsonRpcInvalidParams("The parameters must be an object.")
    return dict(params._asdict())


class TolerantProtocol(LanguageServerProtocol):
    def __init__(self, *args: Any) -> None:
        super().__init__(*args)
        self.client = Client()
        for method in _HANDLED_BY_FEATURES:
            del self.fm.builtin_features[method]

    @property
    def is_shut_down(self) -> bool:
        return bool(self._shutdown)

    def structure_message(self, data: dict[str, Any]) -> Any:
        if "jsonrpc" not in data:  # This is called for every object inside a message too.
            return data
        method, params = data.get("method"), data.get("params")
        if method == types.INITIALIZE:
            data["params"] = self._essentials(params if isinstance(params, dict) else {})
        is_request = "id" in data and method is not None
        if is_request and self._shutdown:
            self._refuse(data["id"], JsonRpcInvalidRequest("The server has been shut down."))
            return None
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if is_request:
                self._refuse(data["id"], JsonRpcInvalidParams(f"Invalid parameters for {method}."))
            return None

    def handle_message(self, message: Any) -> None:
        if hasattr(message, "jsonrpc"):
            super().handle_message(message)

    def _refuse(self, request_id: int | str, error: JsonRpcException) -> None:
        self._send_response(request_id, error=error.to_response_error())

    def _essentials(self, params: dict[str, Any]) -> dict[str, Any]:
        """Only what pygls needs, since it rejects a whole message for one unknown value."""
        self.client = read_capabilities(params.get("capabilities"))
        folders = params.get("workspaceFolders")
        root = params.get("rootUri")
        return {
            "processId": None,
            "rootUri": root if isinstance(root, str) else None,
            "workspaceFolders": [
                {"uri": folder["uri"], "name": ""}
                for folder in (folders if isinstance(folders, list) else ())
                if isinstance(folder, dict) and isinstance(folder.get("uri"), str)
            ],
            "initializationOptions": params.get("initializationOptions"),
            "capabilities": {
                "general": {"positionEncodings": [self.client.encoding]},
                "textDocument": {"rename": {"prepareSupport": self.client.prepares_rename}},
            },
        }
