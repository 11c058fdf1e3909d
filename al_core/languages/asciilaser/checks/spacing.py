"""Characters that make a row look different from what it is."""

from al_core.analysis.checks.spacing import find_ambiguous_widths, find_tabs
from al_core.interface.problems import Check, Severity

TAB_CHARACTER = Check(
    "tab-character",
    Severity.WARNING,
    "A tab stands before a block.",
    "A tab moves to the next multiple of 4 columns. An editor with other tab stops shows blocks "
    "in line that are not.",
    faulty="{>  v\n\t$\n",
    mended="{>  v\n    $\n",
    find=find_tabs,
)
AMBIGUOUS_WIDTH = Check(
    "ambiguous-width",
    Severity.WARNING,
    "A wide, combining or invisible character stands before a block.",
    "Each code point is one cell, however it is drawn. After one that is not one column wide, "
    "even in a comment, the screen no longer shows which blocks are in line.",
    faulty="[光] {> $\n",
    mended="{> $ [光]\n",
    find=find_ambiguous_widths,
)
