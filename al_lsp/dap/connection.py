"""DAP's framing and envelopes."""

import json
import queue
import re
import threading
from itertools import count
from typing import Any, BinaryIO

Json = dict[str, Any]

_CONTENT_LENGTH = re.compile(rb"content-length: *(\d{1,9})\s*$", re.IGNORECASE)


class Closed(Exception):
    """The editor has gone."""


class Connection:
    def __init__(self, incoming: BinaryIO, outgoing: BinaryIO) -> None:
        self._outgoing = outgoing
        self._numbers = count(1)
        self._bodies: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        threading.Thread(target=self._read, args=(incoming,), daemon=True).start()

    def receive(self, *, wait: bool) -> Json | None:
        """The next request. Anything that is not one is answered with an error here."""
        try:
            body = self._bodies.get(block=wait)
        except queue.Empty:
            return None
        if body is None:
            raise Closed
        try:
            message = json.loads(body)
        except (ValueError, RecursionError):
            message = None
        if not isinstance(message, dict):
            self.fail({}, "The message is not a JSON object.")
        elif isinstance(message.get("command"), str) and message.get("type") == "request":
            return message
        elif message.get("type") not in ("response", "event"):
            self.fail(message, "A request needs a `type` and a `command`.")
        return None

    def respond(self, request: Json, body: Json | None = None) -> None:
        self._reply(request, success=True, **({"body": body} if body is not None else {}))

    def fail(self, request: Json, message: str, *, show_user: bool = False) -> None:
        # In a format, braces name variables, so the text travels as one.
        error = {
            "id": 1,
            "format": "{_text}",
            "variables": {"_text": message},
            "showUser": show_user,
        }
        self._reply(request, success=False, message=message, body={"error": error})

    def event(self, name: str, body: Json | None = None) -> None:
        self._send({"type": "event", "event": name, **({"body": body} if body else {})})

    def _reply(self, request: Json, **fields: object) -> None:
        number, command = request.get("seq"), request.get("command")
        self._send(
            {
                "type": "response",
                "request_seq": number if type(number) is int else 0,
                "command": command if isinstance(command, str) else "",
                **fields,
            }
        )

    def _send(self, message: Json) -> None:
        body = json.dumps({"seq": next(self._numbers), **message}).encode()
        try:
            self._outgoing.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self._outgoing.flush()
        except OSError:
            raise Closed from None

    def _read(self, incoming: BinaryIO) -> None:
        length = None
        try:
            while line := incoming.readline():
                if header := _CONTENT_LENGTH.search(line):
                    length = int(header[1])
                elif length is not None and not line.strip():
                    self._bodies.put(incoming.read(length))
                    length = None
        finally:
            self._bodies.put(None)
