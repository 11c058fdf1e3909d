"""DAP's framing and envelopes."""

import json
import os
import queue
import re
import threading
import time
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, count
from typing import Any, BinaryIO

Json = dict[str, Any]

_CONTENT_LENGTH = re.compile(rb"content-length: *(\d{1,9})\s*$", re.IGNORECASE)
_END_OF_STREAM = object()
_STOPPING = ("pause", "restart")
# How long the session may compute on after the editor has asked it to end.
_GRACE_CPU_SECONDS = 0.3
_POLL_SECONDS = 0.01


class ConnectionClosed(Exception):
    """The editor has gone."""


class Connection:
    """Reads in a thread of its own, which also ends a session that is too busy to end itself."""

    def __init__(self, incoming: BinaryIO, outgoing: BinaryIO) -> None:
        self._outgoing = outgoing
        self._sending = threading.RLock()
        self._numbers = count(1)
        self._inbox: queue.SimpleQueue[object] = queue.SimpleQueue()
        self.is_asked_to_stop = False
        """A `pause` or a `restart` is waiting to be received."""
        threading.Thread(target=self._read, args=(incoming,), daemon=True).start()

    def receive(self, timeout: float | None) -> Json | None:
        """The next request, if one comes in time."""
        try:
            return self._as_request(self._inbox.get(timeout=timeout))
        except queue.Empty:
            return None

    def _as_request(self, message: object) -> Json | None:
        """Anything that is not a request is answered with an error here."""
        if message is _END_OF_STREAM:
            raise ConnectionClosed
        if _command_of(message) in _STOPPING:
            self.is_asked_to_stop = False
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
        with self._sending:
            body = json.dumps({"seq": next(self._numbers), **message}).encode()
            try:
                self._outgoing.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
                self._outgoing.flush()
            except OSError:
                raise ConnectionClosed from None

    def _read(self, incoming: BinaryIO) -> None:
        messages = chain(_messages(incoming), [_END_OF_STREAM])
        for message in messages:
            if _command_of(message) in _STOPPING:
                self.is_asked_to_stop = True
            self._inbox.put(message)
            if _ends_session(message) and not self._is_received_soon():
                with self._sending:  # Once this thread answers, the session must say no more.
                    if overdue := self._drain_inbox():
                        self._end_session(chain(overdue, messages))

    def _is_received_soon(self) -> bool:
        # CPU time, so that a busy machine is not mistaken for a busy session.
        deadline = time.process_time() + _GRACE_CPU_SECONDS
        while not self._inbox.empty() and time.process_time() < deadline:
            time.sleep(_POLL_SECONDS)
        return self._inbox.empty()

    def _drain_inbox(self) -> list[object]:
        messages = []
        with suppress(queue.Empty):
            while True:
                messages.append(self._inbox.get_nowait())
        return messages

    def _end_session(self, messages: Iterator[object]) -> None:
        """Answer in the session's place until the editor leaves, and then end the process."""
        with suppress(ConnectionClosed):
            for request in filter(None, map(self._as_request, messages)):
                if not _ends_session(request):
                    self.fail(request, "The program has ended.")
                    continue
                self.respond(request)
                if request["command"] == "disconnect":
                    break
                self.event("terminated")
        os._exit(0)


def _command_of(message: object) -> object:
    return message.get("command") if isinstance(message, dict) else None


def _ends_session(message: object) -> bool:
    return message is _END_OF_STREAM or _command_of(message) in ("terminate", "disconnect")


def _messages(incoming: BinaryIO) -> Iterator[object]:
    """Each message's JSON value, or None for one that has none."""
    length = None
    with suppress(OSError):
        while line := incoming.readline():
            if header := _CONTENT_LENGTH.search(line):
                length = int(header[1])
            elif length is not None and not line.strip():
                try:
                    yield json.loads(incoming.read(length))
                except (ValueError, RecursionError):
                    yield None
                length = None
