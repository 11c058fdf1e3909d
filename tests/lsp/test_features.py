"""Each feature over the real protocol, as VS Code, as Neovim and with no capabilities."""

import random
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from al_core.interface.problems import board
from tests.lsp.editor import places
from tests.lsp.session import Session
from tests.support.strategies import EXAMPLE_TEXTS

SQUARE = "{> A> :> m> $\n"
ENDLESS = "{> > *> v\n     v\n     $\n   ^    <\n"
COUNTING = ENDLESS.replace("*", "i")
CALLS = board("""
    [Adds *one*.]
    /next  \\
     v
     i
     v
    \\next  /
    {> v
      !next
       v
      !next
       v
       $
    """)
WIRED = "{> @> d> $\n   O--O\n"


def configure(editor, **settings):
    params = types.DidChangeConfigurationParams({"asciilaser": settings})
    editor.client.workspace_did_change_configuration(params)


async def test_diagnostics_come_and_go(editor):
    buffer = editor.open("{> f> $")
    [diagnostic] = await buffer.diagnostics()
    assert (diagnostic.code, diagnostic.severity) == ("unknown-block", 1)
    assert places([diagnostic]) == [(0, 3, 1)]
    buffer.change("{> F> $")
    assert await buffer.diagnostics() == []


async def test_the_preview_adds_its_findings(editor):
    [diagnostic] = await editor.open("{> 0> :> n> $").diagnostics(until=bool)
    assert diagnostic.code == "division-by-zero"


async def test_dead_code_is_one_warning_and_otherwise_faded(editor):
    warning, *rest = await editor.open("{> $\n     i>  }").diagnostics()
    assert (warning.code, warning.severity) == ("unreachable", 2)
    if editor.is_bare:
        assert (warning.tags, rest) == (None, [])
    else:
        assert {(each.severity, *each.tags) for each in rest} == {(4, 1)}
        assert places(rest) == [(1, 5, 2), (1, 9, 1)]


async def test_a_near_miss_links_to_its_block_and_to_its_explanation(editor):
    mirror, *_ = await editor.open("{> v\n\n    $").diagnostics()
    if editor.is_bare:
        assert (mirror.related_information, mirror.code_description) == (None, None)
        return
    assert places(each.location for each in mirror.related_information) == [(2, 4, 1)]
    if editor.capabilities.text_document.publish_diagnostics.code_description_support:
        link = urlsplit(mirror.code_description.href)
        lines = Path(url2pathname(link.path)).read_text().split("\n")
        assert lines[int(link.fragment[1:]) - 1] == "### unconnected-mirror"


async def test_settings_regrade_checks_and_choose_the_dialect(editor):
    buffer = editor.open("{> @> i\n   O--O")
    configure(editor, checks={"no-output": "error"})
    await buffer.diagnostics(until=lambda found: [each.severity for each in found] == [1])
    configure(editor, checks={"no-output": "off"}, dialect="classic", liveValues=False)
    await buffer.diagnostics(until=lambda found: [d.code for d in found] == ["dangling-wire"])
    assert "Live" not in await buffer.hover(0, 3)
    configure(editor, checks={})


async def test_hover_gives_this_cells_facts_and_live_values(editor):
    text = await editor.open(SQUARE).hover(0, 9)
    assert text.startswith("`m` multiply" if editor.is_bare else "**`m` multiply**")
    assert "Input sides: top, left and bottom." in text
    assert "Fed from the left by `:` at 1:7." in text
    assert "Sends right to `$` at 1:13." in text
    assert "Live: tick 4: 10 × 10 → 100." in text
    assert ("```asciilaser" in text) != editor.is_bare


@pytest.mark.parametrize(
    ("text", "at", "words"),
    [
        (SQUARE, (0, 4), "an output of `A` at 1:4"),
        ("{> 9>    v\n{> 2> *> s> $", (1, 9), "the top comes before the left"),
        (WIRED, (0, 6), "Current from `@` at 1:4 flips it to `i`"),
        (WIRED, (0, 3), "flips `d` at 1:7"),
        (WIRED, (1, 4), "powered by `@` at 1:4 and flips `d` at 1:7"),
        (CALLS, (1, 0), "takes slot 1, returns through slot 1"),
        (CALLS, (3, 0), "A wall absorbs"),
        (CALLS, (1, 2), "Unused"),
        (CALLS, (5, 1), "Fed by `i` at 4:2"),
        (CALLS, (7, 3), "next(1) → 2"),
        (ENDLESS, (2, 5), "times so far (loops for ever from tick 2, 5 ticks a lap)"),
        (COUNTING, (2, 5), "times in all (preview cut short after"),
        ("{> _> $", (0, 6), "never fired (preview stopped for input"),
    ],
)
async def test_hover_on_each_kind_of_cell(editor, text, at, words):
    assert words in await editor.open(text).hover(*at)


async def test_hover_shows_a_functions_comment_as_text(editor):
    expected = "Adds *one*." if editor.is_bare else r"Adds \*one\*\."
    assert expected in await editor.open(CALLS).hover(7, 2)


async def test_no_hover_on_an_empty_cell(editor):
    assert await editor.open(SQUARE).hover(0, 2) is None


async def test_run_uses_the_unsaved_text_and_shows_its_result(editor):
    buffer = editor.open(SQUARE)
    buffer.change("{> _> *> $\n      v\n      }")
    result = await editor.command("al.run", uri=buffer.uri, stdin="A")
    assert result == {"stdout": "65\n", "status": "finished", "exitCode": 65, "ticks": 4}
    assert editor.client.messages[-1].message.endswith("exit value 65. Output:\n65")


async def test_run_reports_limits_and_faults(editor):
    result = await editor.command("al.run", uri=editor.open(ENDLESS).uri, maxTicks=5)
    assert (result["status"], result["ticks"], result["stdout"]) == ("limit", 5, "1\n")
    result = await editor.command("al.run", uri=editor.open("{> x").uri)
    assert (result["status"], result["exitCode"]) == ("error", 1)


async def test_the_lens_sits_above_the_board_and_shows_the_outcome(editor):
    [lens] = await editor.open(CALLS).ask("codeLens")
    assert lens.range.start.line == 0
    assert lens.command.title == '▶ Run · prints "3\\n" · exits with 0 after 11 ticks'
    result = await editor.command(lens.command.command, **lens.command.arguments[0])
    assert result["stdout"] == "3\n"


async def test_inlay_hints_stand_at_the_ends_of_rows(editor):
    buffer = editor.open("{> 7> $  [seven]\n{> 2> *> }\n")
    hints = await buffer.ask("inlayHint", range=buffer.whole)
    found = [(hint.position.line, hint.position.character, hint.label) for hint in hints]
    assert found == [(0, 16, '⇒ "7\\n"'), (1, 10, "⇒ exit 2")]
    buffer.change(ENDLESS)
    [hint] = await buffer.ask("inlayHint", range=buffer.whole)
    assert "loops for ever" in hint.label
    buffer.change(COUNTING)
    [hint] = await buffer.ask("inlayHint", range=buffer.whole)
    assert "cut short" in hint.label


async def test_code_actions(editor):
    buffer = editor.open("{> 7\r\n\r\n   $")
    actions = {action.title: action for action in await buffer.actions(0, 3)}
    assert "Run this program" in actions
    if editor.is_bare:
        assert all(isinstance(action, types.Command) for action in actions.values())
        explain = actions["Explain no-output"]
        assert "output mirror" in await editor.command(explain.command, **explain.arguments[0])
        return
    fix = actions["Add an output mirror toward `$` at 3:4"]
    assert buffer.after(fix.edit) == "{> 7\r\n   v\r\n   $"
    allow = actions["Allow no-output in this file"]
    assert buffer.after(allow.edit) == buffer.text + "\r\n[al: allow no-output]"


async def test_a_frames_fix_is_offered_on_both_its_rows(editor):
    buffer = editor.open(CALLS.replace("next  /", "next/"))
    for row in (1, 5):
        titles = [action.title for action in await buffer.actions(row, 2)]
        assert titles[0].startswith("Explain malformed" if editor.is_bare else "Redraw the frame")


async def test_fix_all(editor):
    buffer = editor.open("{> f  V\n\n      $\n")
    actions = await buffer.actions(0, 0, only=["source.fixAll"])
    fixed = [buffer.after(action.edit) for action in actions]
    assert fixed == ([] if editor.is_bare else ["{> F> v\n\n      $\n"])


async def test_definition_follows_calls_and_beams(editor):
    buffer = editor.open(CALLS)
    assert places(await buffer.ask("definition", (7, 4))) == [(1, 1, 4)]
    assert places(await buffer.ask("definition", (6, 3))) == [(7, 3, 1)]


async def test_references_list_calls_and_feeds(editor):
    buffer, context = editor.open(CALLS), types.ReferenceContext(include_declaration=False)
    assert places(await buffer.ask("references", (1, 1), context=context)) == [(7, 3, 4), (9, 3, 4)]
    assert places(await buffer.ask("references", (3, 1), context=context)) == [(1, 1, 1)]


async def test_highlight_lights_beams_and_wires(editor):
    buffer = editor.open(WIRED)
    beams = await buffer.ask("documentHighlight", (0, 9))
    assert (places(beams), [each.kind for each in beams]) == ([(0, 9, 1), (0, 6, 3)], [1, 2])
    wire = await buffer.ask("documentHighlight", (1, 4))
    assert places(wire) == [(1, 3, 4), (0, 3, 1), (0, 6, 1)]


async def test_rename(editor):
    buffer = editor.open(CALLS)
    assert places([await buffer.ask("prepareRename", (7, 7))]) == [(7, 3, 4)]
    edit = await buffer.ask("rename", (7, 3), new_name="up")
    assert buffer.after(edit) == CALLS.replace("next", "up  ")
    with pytest.raises(JsonRpcException, match="corner at 2:8 leaves no room"):
        await buffer.ask("rename", (7, 3), new_name="successor")


async def test_symbols_and_folds(editor, folder):
    buffer = editor.open(CALLS + "[two\nrows]")
    assert [symbol.name for symbol in await buffer.ask("documentSymbol")] == ["next"]
    folds = await buffer.ask("foldingRange")
    assert [(fold.start_line, fold.end_line) for fold in folds] == [(1, 5), (12, 13)]

    (folder / "on disk.al").write_text(CALLS.replace("next", "plus"), encoding="utf-16")
    (folder / "binary.al").write_bytes(bytes(9))
    [symbol] = await editor.client.workspace_symbol_async(types.WorkspaceSymbolParams("PLs"))
    assert (symbol.name, symbol.location.uri) == ("plus", (folder / "on disk.al").as_uri())


async def test_call_hierarchy(editor):
    [item] = await editor.open(CALLS).ask("prepareCallHierarchy", (7, 4))
    client = editor.client
    [incoming] = await client.call_hierarchy_incoming_calls_async(
        types.CallHierarchyIncomingCallsParams(item)
    )
    assert (incoming.from_.name, len(incoming.from_ranges)) == ("main board", 2)
    [outgoing] = await client.call_hierarchy_outgoing_calls_async(
        types.CallHierarchyOutgoingCallsParams(incoming.from_)
    )
    assert outgoing.to.name == "next"


async def completed(buffer, at, label):
    [item] = [each for each in await buffer.ask("completion", at) if each.label == label]
    return buffer.after([item.text_edit, *(item.additional_text_edits or ())])


async def test_completion_writes_over_empty_cells(editor):
    assert await completed(editor.open("{>    $"), (0, 3), "m") == "{> m  $"
    assert await completed(editor.open(CALLS + "!n      #"), (12, 2), "next") == CALLS + "!next   #"
    framed = await completed(editor.open("{> $\n/go"), (1, 3), "/go")
    assert framed == "{> $\n/go        \\\n v\n\n\n\\go        /"


async def test_completion_keeps_quiet_while_drawing(editor):
    assert editor.server.completion_provider.trigger_characters == ("!",)
    assert not await editor.open("{> i").ask("completion", (0, 4))


def test_a_client_that_never_asks_unbidden_gets_blocks_after_a_letter():
    def first_item(text):
        session.open(text, uri := f"untitled:{text}", "laser")
        at = {"textDocument": {"uri": uri}, "position": {"line": 0, "character": len(text)}}
        return session.ask("textDocument/completion", at)["result"][0]

    with Session(initialize={"initializationOptions": {"completesOnRequest": True}}) as session:
        assert first_item("ii")["label"] == "⌞"
        by_name = first_item("iimul")
    assert (by_name["textEdit"]["newText"], by_name["filterText"]) == ("×", "multiply ×")


def decoded(editor, tokens):
    names = editor.server.semantic_tokens_provider.legend.token_modifiers
    found, row, column = {}, 0, 0
    for down, right, _, _, bits in zip(*[iter(tokens.data)] * 5, strict=True):
        row, column = row + down, right + (0 if down else column)
        found[row, column] = " ".join(name for i, name in enumerate(names) if bits >> i & 1)
    return found


async def test_semantic_tokens(editor):
    buffer = editor.open(CALLS + "- 7")
    tokens = decoded(editor, await buffer.ask("semanticTokens/full"))
    assert [tokens[at] for at in [(0, 0), (1, 0), (1, 1), (6, 1), (6, 3), (12, 0), (12, 2)]] == [
        "comment",
        "wall",
        "slot",
        "outputMirror",
        "mirror",
        "wire",
        "dead number",
    ]
    rows = types.Range(types.Position(6, 0), types.Position(7, 0))
    ranged = decoded(editor, await buffer.ask("semanticTokens/range", range=rows))
    assert ranged == {at: kind for at, kind in tokens.items() if at[0] == 6}


async def test_formatting(editor):
    buffer = editor.open("{>  v  \r\n\t$\t\r\n")
    edits = await buffer.ask("formatting", options=types.FormattingOptions(8, False))
    assert buffer.after(edits) == "{>  v\r\n    $\r\n"


async def test_random_edits_and_requests_never_fail(editor):
    rng = random.Random(7)
    buffer = editor.open("")
    for _ in range(40):
        text = rng.choice(EXAMPLE_TEXTS)
        for _ in range(rng.randint(0, 6)):
            at = rng.randrange(len(text) + 1)
            slip = rng.choice([*"/\\![]\t\r\n😀\u2028v{O ", "", "\ud800"])
            text = text[:at] + slip + text[at + rng.choice([0, 1, 1, 40]) :]
        buffer.change(text)
        found = await buffer.diagnostics()
        assert "internal-error" not in [each.code for each in found]
        cursors = [(rng.randrange(text.count("\n") + 3), rng.randrange(30)) for _ in range(3)]
        for at in cursors + [place[:2] for place in places(found)[:2]]:
            await ask_everything(buffer, at)
        for method in ("documentSymbol", "foldingRange", "semanticTokens/full", "codeLens"):
            await buffer.ask(method)


async def ask_everything(buffer, at):
    for method in ("hover", "definition", "documentHighlight", "completion", "prepareRename"):
        await buffer.ask(method, at)
    await buffer.ask("prepareCallHierarchy", at)
    await buffer.ask("references", at, context=types.ReferenceContext(True))
    await buffer.actions(*at)
    try:
        await buffer.ask("rename", at, new_name="other")
    except JsonRpcException as error:
        assert error.code == types.LSPErrorCodes.RequestFailed
