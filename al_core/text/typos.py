"""Which characters a hand or an eye takes for one another."""

_KEYBOARD_ROWS = (
    *("`1234567890-=", "qwertyuiop[]\\", "asdfghjkl;'", "zxcvbnm,./"),
    *("~!@#$%^&*()_+", "QWERTYUIOP{}|", 'ASDFGHJKL:"', "ZXCVBNM<>?"),
)
_LOOK_ALIKES = ("-_=~", "|!l1I-", "{[(", "}])", "\"'`", "0Oo", "*+×x", ".,•", "÷/", ":;")


def is_typo_for(typed: str, meant: str) -> bool:
    is_near = any(typed + meant in row or meant + typed in row for row in _KEYBOARD_ROWS)
    is_alike = any(typed in group and meant in group for group in _LOOK_ALIKES)
    return is_near or is_alike or typed.swapcase() == meant
