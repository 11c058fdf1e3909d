"""The short cuts of the static analysis give what the plain way gives."""

from pathlib import PurePath

from hypothesis import given, settings
from hypothesis import strategies as st

from al_core.analysis.analysis import Analysis
from al_core.base.caching import EditMemo
from al_core.interface.language import Origin
from al_core.languages.asciidots import LANGUAGE
from al_core.languages.asciidots.analysis.islands import TOUCHING, find_islands
from al_core.languages.asciidots.syntax.rules import Action
from al_core.text.geometry import Cell, spans_of
from tests.core.languages.asciidots.helpers import ECHO, parse, programs


@given(programs)
def test_the_flow_is_that_of_a_search_from_cell_to_cell(text):
    flow = parse(text).flow
    found, before, pending = {}, {}, flow.sources[::-1]
    while pending:
        if (visit := pending.pop()) not in found:
            found[visit] = flow.move(visit).action
            pending += flow.after(visit)
            for following in flow.after(visit):
                before.setdefault(following, []).append(visit)
    by_cell = {}
    for visit, action in found.items():
        assert sorted(flow.before(visit)) == sorted(before.get(visit, []))
        if action is not Action.DIE:
            by_cell.setdefault(visit.cell, []).append(visit)
    assert dict(flow.visits) == by_cell
    assert list(flow.doing(Action.DIE)) == [each for each in found if found[each] is Action.DIE]


@given(
    st.sets(st.builds(Cell, st.integers(0, 6), st.integers(0, 9))),
    st.sampled_from([TOUCHING, {0: 2, 1: 1, 2: 0}]),
)
def test_islands_are_those_of_a_flood_fill(cells, reach):
    expected, unseen = [], sorted(cells)
    while unseen:
        island = [unseen.pop(0)]
        for row, column in island:
            for near in list(unseen):
                if abs(near.column - column) <= reach.get(abs(near.row - row), -1):
                    island.append(near)
                    unseen.remove(near)
        expected.append(spans_of(island))
    assert find_islands(spans_of(cells), reach) == expected


_MAIN = "%!a.dots a\n%!b.dots b\n   /-$#\n.-a+a-b-$#\n"
_LIBRARIES = [
    ECHO,
    "%^X\nX-\\\n  X\n",
    "%^X\nX-\n",
    "no door\n",
    *(f"%!{name}.dots n\n%^X\nX-n-X\n" for name in "abc"),
    None,
]
_edits = st.tuples(st.sampled_from("abc"), st.sampled_from(_LIBRARIES)) | st.tuples(
    st.just("main"), st.just(_MAIN) | programs.map(_MAIN.__add__)
)


def analysed(files, memo):
    def read(path):
        return files.get(path.stem) if path.parent == PurePath("here") else None

    return Analysis(
        LANGUAGE, files["main"], origin=Origin(PurePath("here/main.dots"), read), memo=memo
    )


def results(analysis):
    program = analysis.program
    return (
        [(each.code, each.finding.span, each.finding.message) for each in analysis.static_problems],
        list(program.tokens(range(len(program.grid.rows)))),
        {file: list(program.library_tokens(file)) for file in program.libraries},
    )


@settings(max_examples=40)
@given(st.lists(_edits, max_size=5))
def test_any_edits_give_what_a_fresh_analysis_gives(edits):
    files, memo = {"a": _LIBRARIES[6], "b": ECHO, "c": ECHO}, None
    for name, text in [("main", _MAIN), *edits]:
        files[name], memo = text, EditMemo(memo)
        assert results(analysed(files, memo)) == results(analysed(files, None))


def test_only_libraries_that_an_edit_touches_are_analysed_again():
    files, memo = {"main": _MAIN, "a": _LIBRARIES[6], "b": ECHO, "c": ECHO}, EditMemo()

    def flows(program):
        return {PurePath(file).stem: program.flow_in(file) for file in program.libraries}

    old = flows(analysed(files, memo).program)
    edited = files | {"main": _MAIN + "-", "c": ECHO + "-"}
    new = flows(analysed(edited, EditMemo(memo)).program)
    assert [name for name in "abc" if new[name] is old[name]] == ["b"]
