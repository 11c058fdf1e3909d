"""Bytes to text and back, for files as people save them.

A byte that is not valid UTF-8 stays in the text as a lone surrogate, as in Python's file names.
So it is one cell, a check can point at it, and it is saved as it was.
"""

import codecs
import re
from contextlib import suppress
from typing import NamedTuple

from al_core.base.errors import UsageError

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
# Not compiled here, since few files need them and every run would wait.
_MULTIBYTE = r"[^\x00-\x7f\udc80-\udcff]"
# Windows-1252 that happens to be valid UTF-8: a letter or `×` before punctuation, as in `É”`.
# `Â`, `Ã` and `â` are left out, since they begin UTF-8's accented letters and its symbols.
_COINCIDENCE = rb"[\xc4-\xe1\xe3-\xf4][\x85\x91-\x97\x99\xa0\xab\xae\xb0\xb2\xb3\xb7\xbb]+"
_SURROGATES = range(0xD800, 0xE000)
_NOT_TEXT = "this is a binary file, not the text of a program"


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """`text` saved the way the original was."""
        try:
            return self.mark + text.encode(self.encoding, _error_handler(self.encoding))
        except UnicodeEncodeError as error:
            raise UsageError(
                f"{self.encoding.upper()} has no U+{ord(text[error.start]):04X}; "
                "save the file as UTF-8 first"
            ) from None


def decode(data: bytes) -> Decoded:
    decoded = _decode_marked(data) or _decode_unmarked(data)
    text = decoded.text
    if "\0" in text or len(_CONTROL.findall(text)) > max(2, len(text) // 20):
        raise UsageError(_NOT_TEXT)
    return decoded


def _decode_marked(data: bytes) -> Decoded | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            try:
                return _decode_as(encoding, data, mark)
            except UnicodeDecodeError as error:
                raise UsageError(
                    f"the file is marked as {encoding.upper()}, "
                    f"but byte {len(mark) + error.start + 1} is not valid in that encoding"
                ) from None
    return None


def _decode_unmarked(data: bytes) -> Decoded:
    # Programs are mostly ASCII, so in UTF-16 every other byte is zero.
    for encoding, high_bytes in (("utf-16-le", data[1::2]), ("utf-16-be", data[0::2])):
        if high_bytes.count(0) > len(data) // 4:
            try:
                return _decode_as(encoding, data)
            except UnicodeDecodeError:
                raise UsageError(_NOT_TEXT) from None
    with suppress(UnicodeDecodeError):
        return Decoded(data.decode(), "utf-8")
    decoded = _decode_as("utf-8", data)
    if not _has_signs_of_utf8(decoded.text):
        with suppress(UnicodeDecodeError):
            return Decoded(data.decode("cp1252"), "cp1252")
    return decoded


def _decode_as(encoding: str, data: bytes, mark: bytes = b"") -> Decoded:
    return Decoded(data[len(mark) :].decode(encoding, _error_handler(encoding)), encoding, mark)


def _error_handler(encoding: str) -> str:
    """The codec error handler that lets invalid bytes survive decoding and encoding."""
    return {"utf-8": "surrogateescape", "cp1252": "strict"}.get(encoding, "surrogatepass")


def _has_signs_of_utf8(text: str) -> bool:
    """Whether it has a character that Windows-1252 would turn into gibberish, such as `Ã©`."""
    return any(
        not re.fullmatch(_COINCIDENCE, char.encode()) for char in set(re.findall(_MULTIBYTE, text))
    )


def escaped_byte(char: str) -> bytes | None:
    """The undecodable byte that a cell stands for, if it does."""
    return char.encode(errors="surrogateescape") if "\udc80" <= char <= "\udcff" else None


def is_character(code: int) -> bool:
    """Whether a program can print this code point. UTF-8 has no form for a surrogate."""
    return 0 <= code <= 0x10FFFF and code not in _SURROGATES


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise UsageError(
            f"the program is larger than {limit:,} bytes; raise the limit source-bytes to load it"
        )
