"""Telling a program from LLVM's intermediate representation, which also ends in `.ll`."""

import re

_LLVM_LINE = re.compile(
    r"""^(?:
        ;\ *(?:ModuleID\ =|RUN:)
      | (?:source_filename|target\ (?:datalayout|triple))\ =\ "
      | (?:define|declare)\ [^@\n]*@
      | [@%!][\w.$]+\ =\ (?:[a-z]{3}|!)
    )""",
    re.MULTILINE | re.VERBOSE,
)


def is_llvm_ir(text: str) -> bool:
    first_line = text.partition("\n")[0]
    return "laserlang" not in first_line.lower() and bool(_LLVM_LINE.search(text))
