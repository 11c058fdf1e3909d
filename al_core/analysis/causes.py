"""Folding the findings that one slip sets off into one problem, at its cause.

Findings are first grouped by what cuts off what. Then a few edits are tried, and one that makes
findings vanish shows where the slip is. Checks that are silenced take no part, and a problem keeps
the code of one of its findings, so silencing works as if nothing were folded.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from al_core.interface.causes import Diagnosis, Guess
from al_core.interface.problems import Finding, Fix, Problem, Related, Severity
from al_core.text.geometry import Cell

_MAX_TRIALS = 40
# Each trial checks the whole program again, so a larger program gets fewer.
_MAX_TRIED_CELLS = 16_000
_MAX_SUSPECTS = 4
_MAX_RELATED = 20
_MAX_OWN_FIXES = 2
# A program may have had another fault all along, which the slip hid or seemed to cause.
_MENDED_PER_LEFTOVER = 3
_RANKS = list(Severity)

Recheck = Callable[[Fix], tuple[Sequence[Problem], Diagnosis]]
"""The problems that are left after an edit, and the diagnosis of the edited program."""


class _Trial(NamedTuple):
    guess: Guess
    owner: int | None
    """The problem that offers this fix itself, if any."""
    mended: set[int]
    loose_ends: int


def fold(
    problems: Sequence[Problem], diagnosis: Diagnosis, recheck: Recheck, cells: int
) -> list[Problem]:
    """One problem for each cause of the symptoms among `problems`, in a program of this size."""
    before = Counter(map(_key, problems))
    problems = sorted(
        (each for each in problems if each.code in diagnosis.symptoms),
        key=lambda each: (diagnosis.symptoms.index(each.code), each.finding.span),
    )
    groups = _group(problems, diagnosis)
    candidates = _candidates(problems, list(groups)[:_MAX_SUSPECTS], diagnosis)
    budget = min(_MAX_TRIALS, _MAX_TRIED_CELLS // max(1, cells))
    tried = _try(islice(candidates, budget), problems, before, recheck)
    # An edit that silences a cause and leaves its consequences has not found the slip.
    trials = [trial for trial in tried if _takes_consequences_along(trial, groups)]

    folded = []
    for trial in sorted(trials, key=lambda each: (-len(each.mended), each.loose_ends)):
        causes = sorted(trial.mended & groups.keys())
        errors = sum(problems[cause].severity is Severity.ERROR for cause in causes)
        if not causes or errors > 1:
            continue
        is_own = trial.owner in causes
        causes.sort(key=lambda cause: cause != trial.owner)
        members = [problems[index] for cause in causes for index in groups.pop(cause)]
        folded.append(_merge(members, None if is_own or errors else trial.guess))
    return folded + [_merge([problems[index] for index in group]) for group in groups.values()]


def _takes_consequences_along(trial: _Trial, groups: dict[int, list[int]]) -> bool:
    left = {each for cause in trial.mended for each in groups.get(cause, ())} - trial.mended
    return len(trial.mended) > _MENDED_PER_LEFTOVER * len(left)


def _group(problems: Sequence[Problem], diagnosis: Diagnosis) -> dict[int, list[int]]:
    """For each cause, itself and its consequences, as indexes. An error is no consequence."""
    owners: defaultdict[Cell, set[int]] = defaultdict(set)
    for index, (_, severity, finding) in enumerate(problems):
        if severity is not Severity.ERROR:
            for span in (finding.span, *finding.dead):
                for cell in span.cells():
                    owners[cell].add(index)
    effects = [
        {each for cell in diagnosis.cut_off_by(code, finding) for each in owners.get(cell, ())}
        - {index}
        for index, (code, _, finding) in enumerate(problems)
    ]
    caused = set(chain.from_iterable(effects))
    groups: dict[int, list[int]] = {}
    claimed: set[int] = set()
    for cause in sorted(range(len(problems)), key=caused.__contains__):
        if cause not in claimed:
            claimed.add(cause)
            group = groups[cause] = [cause]
            for index in group:  # The list grows as the group is explored.
                group += sorted(effects[index] - claimed)
                claimed |= effects[index]
    return groups


def _candidates(
    problems: Sequence[Problem], suspects: Sequence[int], diagnosis: Diagnosis
) -> Iterator[tuple[Guess, int | None]]:
    """The suspects' own fixes, then the guesses of each in turn, with no edit twice."""
    own = (
        (Guess(finding.span, finding.message, fix), index)
        for index in suspects
        for finding in [problems[index].finding]
        for fix in islice(finding.fixes(), _MAX_OWN_FIXES)
    )
    rounds = zip_longest(*(diagnosis.guesses(*problems[index][::2]) for index in suspects))
    guessed = ((guess, None) for guesses in rounds for guess in guesses if guess)
    seen = set()
    for guess, owner in chain(own, guessed):
        if guess.fix.writes not in seen:
            seen.add(guess.fix.writes)
            yield guess, owner


def _try(
    candidates: Iterable[tuple[Guess, int | None]],
    problems: Sequence[Problem],
    before: Counter[tuple[str, int]],
    recheck: Recheck,
) -> Iterator[_Trial]:
    """The edits that mend something, and break nothing or nearly nothing."""
    for guess, owner in candidates:
        left, diagnosis = recheck(guess.fix)
        after = Counter(map(_key, left))
        if (before - after).total() <= _MENDED_PER_LEFTOVER * (after - before).total():
            continue
        mended = {index for index, each in enumerate(problems) if _key(each) not in after}
        trial = _Trial(guess, owner, mended, diagnosis.count_loose_ends())
        yield trial
        if not left and not trial.loose_ends:
            return


def _key(problem: Problem) -> tuple[str, int]:
    """What stays the same of a problem when its row is shifted."""
    return problem.code, problem.line


def _merge(members: Sequence[Problem], guess: Guess | None = None) -> Problem:
    """The first member with the others as related places, or the guess with all of them."""
    if len(members) == 1 and not guess:
        return members[0]
    findings = [member.finding for member in members]
    lead, *others = findings
    if guess:
        lead = Finding(guess.span, guess.message, fixes=partial(list, [guess.fix]))
        others = findings
    labels = {each.span: _first_sentence(each.message) for each in others[:_MAX_RELATED]}
    related = (
        *(each for each in lead.related if each.span not in labels),
        *(Related(span, label) for span, label in labels.items()),
    )
    dead = tuple(dict.fromkeys(span for each in findings for span in each.dead))
    gravest = min(members, key=lambda each: _RANKS.index(each.severity))
    return gravest._replace(finding=lead._replace(related=related, dead=dead))


def _first_sentence(message: str) -> str:
    sentence = message.partition(". ")[0].removesuffix(".")
    return sentence[:1].lower() + sentence[1:]
