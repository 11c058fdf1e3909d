"""A bare LSP client, which sends exactly what it is told to."""

from itertools import count

from tests.support.commands import AL_LSP
from tests.support.wire import Wire

URI = "untitled:board"


class Session(Wire):
    def __init__(self, *command, initialize=None, **options):
        super().__init__(*(command or [AL_LSP]), **options)
        self.ids = count(1)
        params = {"processId": None, "rootUri": None, "capabilities": {}, **(initialize or {})}
        self.capabilities = self.ask("initialize", params)["result"]["capabilities"]
        self.tell("initialized", {})

    def tell(self, method, params=None, **more):
        self.write({"jsonrpc": "2.0", "method": method, "params": params, **more})

    def begin(self, method, params=None):
        self.tell(method, params, id=(request := next(self.ids)))
        return request

    def reply(self, request):
        return self.wait_for(
            lambda message: message.get("id") == request and "method" not in message
        )

    def ask(self, method, params=None):
        return self.reply(self.begin(method, params))

    def told(self, method):
        return self.wait_for(lambda message: message.get("method") == method)["params"]

    def published(self):
        return self.told("textDocument/publishDiagnostics")

    def answer(self, method, result):
        """Reply to the server's next request of this method, and return its parameters."""
        request = self.wait_for(lambda message: message.get("method") == method)
        self.write({"jsonrpc": "2.0", "id": request["id"], "result": result})
        return request["params"]

    def open(self, text, uri=URI, language="asciilaser"):
        item = {"uri": uri, "languageId": language, "version": 1, "text": text}
        self.tell("textDocument/didOpen", {"textDocument": item})
        return self.published()

    def change(self, text, version):
        document = {"uri": URI, "version": version}
        self.tell(
            "textDocument/didChange", {"textDocument": document, "contentChanges": [{"text": text}]}
        )

    def overwrite(self, line, character, text, version):
        ends = [{"line": line, "character": at} for at in (character, character + len(text))]
        change = {"range": {"start": ends[0], "end": ends[1]}, "text": text}
        document = {"uri": URI, "version": version}
        self.tell("textDocument/didChange", {"textDocument": document, "contentChanges": [change]})

    def hover(self, line, character, uri=URI):
        position = {"line": line, "character": character}
        return self.ask("textDocument/hover", {"textDocument": {"uri": uri}, "position": position})

    def begin_run(self, *arguments):
        return self.begin("workspace/executeCommand", {"command": "al.run", "arguments": arguments})
