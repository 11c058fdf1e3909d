"""The page for one check."""

import pytest

from al_core.registry import all_languages
from scripts.generate_reference import page
from tests.lsp.session import Session


@pytest.fixture(scope="module")
def session():
    with Session() as session:
        yield session


@pytest.mark.parametrize("language", all_languages(), ids=lambda language: language.id)
def test_every_check_has_the_entry_of_the_reference(session, language):
    reference = page(language)
    for check in language.checks:
        found = session.ask("al/explanation", {"language": language.id, "code": check.code})
        heading, entry = found["result"]["markdown"].split("\n\n", 1)
        assert found["result"]["title"] == f"{check.code} ({language.name})"
        assert heading == f"# {check.code}"
        assert f"### {check.code}\n\n{entry}" in reference
        assert all(part.rstrip("\n") in entry for part in (check.explanation, check.mended))


@pytest.mark.parametrize(
    "params", [None, {"language": "perl", "code": "no-start"}, {"language": "laser", "code": "x"}]
)
def test_an_unknown_check_is_refused(session, params):
    assert session.ask("al/explanation", params)["error"]["code"] == -32602
