"""Finding the names that a word may be a slip for, among thousands."""

from collections import defaultdict
from collections.abc import Iterable

_MAX_COMPARED = 50
_MAX_LETTERS = 30


class SpellingIndex:
    """Narrows many names down to the few that are worth comparing with a word."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = list(names)
        self._by_deletion: defaultdict[str, list[str]] = defaultdict(list)
        for name in self._names if len(self._names) > _MAX_COMPARED else ():
            for key in _deletions(name):
                self._by_deletion[key].append(name)

    def candidates(self, word: str) -> list[str]:
        """Every name if there are few; otherwise those one letter or one swap from `word`."""
        if len(self._names) <= _MAX_COMPARED:
            return self._names
        lists = (self._by_deletion.get(key, [])[:_MAX_COMPARED] for key in _deletions(word))
        return list(dict.fromkeys(name for names in lists for name in names))


def _deletions(word: str) -> dict[str, None]:
    """The word, and the word without each letter. Words one slip apart share one of these."""
    word = word.lower()
    places = range(min(len(word), _MAX_LETTERS))
    return dict.fromkeys([word, *(word[:at] + word[at + 1 :] for at in places)])
