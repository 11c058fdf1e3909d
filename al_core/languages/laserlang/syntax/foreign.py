"""Telling a program from LLVM's IR and from Flex scanners, which also end in `.ll`."""

import re

_FOREIGN_LINE = re.compile(
    r"""^[ \t]*(?:
        ;\ *(?:ModuleID\ =|RUN:|REQUIRES:|CHECK[-:]|NOTE:\ Assertions|Function\ Attrs:)
      | (?:source_filename|target\ (?:datalayout|triple))\ =\ "
      | (?:define|declare)\ [^@\n]*@
      | [@%!$](?:[-\w.$]+|"[^"\n]+")\ =\ (?:[a-z]{3}|!)
      | attributes\ \#\d+\ =
      | module\ asm\ "
      | %option\ [a-z] | \#include\ *[<"][\w./]+[>"]  # Flex, for C++
    )""",
    re.MULTILINE | re.VERBOSE,
)


def is_foreign(text: str) -> bool:
    first_line = text.partition("\n")[0]
    return "laserlang" not in first_line.lower() and bool(_FOREIGN_LINE.search(text))
