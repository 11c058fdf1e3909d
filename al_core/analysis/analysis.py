"""From text to a program and its problems: the one analysis that every tool shares."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import chain, count
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NamedTuple

from al_core.analysis.options import DEFAULT_OPTIONS, Options
from al_core.base.caching import EditMemo, cached_property
from al_core.base.wording import plural
from al_core.interface.language import Language, Origin, Source
from al_core.interface.problems import Check, Finding, Fix, Problem, Severity
from al_core.interface.run_input import RunInput
from al_core.text.decoding import check_size

if TYPE_CHECKING:
    from al_core.analysis.preview import Preview
    from al_core.interface.causes import Diagnosis
    from al_core.interface.drawing_rules import DrawingRules
    from al_core.interface.generator import Generator

TOO_MANY_PROBLEMS = "too-many-problems"
# So many blanks, or characters of comments, cost as much to check as one cell of code.
_CHEAP_CELLS = 20


class _Found(NamedTuple):
    """What one check found: as many findings as could be shown, and how many more there are."""

    check: Check[Any]
    findings: Sequence[Finding]
    more: int = 0


class Analysis:
    def __init__(
        self,
        language: Language,
        text: str,
        options: Options = DEFAULT_OPTIONS,
        origin: Origin | None = None,
        memo: EditMemo | None = None,
    ) -> None:
        check_size(len(text), options.limits.source_bytes)
        self.language = language
        self.options = options
        self.origin = origin
        self.memo = memo
        dialect = options.dialect if options.dialect in language.dialects else None
        max_cells = options.limits.checked_cells
        self.program = language.parse(Source(text, dialect, origin, max_cells, memo))

    @cached_property
    def drawing_rules(self) -> "DrawingRules":
        return self.language.drawing_rules()(self.program)

    @cached_property
    def generator(self) -> "Generator":
        return self.language.generator()(self.program)

    def of_changed(self, text: str) -> "Analysis":
        return Analysis(self.language, text, self.options, self.origin)

    @cached_property
    def load_errors(self) -> list[Problem]:
        """The errors that forbid a run. Only an `al: allow` in the file can waive one."""
        return self._capped((Severity.ERROR, found) for found in self._errors)

    @cached_property
    def static_problems(self) -> list[Problem]:
        return self._graded(self._folded)

    def preview(
        self, cancelled: Callable[[], bool] = lambda: False, given: RunInput | None = None
    ) -> "Preview | None":
        """A short run, unless the program cannot be loaded. It stops for input if none is given."""
        from al_core.analysis.preview import run_preview

        if self.load_errors:
            return None
        return run_preview(self.program, self.options.limits, cancelled, given)

    def problems_with(self, observed: Mapping[str, Sequence[Finding]]) -> list[Problem]:
        """The static problems, together with what running found, which is listed by check."""
        if not any(observed.values()):
            return self.static_problems
        # A check may have foreseen the very fault that the run then met.
        foreseen = {(each.code, each.finding.span) for each in self.static_problems}
        found = [
            _Found(check, [f for f in observed[check.code] if (check.code, f.span) not in foreseen])
            for check in self._checks
            if check.code in observed
        ]
        return self._graded([*self._folded, *found])

    @cached_property
    def _checks(self) -> list[Check[Any]]:
        return [check for check in self.language.checks if check.code not in self._allowed]

    @cached_property
    def _allowed(self) -> set[str]:
        if "allow" not in self.program.grid.text:
            return set()
        from al_core.analysis.directives import allowed_codes

        return {code for _, text in self.program.comments for code in allowed_codes(text)}

    @cached_property
    def _errors(self) -> list[_Found]:
        checks = self.language.load_checks
        return [self._run(check) for check in checks if check.code not in self._allowed]

    @cached_property
    def _others(self) -> list[_Found]:
        return [
            self._run(check)
            for check in self._checks
            if check.severity is not Severity.ERROR and self._level(check)
        ]

    @cached_property
    def _folded(self) -> list[_Found]:
        """What the checks found, with the consequences of each slip folded into its cause."""
        results = [*self._errors, *self._others]
        if not any(found.findings for found in results) or any(found.more for found in results):
            return results
        from al_core.analysis.causes import fold
        from al_core.interface.causes import Diagnosable
        from al_core.text.edits import text_after

        if not isinstance(self.program, Diagnosable):
            return results
        diagnosis, grid = self.program.diagnosis(), self.program.grid
        checks = {each.code: each for each, _, _ in results if each.code in diagnosis.symptoms}

        def recheck(fix: Fix) -> "tuple[list[Problem], Diagnosis]":
            text, memo = text_after(grid, fix.writes), self.memo and EditMemo(self.memo)
            edited = Analysis(self.language, text, self.options, self.origin, memo)
            assert isinstance(edited.program, Diagnosable)
            left = [*edited._errors, *edited._others]
            return self._problems(left), edited.program.diagnosis()

        problems = self._problems(results)
        comments = sum(len(text) - text.count(" ") for _, text in self.program.comments)
        cells = len(grid.text) - grid.text.count(" ") - comments + len(grid.text) // _CHEAP_CELLS
        return [
            *(found for found in results if found.check.code not in checks),
            *(
                _Found(checks[each.code], [each.finding])
                for each in fold(problems, diagnosis, recheck, cells)
            ),
        ]

    def _problems(self, results: Iterable[_Found]) -> list[Problem]:
        return [
            Problem(found.check.code, level, finding)
            for found in results
            if (level := self._level(found.check))
            for finding in found.findings
        ]

    def _run(self, check: Check[Any]) -> _Found:
        # Keep one more than the cap: the note that counts the rest is shown at its place.
        room, counter = self.options.limits.diagnostics + 1, count()
        counted = (finding for finding, _ in zip(self._find(check), counter, strict=False))
        if not (first := next(counted, None)):
            return _Found(check, ())
        from heapq import nsmallest

        kept = nsmallest(room, chain([first], counted), key=attrgetter("span"))
        return _Found(check, kept, next(counter) - len(kept))

    @cached_property
    def _find(self) -> Callable[[Check[Any]], Iterable[Finding]]:
        program = self.program
        if self.memo:
            from al_core.interface.capabilities import ChecksInParts

            if isinstance(program, ChecksInParts):
                return program.findings
        return lambda check: check.find(program) if check.find else ()

    def _level(self, check: Check[Any]) -> Severity | None:
        return self.options.levels.get(check.code, check.severity)

    def _graded(self, results: Iterable[_Found]) -> list[Problem]:
        return self._capped(
            (level, found) for found in results if (level := self._level(found.check))
        )

    def _capped(self, results: Iterable[tuple[Severity, _Found]]) -> list[Problem]:
        problems: list[Problem] = []
        uncollected = 0
        for severity, found in results:
            problems += (Problem(found.check.code, severity, each) for each in found.findings)
            uncollected += found.more
        ranks = list(Severity)
        problems.sort(key=lambda problem: (ranks.index(problem.severity), problem.finding.span))

        cap = self.options.limits.diagnostics
        if len(problems) <= cap:
            return problems
        rest = plural(len(problems) - cap + uncollected, "more problem")
        message = f"{rest} not shown. Fix the first ones, or raise the limit diagnostics."
        first_hidden = problems[cap]
        note = Finding(first_hidden.finding.span, message, file=first_hidden.file)
        return [*problems[:cap], Problem(TOO_MANY_PROBLEMS, first_hidden.severity, note)]
