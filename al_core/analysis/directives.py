"""Comments that speak to the tools: `al: allow CODE`, `al: test`, or a dialect's name."""

import re

_ALLOW = re.compile(r"\bal:\s*allow\s+([a-z][a-z-]*(?:\s*,\s*[a-z][a-z-]*|\s+[a-z]+-[a-z-]+)*)")
TEST_DIRECTIVE = re.compile(r"\bal:\s*test\b")
FUNCTION_TEST = re.compile(TEST_DIRECTIVE.pattern + r"[^\S\n]*(\w+)[^\S\n]*\(")


def allowed_codes(comment: str) -> list[str]:
    return [code for codes in _ALLOW.findall(comment) for code in codes.replace(",", " ").split()]


def tested_functions(comment: str) -> list[str]:
    return FUNCTION_TEST.findall(comment)
