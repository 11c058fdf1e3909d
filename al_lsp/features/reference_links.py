"""Links from a problem's code to its entry in the reference page that ships with the server."""

from functools import cache
from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
_FOLDERS = (_PACKAGE / "reference", _PACKAGE.parent / "docs" / "reference")


@cache
def explanation_links(language_id: str) -> dict[str, str]:
    for page in (folder / f"{language_id}.md" for folder in _FOLDERS):
        if page.is_file():
            lines = enumerate(page.read_text(encoding="utf-8").split("\n"), 1)
            return {
                line.removeprefix("### "): f"{page.as_uri()}#L{number}"
                for number, line in lines
                if line.startswith("### ")
            }
    return {}
