"""Telling a board from the other files that end in `.al`."""

import re

from al_core.languages.asciilaser.blocks import BLOCK_TYPES, WIRE_SYMBOLS

_COMMENT = re.compile(r"\[[^\]]*\]?|\A#!/.*")
_BUSINESS_CENTRAL = re.compile(
    r"""^[ \t]*(?:
        (?:codeunit|table|page|report|query|xmlport|enum|permissionset)(?:extension)?\ +\d+\ +["\w]
      | (?:interface|controladdin|profile|entitlement|pagecustomization)\ +(?:"[^"\n]+"|\w+)
        (?:\ +(?:customizes|extends)\ [^{\n]++)?\s*+\{
      | (?:namespace|using)\ +[\w.]+;
    )""",
    re.MULTILINE | re.VERBOSE | re.IGNORECASE,
)
_PERL = re.compile(
    r"""^(?:
        \#\ NOTE:\ Derived\ from\ | \#line\ \d+\ "
      | package\ +[\w:]+;
      | sub\ +[\w:]+\s*(?:\([^)\n]*\)\s*)?\{
    )""",
    re.MULTILINE | re.VERBOSE,
)
_ALPHABET = frozenset([*BLOCK_TYPES, *WIRE_SYMBOLS])
_START = re.compile(r"(?<!\S)(?:\{[>→]|[<←]\{)")
# The edge of a frame, a block with its mirror, or a lone mirror.
_CIRCUIT = re.compile(
    rf"""(?<!\S)[/\\]\w+[ ]*[/\\](?!\S)
       | (?<!\S)(?:[{re.escape("".join(BLOCK_TYPES).replace(">", ""))}]>|[v^])(?=[ ]{{2}}|[ ]*$)""",
    re.MULTILINE | re.VERBOSE,
)
# A shorter text may be a board that is only just begun.
_MIN_STRAY_CHARACTERS = 12


def is_foreign(text: str) -> bool:
    code = _COMMENT.sub(" ", "\n".join(text.splitlines()))
    if _START.search(code):
        return False
    if _BUSINESS_CENTRAL.search(code) or _PERL.search(code):
        return True
    if _CIRCUIT.search(code):
        return False
    words = code.split()
    stray = sum(len(word) for word in words if word[0] != "!" and not _ALPHABET.issuperset(word))
    return stray >= _MIN_STRAY_CHARACTERS and 2 * stray > sum(map(len, words))
