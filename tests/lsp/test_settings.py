"""However settings arrive, one that is taken away has its default again."""

import pytest

from tests.lsp.session import Session

SMALL = {"limits": {"source-bytes": 3}}
PULL = "workspace/configuration"


def start(options=None, pulls=False):
    capabilities = {"workspace": {"configuration": pulls}}
    return Session(initialize={"capabilities": capabilities, "initializationOptions": options})


def push(session, settings):
    session.tell("workspace/didChangeConfiguration", {"settings": settings})


def is_small(session):
    session.hover(0, 0)  # An answer to the server takes effect a moment after it is read.
    session.hover(0, 0)
    session.open("{> $")
    return session.hover(0, 0)["result"] is None


@pytest.mark.parametrize(
    ("settings", "stays"),
    [
        ({"asciilaser": {}}, False),
        ({"asciilaser": None}, False),
        ({"liveValues": True}, False),
        ({}, False),
        (None, True),
        ({"python": {}}, True),
    ],
)
def test_a_push_replaces_the_initial_settings(settings, stays):
    with start(SMALL) as session:
        assert is_small(session)
        push(session, settings)
        assert is_small(session) == stays


@pytest.mark.parametrize("nothing", [None, {}])
def test_empty_answers_keep_the_initial_settings(nothing):
    with start(SMALL, pulls=True) as session:
        session.answer(PULL, [nothing])
        push(session, {})
        session.answer(PULL, [nothing])
        assert is_small(session)


@pytest.mark.parametrize("later", [None, {}, {"dialect": ""}])
def test_a_pulled_setting_can_be_taken_away(later):
    with start(SMALL, pulls=True) as session:
        session.answer(PULL, [SMALL])
        assert is_small(session)
        push(session, None)
        session.answer(PULL, [later])
        assert not is_small(session)


def test_a_late_answer_does_not_undo_a_push():
    with start(pulls=True) as session:
        push(session, {"asciilaser": SMALL})
        session.answer(PULL, [{"liveValues": False}])
        assert is_small(session)


def test_a_client_may_split_its_settings_at_the_start():
    with start(SMALL, pulls=True) as session:
        session.answer(PULL, [{"liveValues": False}])
        assert is_small(session)
        push(session, {"liveValues": True})
        assert is_small(session)
