"""The examples in each language's tables are true, and the reference is made from them."""

import pytest

import al_core
from al_core.registry import all_languages
from scripts import generate_grammars, generate_reference
from tests.support.boards import codes

LANGUAGES = all_languages()


@pytest.mark.parametrize(
    ("language", "block"),
    [pytest.param(lang.id, b, id=f"{lang.id}-{b.name}") for lang in LANGUAGES for b in lang.blocks],
)
def test_a_blocks_example_uses_it_and_prints_what_it_says(language, block):
    result = al_core.run(block.example, language=language, stdin=block.stdin.encode())
    assert (result.status, result.stdout.decode()) == ("finished", block.output)
    assert set(block.symbols) & set(block.example)
    assert codes(block.example, language=language) == []


@pytest.mark.parametrize(
    ("language", "check"),
    [
        pytest.param(lang.id, c, id=f"{lang.id}-{c.code}")
        for lang in LANGUAGES
        for c in lang.checks
        if c.faulty
    ],
)
def test_a_checks_faulty_example_has_the_fault_and_the_mended_one_has_none(language, check):
    path = check.saved_as or None
    assert check.code in codes(check.faulty, language=language, path=path)
    assert codes(check.mended, language=language, path=path) == []


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.id)
def test_the_reference_page_is_up_to_date(language):
    page = generate_reference.FOLDER / f"{language.id}.md"
    assert page.read_text(encoding="utf-8") == generate_reference.page(language), "run `make docs`"


@pytest.mark.parametrize("language", LANGUAGES, ids=lambda language: language.id)
def test_the_grammar_is_up_to_date(language):
    file = generate_grammars.FOLDER / f"{language.id}.tmLanguage.json"
    assert file.read_text(encoding="utf-8") == generate_grammars.grammar(language), (
        "run `make docs`"
    )


@pytest.mark.parametrize("language", all_languages(), ids=lambda language: language.id)
def test_the_load_checks_are_the_errors(language):
    errors = [check for check in language.checks if check.severity == "error"]
    assert list(language.load_checks) == errors
