"""The guesses at a slip, each made at most once, so that checks can give way to one another."""

from typing import TYPE_CHECKING

from al_core.base.caching import cached_property
from al_core.languages.laser.analysis.static_analysis import StaticAnalysis
from al_core.text.edits import Write

if TYPE_CHECKING:  # Only the checks need the guesses, so a plain run never loads them.
    from al_core.languages.laser.analysis.typos import Typo


class SlipAnalysis(StaticAnalysis):
    @cached_property
    def stray_characters(self) -> "list[Typo]":
        from al_core.languages.laser.analysis.typos import stray_characters

        return stray_characters(self)

    @cached_property
    def telling_gap(self) -> "Typo | None":
        from al_core.languages.laser.analysis.typos import telling_gap

        return telling_gap(self)

    @cached_property
    def lost_quote(self) -> Write | None:
        from al_core.languages.laser.analysis.lost_quote import lost_quote

        return lost_quote(self)

    @cached_property
    def needless_wrap(self) -> Write | None:
        from al_core.languages.laser.analysis.needless_wrap import needless_wrap

        return needless_wrap(self)
