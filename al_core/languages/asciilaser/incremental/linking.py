"""How the parts of a board depend on each other through calls."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from al_core.languages.asciilaser.analysis.call_graph import unused_functions
from al_core.languages.asciilaser.checks.unknown_function import MAX_SUGGESTIONS
from al_core.languages.asciilaser.incremental.sections import Indivisible
from al_core.languages.asciilaser.incremental.sight import Group
from al_core.languages.asciilaser.incremental.summaries import Linkage
from al_core.languages.asciilaser.syntax.model import Signature


class Surroundings(NamedTuple):
    """What the checks of some sections are told of the rest, apart from what functions return."""

    imports: tuple[Signature, ...]
    unused_functions: tuple[tuple[str, bool], ...]
    function_names: tuple[str, ...]
    """Empty unless a call needs a suggestion, so that a new name elsewhere changes nothing."""


class Links:
    def __init__(self, sections: Sequence[Linkage], parts: Sequence[Group]) -> None:
        self._sections = sections
        self._names = tuple(name for section in sections for name in section.functions)
        names = set(self._names)
        tested = names.intersection(name for section in sections for name in section.tested)
        unresolved = [name for section in sections for name in section.unresolved]
        if not tested and not any(section.has_start for section in sections):
            raise Indivisible("the board has no start")
        if len(unresolved) > MAX_SUGGESTIONS:
            raise Indivisible("only the first unknown functions get a suggestion")
        if not names.isdisjoint(unresolved):
            raise Indivisible("a wall cuts a call's name short")
        calls = [call for section in sections for call in section.calls]
        self._unused = unused_functions(self._names, calls, tested)

        self.parts = [(part, self.surroundings_of(part)) for part in self._callees_first(parts)]
        self.callers: defaultdict[str, list[int]] = defaultdict(list)
        """For each function, the indexes of the other parts that call it."""
        for index, (_, surroundings) in enumerate(self.parts):
            for name, _ in surroundings.imports:
                self.callers[name].append(index)

    def surroundings_of(self, group: Group) -> Surroundings:
        sections = [self._sections[section] for section in group]
        own = dict.fromkeys(name for section in sections for name in section.functions)
        imports = {each: None for s in sections for each in s.imports if each.name not in own}
        return Surroundings(
            tuple(imports),
            tuple((name, self._unused[name]) for name in own if name in self._unused),
            self._names if any(section.unresolved for section in sections) else (),
        )

    def _callees_first(self, parts: Sequence[Group]) -> Iterator[Group]:
        """The parts in post-order, in which only recursion makes one wait for a later one."""
        sections = self._sections
        home = {name: part for part in parts for each in part for name in sections[each].functions}
        visited: set[Group] = set()
        pending = [(part, False) for part in parts]
        while pending:
            part, is_done = pending.pop()
            if is_done:
                yield part
            elif part not in visited:
                visited.add(part)
                pending.append((part, True))
                pending += ((home[name], False) for s in part for name, _ in sections[s].imports)
