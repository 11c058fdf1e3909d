"""pygls's protocol, made to answer every request whatever the client sends."""

import json
from concurrent.futures import InvalidStateError
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from lsprotocol import types
from pygls.exceptions import (
    JsonRpcException,
    JsonRpcInvalidParams,
    JsonRpcInvalidRequest,
    JsonRpcParseError,
)
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from al_lsp.client import Client, read_capabilities

if TYPE_CHECKING:
    from cattrs import Converter


def custom_params(params: Any) -> dict[str, Any]:
    """pygls turns the object of a custom method into a named tuple."""
    if not hasattr(params, "_asdict"):
        raise JsonRpcInvalidParams("The parameters must be an object.")
    return dict(params._asdict())


class TolerantProtocol(LanguageServerProtocol):
    # Features handle these: pygls splits lines where LSP does not, and cannot cancel a command.
    lsp_text_document__did_open = None  # type: ignore[assignment]
    lsp_text_document__did_change = None  # type: ignore[assignment]
    lsp_text_document__did_close = None  # type: ignore[assignment]
    lsp_workspace__execute_command = None  # type: ignore[assignment]

    def __init__(self, server: LanguageServer, converter: "Converter") -> None:
        super().__init__(server, converter)
        self.converter = converter
        self.client = Client()
        self.is_shut_down = False
        self._is_initialized = False

    def receive(self, body: bytes) -> None:
        """Act on one message from the client."""
        try:
            message = json.loads(body)
        except (ValueError, RecursionError):
            self._send_error(
                None, JsonRpcParseError("A message must be JSON, with a Content-Length.")
            )
            return
        fields = message if isinstance(message, dict) else {}
        has_id = type(fields.get("id")) in (int, str)
        request_id = fields["id"] if has_id else None
        is_call = isinstance(fields.get("method"), str) and (has_id or "id" not in fields)
        if "method" not in fields and ("result" in fields or "error" in fields):
            if has_id:
                self._receive_response(fields)
        elif is_call and fields.get("jsonrpc") == self.VERSION:
            try:
                self._receive_call(request_id, fields["method"], fields.get("params"))
            except JsonRpcException as error:
                if has_id:
                    self._send_error(request_id, error)
        else:
            self._send_error(
                request_id, JsonRpcInvalidRequest("This is not a JSON-RPC 2.0 message.")
            )

    def _receive_call(self, request_id: int | str | None, method: str, params: object) -> None:
        """Handle a request, or a notification if there is no id."""
        self._check_order(method)
        if method == types.INITIALIZE:
            params = self._minimal_initialize_params(params if isinstance(params, dict) else {})
        elif method == types.INITIALIZED:
            params = {}
        elif method in (types.SHUTDOWN, types.EXIT):
            params = None
        fields = {"jsonrpc": self.VERSION, "method": method, "params": params}
        try:
            message = self.structure_message(
                fields if request_id is None else {**fields, "id": request_id}
            )
        except JsonRpcException:
            raise JsonRpcInvalidParams(f"Invalid parameters for {method}.") from None
        self._is_initialized |= method == types.INITIALIZE
        self.is_shut_down |= method == types.SHUTDOWN
        self.handle_message(message)

    def _check_order(self, method: str) -> None:
        if method == types.EXIT:
            return
        if self.is_shut_down:
            raise JsonRpcInvalidRequest("The server has been shut down.")
        if method == types.INITIALIZE and self._is_initialized:
            raise JsonRpcInvalidRequest("The server has already been initialized.")
        if method != types.INITIALIZE and not self._is_initialized:
            code = types.ErrorCodes.ServerNotInitialized
            raise JsonRpcException("The first request must be `initialize`.", code)

    def _receive_response(self, fields: dict[str, Any]) -> None:
        outcome = "result" if fields.get("error") is None else "error"
        try:
            response = self.structure_message(
                {"jsonrpc": self.VERSION, "id": fields["id"], outcome: fields.get(outcome)}
            )
        except JsonRpcException:  # Whoever waits for the response must not wait for ever.
            error = JsonRpcInvalidParams("The editor's response is malformed.")
            response = types.ResponseErrorMessage(fields["id"], error.to_response_error())
        with suppress(InvalidStateError):  # Nobody waits for it any more.
            self.handle_message(response)

    def _send_error(self, request_id: int | str | None, error: JsonRpcException) -> None:
        """pygls has no public way to answer a message that it has not handled."""
        failure = {"code": error.code, "message": error.message}
        body = json.dumps({"jsonrpc": self.VERSION, "id": request_id, "error": failure}).encode()
        if self.writer:
            self.writer.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def _minimal_initialize_params(self, params: dict[str, Any]) -> dict[str, Any]:
        """Keep only what pygls needs, since it rejects a whole message for one unknown value."""
        self.client = read_capabilities(
            params.get("capabilities"), params.get("initializationOptions")
        )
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


def whole_number(arguments: dict[str, Any], name: str, default: int) -> int:
    value = arguments.get(name)
    if value is None:
        return default
    if type(value) is not int or value < 0:
        raise JsonRpcInvalidParams(f"`{name}` must be a whole number of 0 or more.")
    return value
