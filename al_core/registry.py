"""Which languages exist. Each is loaded when it is first asked for."""

from importlib import import_module
from pathlib import PurePath

from al_core.base.errors import UsageError
from al_core.base.wording import listed
from al_core.interface.language import Language

# The id is also the name of the language's package.
EXTENSIONS = {
    ".al": "asciilaser",
    ".dots": "asciidots",
    ".asciidots": "asciidots",
    ".lsr": "laser",
    ".ll": "laserlang",
}
LANGUAGE_IDS = tuple(dict.fromkeys(EXTENSIONS.values()))
DEFAULT_LANGUAGE = LANGUAGE_IDS[0]


def language_named(language_id: str) -> Language:
    if language_id not in LANGUAGE_IDS:
        raise UsageError(f"unknown language {language_id!r}; choose {listed(LANGUAGE_IDS, 'or')}")
    language: Language = import_module(f"al_core.languages.{language_id}").LANGUAGE
    return language


def language_of(path: PurePath) -> Language | None:
    language_id = EXTENSIONS.get(path.suffix.lower())
    return language_named(language_id) if language_id else None


def choose_language(path: PurePath, language_id: str | None, option: str) -> Language:
    """The language asked for with `option`, or else the one that the extension names."""
    if language := language_named(language_id) if language_id else language_of(path):
        return language
    extensions = listed(list(EXTENSIONS), "or")
    raise UsageError(f"the name does not end in {extensions}; say which language with {option}")


def all_languages() -> list[Language]:
    return [language_named(language_id) for language_id in LANGUAGE_IDS]
