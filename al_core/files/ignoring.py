"""The `.gitignore` rules that hold in a folder."""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

if TYPE_CHECKING:
    from pathspec import GitIgnoreSpec

_RULE_FILES = (".git/info/exclude", ".gitignore")


class IgnoreRules(NamedTuple):
    """Every path given to these rules is absolute."""

    layers: "tuple[tuple[Path, GitIgnoreSpec], ...]" = ()
    """Each file of rules with the folder that it governs. A later one overrules an earlier."""

    @classmethod
    def above(cls, folder: Path) -> "IgnoreRules":
        """The rules that `folder` inherits from its parents.

        An ignored folder inherits none, since the user has asked for it by name.
        """
        rules = cls()
        for parent in reversed(folder.parents):
            rules = rules.entering(parent)
            child = parent / folder.parts[len(parent.parts)]
            if rules.ignores(child, is_folder=True):
                rules = cls()
        return rules

    def entering(self, folder: Path) -> "IgnoreRules":
        is_repository = os.path.exists(folder / ".git")  # noqa: PTH110 (it never raises)
        inherited = () if is_repository else self.layers
        own = ((folder, spec) for name in _RULE_FILES if (spec := _read(folder / name)))
        return IgnoreRules((*inherited, *own))

    def ignores(self, path: Path, *, is_folder: bool = False) -> bool:
        for folder, spec in reversed(self.layers):
            name = path.relative_to(folder).as_posix() + ("/" if is_folder else "")
            if (verdict := spec.check_file(name).include) is not None:
                return verdict
        return False


def _read(path: Path) -> "GitIgnoreSpec | None":
    try:
        if not path.is_file():
            return None
        lines = path.read_text("utf-8-sig", "surrogateescape").splitlines()
    except OSError:
        return None
    from pathspec import GitIgnoreSpec  # Slow to load, and many folders have no rules.

    patterns: list[Any] = []
    for line in lines:
        with suppress(ValueError, re.error):  # Git too passes over a malformed line.
            patterns += GitIgnoreSpec.from_lines([line], backend="simple").patterns
    return GitIgnoreSpec(patterns, backend="simple")
