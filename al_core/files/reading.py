"""Reading programs from the disk."""

import os
from pathlib import Path, PurePath
from typing import BinaryIO

from al_core.base.errors import UsageError
from al_core.interface.language import Origin
from al_core.text.decoding import Decoded, check_size, decode

_CHUNK = 1 << 20


def read_source(path: Path, size_limit: int) -> Decoded:
    try:
        with path.open("rb") as file:
            return read_stream(file, size_limit)
    except ValueError as error:
        raise UsageError(str(error)) from None
    except OSError as error:
        raise UsageError(f"cannot read the file: {reason_of(error)}") from None


def read_stream(stream: BinaryIO, size_limit: int) -> Decoded:
    # Read in chunks, so that an endless pipe or device is refused like a large file.
    data = bytearray()
    while chunk := stream.read(_CHUNK):
        data += chunk
        check_size(len(data), size_limit)
        if len(chunk) < _CHUNK:  # The end. A terminal would wait for a second Ctrl-D.
            break
    return decode(bytes(data))


def on_disk(path: Path, size_limit: int) -> Origin:
    def read(other: PurePath) -> str | None:
        # Only a regular file: a program must not be able to make us wait on a pipe or a device.
        is_file = os.path.isfile(other)  # noqa: PTH113 (it never raises)
        return read_source(Path(other), size_limit).text if is_file else None

    return Origin(path.absolute(), read)


def reason_of(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
