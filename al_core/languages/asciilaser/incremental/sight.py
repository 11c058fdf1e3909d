"""Which sections are joined by beams, and which of the others a check could see."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from al_core.languages.asciilaser.analysis.near_miss import MAX_CANDIDATES
from al_core.languages.asciilaser.incremental.summaries import Footprint

Group = tuple[int, ...]
"""The numbers of some sections, from the top."""


class Sight:
    def __init__(self, footprints: Sequence[Footprint]) -> None:
        self._footprints = footprints
        self._blockers: dict[int, list[int]] = {}
        self._views: dict[Group, Group] = {}
        joined = defaultdict(list)
        for section, footprint in enumerate(footprints):
            for column, step in footprint.exits:
                hit = next(self._blockers_beyond(section, column, step), None)
                if hit is not None:
                    joined[section].append(hit)
                    joined[hit].append(section)
        self._part_of: dict[int, Group] = {
            section: (section,) for section in range(len(footprints))
        }
        self._part_of.update(_components(joined))
        self.parts = tuple(part for section, part in self._part_of.items() if section == part[0])

    def view_from(self, part: Group) -> Group:
        """All that the checks of a part can look at, which is made of whole parts."""
        if part not in self._views:
            seen = {each for section in part for each in self._seen_from(section)}
            tops = {self._part_of[each][0] for each in seen}
            self._views[part] = tuple(sorted(each for top in tops for each in self._part_of[top]))
        return self._views[part]

    def _seen_from(self, section: int) -> Iterator[int]:
        count = len(self._footprints)
        # A wire that is cut in two is sought a few cells away, and so are the mirrors near it.
        yield from range(max(0, section - 1), min(section + 2, count))
        # Those with the nearest block in some column, which any beam that passes by comes from.
        for beyond in (range(section - 2, -1, -1), range(section + 2, count)):
            hidden: set[int] = set()
            for other in beyond:
                if not hidden.issuperset(columns := self._footprints[other].columns):
                    hidden |= columns
                    yield other
        # Those with a block that one of its beams just misses.
        for column, step in self._footprints[section].exits:
            for beside in (column - 1, column + 1):
                yield from islice(self._blockers_beyond(section, beside, step), MAX_CANDIDATES)

    def _blockers_beyond(self, section: int, column: int, step: int) -> Iterator[int]:
        """The sections with a block in this column, upward or downward, the nearest first."""
        if not self._blockers:
            self._blockers = _sections_by_column(self._footprints)
        blockers = self._blockers.get(column, [])
        if step > 0:
            places = range(bisect_left(blockers, section + 1), len(blockers))
        else:
            places = range(bisect_left(blockers, section) - 1, -1, -1)
        return (blockers[place] for place in places)


def _sections_by_column(footprints: Sequence[Footprint]) -> dict[int, list[int]]:
    sections = defaultdict(list)
    for section, footprint in enumerate(footprints):
        for column in footprint.columns:
            sections[column].append(section)
    return sections


def _components(joined: dict[int, list[int]]) -> dict[int, Group]:
    """For each section that is joined to another, all that it is joined to, however indirectly."""
    part_of: dict[int, Group] = {}
    while joined:
        first, pending = joined.popitem()
        for section in pending:  # The list grows as the part is explored.
            pending += joined.pop(section, ())
        part = tuple(sorted({first, *pending}))
        part_of.update(dict.fromkeys(part, part))
    return part_of
