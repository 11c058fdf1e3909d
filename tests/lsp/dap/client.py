"""A DAP client that checks every message of the adapter against the protocol's schema."""

import json
from functools import cache
from importlib.metadata import files
from itertools import count

from jsonschema import Draft4Validator

from tests.support.commands import AL_DAP
from tests.support.wire import Wire


@cache
def definitions():
    [schema] = [file for file in files("debugpy") if file.name == "debugProtocol.json"]
    return json.loads(schema.read_text(encoding="utf-8"))["definitions"]


@cache
def validator(name):
    return Draft4Validator({"$ref": f"#/definitions/{name}", "definitions": definitions()})


def schema_name(message):
    is_event = message["type"] == "event"
    kind, name = ("Event", message["event"]) if is_event else ("Response", message["command"])
    if not is_event and not message["success"]:
        return "ErrorResponse"
    return kind if name.startswith("al/") else name[0].upper() + name[1:] + kind


class Debugging(Wire):
    def __init__(self, command=(AL_DAP,), **initialize):
        super().__init__(*command)
        self.numbers = count(1)
        self.log = []
        self.capabilities = self.ask("initialize", adapterID="al", **initialize)
        self.event("initialized")

    def read(self):
        message = super().read()
        validator(schema_name(message)).validate(message)
        self.log.append(message)
        return message

    def request(self, command, **arguments):
        number = next(self.numbers)
        self.write({"seq": number, "type": "request", "command": command, "arguments": arguments})
        return self.wait_for(lambda message: message.get("request_seq") == number)

    def ask(self, command, **arguments):
        response = self.request(command, **arguments)
        assert response["success"], response["message"]
        return response.get("body")

    def refusal(self, command, **arguments):
        response = self.request(command, **arguments)
        assert not response["success"]
        return response["message"]

    def event(self, *names):
        message = self.wait_for(lambda message: message.get("event") in names)
        return {"event": message["event"], **message.get("body", {})}

    def halt(self):
        return self.event("stopped", "exited")

    def set_breakpoints(self, path, *wanted, command="setBreakpoints"):
        return self.ask(command, source={"path": str(path)}, breakpoints=wanted)["breakpoints"]

    def start(self, path, *breakpoints, **launch):
        self.ask("launch", program=str(path), **launch)
        self.set_breakpoints(path, *breakpoints)
        self.ask("configurationDone")
        return self.halt()

    def move(self, command, thread=1):
        self.ask(command, threadId=thread)
        return self.halt()

    def frames(self, thread=1):
        return self.ask("stackTrace", threadId=thread)["stackFrames"]

    def place(self):
        top = self.frames()[0]
        return top["line"], top["column"]

    def value(self, expression):
        return self.ask("evaluate", expression=expression, context="watch")["result"]

    @property
    def tick(self):
        return int(self.value("tick").split()[0])

    def scopes(self, thread=1, frame=0):
        scopes = self.ask("scopes", frameId=self.frames(thread)[frame]["id"])["scopes"]
        return {scope["name"]: self.children(scope) for scope in scopes}

    def children(self, parent):
        reference = parent["variablesReference"]
        return self.ask("variables", variablesReference=reference)["variables"]

    def events(self, name):
        return [message["body"] for message in self.log if message.get("event") == name]

    def output(self, category="stdout"):
        return "".join(e["output"] for e in self.events("output") if e["category"] == category)
