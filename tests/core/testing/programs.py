"""Small programs to hang tests on."""

from al_core.analysis.analysis import Analysis
from al_core.base.limits import DEFAULT_LIMITS
from al_core.files.reading import on_disk
from al_core.interface.problems import board
from al_core.registry import language_named, language_of

NEXT_BYTE = "{> _> i> $\n"
COUNTING = board("""
    {> > i> *> $
            v
       ^    <
    """)
FUNCTIONS = board("""
    /sub     \\
     v v
       >  v
     >    s
          v
     v    <
    \\sub     /

    /ones        \\
     v
     >  > 1> *> v
             v
        ^    <
     v          <
    \\ones        /
    """)


def analysed(text, language="asciilaser"):
    return Analysis(language_named(language), text)


def opened(path):
    origin = on_disk(path, DEFAULT_LIMITS.source_bytes)
    return Analysis(language_of(path), path.read_text("utf-8"), origin=origin)
