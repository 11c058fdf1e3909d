"""The playground's runner, through its messages. The playground's own tests run it in Pyodide."""

import base64
import json

import pytest

from al_lsp.browser import runner

NEXT_CODE = "{> _> i> $\n"


class Page:
    def __init__(self, text, language="asciilaser", tests=""):
        self.replies = []
        self._receive = runner.start(lambda message: self.replies.append(json.loads(message)))
        path = f"/playground/1/program.{language}"
        self._unsent = {
            "program": {"language": language, "path": path, "text": text, "tests": tests}
        }

    def ask(self, method, **params):
        self._receive(json.dumps({"method": method, "params": params, **self._unsent}))
        self._unsent = {}
        return self.replies[-1]

    def run(self, **params):
        return self.ask("al/advance", start=-1, focus=0, **params)


def test_typed_input_replaces_the_selected_test():
    page = Page(NEXT_CODE + '[al: test input "A"]\n[al: test input "B"]')
    first, second = page.ask("layout")["result"]["tests"]
    assert (first["stdin"], second["stdin"]) == ("A", "B")
    assert page.run(test="gone")["result"]["output"] == "66\n"
    assert page.run(test=second["name"])["result"]["output"] == "67\n"
    assert page.run(test=second["name"], stdin="a")["result"]["output"] == "98\n"


def test_a_tests_file_gives_arguments():
    page = Page("I)#", "laser", '[[test]]\nname = "four"\nargs = ["4"]\noutput = "6\\n"\n')
    assert page.run()["result"]["output"] == "5\n"
    outcome = page.ask("runTest", test="four")["result"]
    assert (outcome["verdict"], outcome["wrongByte"]) == ("failed", 0)


def test_a_breakpoint_halts_the_run():
    page = Page(NEXT_CODE)
    cell = page.ask("breakpoint", file=None, cell=[0, 9])["result"]
    halted = page.run(stdin="a", breakpoints=[{"file": None, "cell": cell}])["result"]
    assert halted["frames"][0]["isAtBreakpoint"] and halted["output"] == ""


def test_an_origin_leads_back_to_the_input():
    node = Page(NEXT_CODE).ask("origin", stdin="a", byte=0)["result"]
    labels = [node["label"]]
    while node["from"]:
        (node,) = node["from"]
        labels.append(node["label"])
    assert any("read 97" in label for label in labels)


def test_a_repair_passes_the_test():
    page = Page('{> 7> d> $\n[al: test output "8\\n"]')
    (test,) = page.ask("layout")["result"]["tests"]
    repairs = page.ask("repairs", test=test["name"])["result"]["repairs"]
    assert Page(repairs[0]["text"]).run()["result"]["output"] == "8\n"


@pytest.mark.parametrize(
    ("text", "method", "params", "said"),
    [
        ("{> f> $", "al/survey", {}, "has errors"),
        (NEXT_CODE, "inputs", {"id": 0}, "Ask it again"),
        (NEXT_CODE, "origin", {"byte": 9, "stdin": "a"}, "byte"),
        (NEXT_CODE, "runTest", {"test": "gone"}, "gone"),
        ("", "decode", {"bytes": base64.b64encode(b"\x89P\0\0\1\2\0\xff\0").decode()}, "binary"),
    ],
)
def test_a_refusal_gives_its_reason(text, method, params, said):
    assert said in Page(text).ask(method, **params)["error"]
