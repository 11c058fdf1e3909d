from al_core.analysis.directives import directive_check

CHECK = directive_check(
    "asciidots",
    "A comment that says `al: async` or `al: sync` chooses the dialect, and `al: allow CODE, CODE` "
    "silences checks.",
    faulty=".-$#  `` al: asinc\n",
    mended=".-$#  `` al: async\n",
)
