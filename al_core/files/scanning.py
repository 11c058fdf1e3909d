"""Finding the programs in a folder."""

import os
from collections.abc import Callable, Iterator
from pathlib import Path, PurePath

from al_core.base.errors import UsageError
from al_core.files.ignoring import IgnoreRules
from al_core.interface.language import Language
from al_core.text.decoding import decode

_HEAD_BYTES = 1 << 16
_FOREIGN_FOLDERS = {"node_modules", "__pycache__"}


def find_sources(
    folder: Path,
    language_of: Callable[[PurePath], Language | None],
    *,
    use_gitignore: bool = True,
    on_foreign: Callable[[Path], None] = lambda path: None,
    on_toml: Callable[[Path], None] = lambda path: None,
    on_error: Callable[[OSError], None] | None = None,
) -> Iterator[Path]:
    """The programs below `folder` whose names `language_of` knows, leaving out hidden folders.

    `on_foreign` hears of each file of another language, `on_toml` of each TOML file, and
    `on_error` of each unreadable folder.
    """
    root = Path(os.path.realpath(folder))
    inherited = {root: IgnoreRules.above(root)} if use_gitignore else {}
    for parent, folders, names in os.walk(folder, onerror=on_error):
        here = root / Path(parent).relative_to(folder)
        rules = inherited.pop(here).entering(here) if use_gitignore else IgnoreRules()
        folders[:] = sorted(
            name
            for name in folders
            if not (name.startswith(".") or name in _FOREIGN_FOLDERS)
            and not rules.ignores(here / name, is_folder=True)
        )
        inherited |= {here / name: rules for name in folders}
        for name in sorted(names):
            path = Path(parent, name)
            if name.endswith(".toml") and not rules.ignores(here / name):
                on_toml(path)
            if (language := language_of(path)) is None or rules.ignores(here / name):
                continue
            try:
                if not path.is_file():
                    continue
                is_foreign = _is_foreign(path, language)
            except OSError:
                is_foreign = False  # Whoever loads the file reports this.
            if is_foreign:
                on_foreign(path)
            else:
                yield path


def _is_foreign(path: Path, language: Language) -> bool:
    if language.is_foreign is None:
        return False
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    try:
        text = decode(head).text
    except UsageError:  # The head may end in the middle of a character.
        text = head.decode("utf-8-sig", errors="replace")
    return language.is_foreign(text)
