"""Comments that speak to the tools: `al: allow CODE`, or `al:` and the name of a dialect."""

import re

_ALLOW = re.compile(r"\bal:\s*allow\s+([a-z][a-z-]*(?:\s*,\s*[a-z][a-z-]*|\s+[a-z]+-[a-z-]+)*)")


def allowed_codes(comment: str) -> list[str]:
    return [code for codes in _ALLOW.findall(comment) for code in codes.replace(",", " ").split()]
