"""Files that look like tests files, but that no program reads."""

import os
import re
from pathlib import Path

from al_core.base.wording import listed
from al_core.registry import EXTENSIONS, language_of
from al_core.testing.tests_file import SUFFIX

_ENDINGS = [f"{joint}{word}.toml" for joint in "._-" for word in ("tests", "test")]
_ENDING = re.compile("(?:{})$".format("|".join(map(re.escape, _ENDINGS))))


def near_misses(program: Path) -> list[Path]:
    """The files beside a program whose names are nearly that of its tests file."""
    names = (start + ending for start in (program.stem, program.name) for ending in _ENDINGS)
    return [path for name in names if os.path.isfile(path := program.parent / name)]  # noqa: PTH113 (it never raises)


def why_unread(path: Path) -> str | None:
    """None if a program reads the file, or nothing suggests that one should."""
    start = _ENDING.sub("", path.name)
    if start == path.name:
        return None
    names = [start] if language_of(Path(start)) else [start + each for each in EXTENSIONS]
    if path.name == start + SUFFIX and os.path.isfile(path.parent / start):  # noqa: PTH113
        return None
    if programs := [name for name in names if os.path.isfile(path.parent / name)]:  # noqa: PTH113
        right = listed([name + SUFFIX for name in programs], "or")
        return f"{path}: no program reads this tests file; rename it to {right}"
    if names == [start]:
        return f"{path}: no program reads this tests file, since there is no {start} beside it"
    return None
