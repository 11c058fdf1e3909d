"""The board view's requests, on the raw wire."""

from pathlib import Path

import pytest

import al_core
from tests.lsp.session import URI, Session
from tests.lsp.test_protocol import SILENT_LOOP

EXAMPLES = Path(__file__).parents[2] / "examples"
INVALID_PARAMS, CANCELLED, CONTENT_MODIFIED, FAILED = -32602, -32800, -32801, -32803
NEVER = 10**12


class Viewer(Session):
    def show(self, text, language="asciilaser"):
        self.tell("textDocument/didClose", {"textDocument": {"uri": URI}})
        item = {"uri": URI, "languageId": language, "version": 1, "text": text}
        self.tell("textDocument/didOpen", {"textDocument": item})

    def get(self, name, **params):
        return self.ask(f"al/{name}", {"uri": URI, **params})["result"]

    def refusal(self, name, **params):
        error = self.ask(f"al/{name}", {"uri": URI, **params})["error"]
        return error["code"], error["message"]


@pytest.fixture(scope="module")
def viewer():
    with Viewer() as viewer:
        yield viewer


def limited(**limits):
    named = {name.replace("_", "-"): value for name, value in limits.items()}
    return Viewer(initialize={"initializationOptions": {"limits": named}})


def example(name):
    return (EXAMPLES / name).read_text(encoding="utf-8")


def output_of(batch):
    return batch["output"] + "".join(frame["printed"] for frame in batch["frames"])


def test_the_layout_is_in_cells(viewer):
    viewer.show("{>\t$ [é]")
    layout = viewer.get("layout")
    assert sorted(layout.pop("tokens")) == [
        [0, 0, 1, "control", False],
        [0, 1, 1, "outputMirror", False],
        [0, 4, 1, "io", False],
        [0, 6, 3, "comment", False],
    ]
    assert layout == {
        "version": 1,
        "rows": ["{>  $ [é]"],
        "tabWidth": 4,
        "functions": [],
        "hasLibraries": False,
        "libraries": [],
        "errors": [],
    }


def test_the_layout_outlines_functions(viewer):
    viewer.show(example("factorial.al"))
    assert viewer.get("layout")["functions"] == [{"first": [16, 0], "last": [24, 22]}]


def test_the_layout_holds_the_libraries_that_contexts_name(viewer):
    viewer.show("%!for_in_range.dots f\n.-#1-f-$#", "asciidots")
    (library,) = viewer.get("layout")["libraries"]
    assert library["file"] == viewer.get("frames")["frames"][0]["contexts"][1]["file"]
    assert library["rows"][0] == Path(library["file"]).read_text(encoding="utf-8").split("\n")[0]
    assert {"comment", "operator"} <= {kind for *_, kind, _ in library["tokens"]}
    assert not any(dead for *_, dead in library["tokens"])


def test_the_layout_tells_a_directive_from_the_warp_that_it_declares(viewer):
    viewer.show("%$A\n.-A A-$#", "asciidots")
    kinds = {(row, column): kind for row, column, _, kind, _ in viewer.get("layout")["tokens"]}
    assert [kinds[0, 0], kinds[0, 2], kinds[1, 2]] == ["directive", "directive", "slot"]


def test_a_scene_shows_the_tops_of_the_stacks(viewer):
    viewer.show("1" * 39 + '2U"hi"#', "laser")
    below, current = viewer.get("frames", start=45)["frames"][0]["memory"]
    assert below == {
        "name": "stack 0",
        "first": 8,
        "length": 40,
        "values": ["1"] * 31 + ["2"],
        "pointer": None,
        "isCurrent": False,
    }
    assert (current["values"], current["isCurrent"]) == (["'hi'"], True)


def test_a_scene_shows_the_tape_around_its_pointer(viewer):
    viewer.show(">" * 60 + "v\n" + " " * 38 + "--" + "<" * 21, "laserlang")
    (tape,) = viewer.get("frames", start=NEVER)["frames"][0]["memory"]
    assert (tape["first"], tape["length"], tape["pointer"]) == (23, 61, 39)
    assert tape["values"] == ["0"] * 16 + ["2"] + ["0"] * 15


def test_frames_run_to_the_ending(viewer):
    viewer.show("{> 7> $")
    batch = viewer.get("frames", count=10)
    assert [(each["tick"], each["printed"]) for each in batch["frames"]] == [
        (0, ""),
        (1, ""),
        (2, ""),
        (3, "7\n"),
    ]
    assert batch["frames"][2]["beams"] == [
        {"context": 0, "from": [0, 3], "to": [0, 6], "value": "7", "lost": False}
    ]
    assert (batch["version"], batch["reached"], batch["ending"]["status"]) == (1, 3, "finished")


def test_a_jump_gives_the_same_frame_as_playing(viewer):
    text = example("factorial.al")
    viewer.show(text)
    played = viewer.get("frames", count=256)
    assert output_of(played).encode() == al_core.run(text).stdout
    viewer.show(text)
    for tick in (100, NEVER, 7, 7, 0, 211, 150):
        batch = viewer.get("frames", start=tick)
        so_far = played["frames"][: tick + 1]
        assert batch["frames"] == [{**so_far[-1], "printed": ""}]
        assert batch["output"] == "".join(frame["printed"] for frame in so_far)


def test_input_is_part_of_the_run(viewer):
    viewer.show(example("cat.al"))
    for text in ("one", "two", ""):
        assert output_of(viewer.get("frames", start=NEVER, stdin=text)) == text


def test_a_character_printed_over_two_ticks_stays_whole(viewer):
    viewer.show("[al: classic]\n" + example("cat.al"))
    assert output_of(viewer.get("frames", count=100, stdin="195\n169\n")) == "é"


def test_a_survey_finds_the_length_and_the_tracks(viewer):
    viewer.show("{> 7> $")
    survey = viewer.get("survey")
    assert (survey["reached"], survey["ending"]["exitCode"]) == (3, "0")
    assert survey["tracks"] == [[[0, 0], [0, 3]], [[0, 3], [0, 6]]]


def test_each_survey_of_an_endless_run_goes_further(viewer):
    viewer.show(SILENT_LOOP)
    first, second = viewer.get("survey"), viewer.get("survey")
    assert 0 < first["reached"] < second["reached"]
    assert second["ending"] is None


def test_an_advance_runs_to_the_end(viewer):
    viewer.show("{> 7> $")
    batch = viewer.get("advance")
    assert batch == viewer.get("frames", start=NEVER) == viewer.get("advance", start=3)
    assert (output_of(batch), batch["ending"]["status"]) == ("7\n", "finished")


def test_an_advance_stops_at_each_breakpoint_after_its_start(viewer):
    viewer.show("{> 7> $")
    cells = [[0, 0], [0, 6], [0, 2], [90, 90]]
    breakpoints = [{"file": None, "cell": cell} for cell in cells]
    breakpoints.append({"file": "unknown.dots", "cell": [0, 3]})
    stops = [viewer.get("advance", start=tick, breakpoints=breakpoints) for tick in (-1, 0, 2)]
    frames = [batch["frames"][0] for batch in stops]
    assert [(each["tick"], each["isAtBreakpoint"]) for each in frames] == [
        (0, True),
        (2, True),
        (3, False),
    ]
    for listed, expected in (breakpoints, [0, 2]), ([], []):
        frames = viewer.get("frames", count=9, breakpoints=listed)["frames"]
        assert [each["tick"] for each in frames if each["isAtBreakpoint"]] == expected


def test_a_breakpoint_can_be_in_a_library(viewer):
    viewer.show("%!for_in_range.dots f\n.-#1-f-$#", "asciidots")
    file = viewer.get("layout")["libraries"][0]["file"]
    frames = viewer.get("frames", count=30)["frames"]
    tick, cell = next(
        (frame["tick"], each["cell"])
        for frame in frames
        for each in frame["active"]
        if each["context"]
    )
    [frame] = viewer.get("advance", breakpoints=[{"file": file, "cell": cell}])["frames"]
    assert (frame["tick"], frame["isAtBreakpoint"]) == (tick, True)


def test_each_advance_of_an_endless_run_comes_back(viewer):
    viewer.show(SILENT_LOOP)
    first = viewer.get("advance", start=-1)
    second = viewer.get("advance", start=first["reached"])
    assert 0 < first["reached"] < second["reached"] == second["frames"][0]["tick"]
    assert second["ending"] is None
    assert second["frames"] == viewer.get("frames", start=second["reached"])["frames"]


def test_an_advance_starts_no_earlier_than_minus_one(viewer):
    viewer.show("{> $")
    assert viewer.refusal("advance", start=-2)[0] == INVALID_PARAMS


def test_a_failed_run_shows_the_values_at_fault(viewer):
    viewer.show("{> 7> n <0 <{")
    batch = viewer.get("frames", start=NEVER)
    assert (batch["ending"]["status"], batch["ending"]["cell"]) == ("error", [0, 6])
    assert "Division by zero" in batch["ending"]["message"]
    [frame] = batch["frames"]
    assert frame["tick"] == batch["reached"]
    assert frame["active"] == [{"context": 0, "cell": [0, 6], "values": ["7", "0"]}]


def test_a_faulty_program_has_a_layout_but_no_frames(viewer):
    viewer.show("{> § $")
    assert [error["span"] for error in viewer.get("layout")["errors"]] == [[0, 3, 1]]
    for name in ("frames", "advance", "survey"):
        code, message = viewer.refusal(name)
        assert code == FAILED
        assert message.startswith("The program has errors, so it cannot run. 1:4: ")


def test_an_empty_text_has_one_frame(viewer):
    viewer.show("")
    assert len(viewer.get("frames", start=5, count=5)["frames"]) == 1
    assert viewer.get("survey")["reached"] == 0


def test_an_edit_starts_a_new_run(viewer):
    viewer.show("{> 7> $")
    assert output_of(viewer.get("frames", start=NEVER)) == "7\n"
    viewer.change("{> 8> $", 2)
    assert viewer.refusal("frames", version=1)[0] == CONTENT_MODIFIED
    assert output_of(viewer.get("frames", start=NEVER, version=2)) == "8\n"


@pytest.mark.parametrize("code", [CANCELLED, CONTENT_MODIFIED])
def test_a_long_jump_blocks_nothing_and_can_be_stopped(viewer, code):
    viewer.show(SILENT_LOOP)
    viewer.get("frames")
    jump = viewer.begin("al/frames", {"uri": URI, "start": NEVER})
    assert viewer.hover(0, 0)["result"]
    if code == CANCELLED:
        viewer.tell("$/cancelRequest", {"id": jump})
    else:
        viewer.change(SILENT_LOOP + "\n", 2)
    assert viewer.reply(jump)["error"]["code"] == code
    assert viewer.get("frames", start=3)["frames"][0]["tick"] == 3


@pytest.mark.parametrize(
    "bad",
    [
        {"uri": "untitled:unknown"},
        {"uri": 5},
        {"start": -1},
        {"start": 1.5},
        {"count": 0},
        {"count": 257},
        {"focus": True},
        {"version": "1"},
        {"stdin": {"a": 1}},
        {"args": [1]},
        {"breakpoints": 5},
        {"breakpoints": [[0, 0]]},
        {"breakpoints": [{"file": 1, "cell": [0, 0]}]},
        {"breakpoints": [{"file": None, "cell": [0, -1]}]},
    ],
)
def test_bad_parameters_are_named(viewer, bad):
    viewer.show("{> $")
    code, message = viewer.refusal("frames", **bad)
    assert code == INVALID_PARAMS
    assert f"`{next(iter(bad))}`" in message


@pytest.mark.parametrize("params", [None, [], "text"])
def test_parameters_must_be_an_object(viewer, params):
    assert viewer.ask("al/layout", params)["error"]["code"] == INVALID_PARAMS


def test_the_limit_on_output_ends_the_run():
    with limited(run_output_bytes=5) as viewer:
        viewer.show(example("cat.al"))
        for name in ("frames", "frames", "advance"):
            batch = viewer.get(name, start=NEVER, stdin="abcdefghij")
            assert (output_of(batch), batch["ending"]["status"]) == ("abcde", "limit")


def test_the_limit_on_time_ends_a_jump():
    with limited(run_seconds=1) as viewer:
        viewer.show(SILENT_LOOP)
        stopped = FAILED, "Stopped after 1 second (the limit run-seconds)."
        assert viewer.refusal("frames", start=NEVER) == stopped
