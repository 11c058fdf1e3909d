from al_core.analysis.directives import directive_check

CHECK = directive_check(
    "laserlang",
    "`# al: allow CODE, CODE` silences checks.",
    faulty="# al: allow silent-lop\n~=\n",
    mended="# al: allow silent-loop\n~=\n",
)
