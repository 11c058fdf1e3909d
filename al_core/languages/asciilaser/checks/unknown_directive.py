from al_core.analysis.directives import directive_check

CHECK = directive_check(
    "asciilaser",
    "`[al: classic]` and `[al: core]` choose the dialect, and `[al: allow CODE, CODE]` silences "
    "checks.",
    faulty="{> $  [al: clasic]\n",
    mended="{> $  [al: classic]\n",
)
