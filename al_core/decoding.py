"""Bytes to text and back, for files as people save them."""

import codecs
import re
from typing import NamedTuple

from al_core.errors import UsageError

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_SURROGATES = range(0xD800, 0xE000)
_NOT_TEXT = "this is a binary file, not the text of a program"


class Decoded(NamedTuple):
    text: str
    encoding: str
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """`text` saved the way the original was."""
        return self.mark + text.encode(self.encoding)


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
                return Decoded(data[len(mark) :].decode(encoding), encoding, mark)
            except UnicodeDecodeError as error:
                raise UsageError(
                    f"the file is marked as {encoding.upper()}, "
                    f"but byte {len(mark) + error.start + 1} is not valid in that encoding"
                ) from None
    return None


def _decode_unmarked(data: bytes) -> Decoded:
    # Programs are mostly ASCII, so in UTF-16 every other byte is zero.
    if data[1::2].count(0) > len(data) // 4:
        encodings = ["utf-16-le"]
    elif data[0::2].count(0) > len(data) // 4:
        encodings = ["utf-16-be"]
    else:
        encodings = ["utf-8", "cp1252"]
    for encoding in encodings:
        try:
            return Decoded(data.decode(encoding), encoding)
        except UnicodeDecodeError:
            continue
    if b"\0" in data:
        raise UsageError(_NOT_TEXT)
    raise UsageError("the file is not UTF-8, UTF-16 or Windows-1252 text; save it as UTF-8")


def is_character(code: int) -> bool:
    """Whether a program can print this code point. UTF-8 has no form for a surrogate."""
    return 0 <= code <= 0x10FFFF and code not in _SURROGATES


def check_size(size: int, limit: int) -> None:
    if size > limit:
        raise UsageError(
            f"the program is larger than {limit:,} bytes; raise the limit source-bytes to load it"
        )
