"""The only module of the core that touches the disk."""

import os
from collections.abc import Collection, Iterator
from pathlib import Path, PurePath

from al_core.decoding import Decoded, check_size, decode
from al_core.errors import UsageError
from al_core.language import Origin
from al_core.registry import language_of

_CHUNK = 1 << 20
_HEAD_BYTES = 1 << 16
_FOREIGN_FOLDERS = {"node_modules", "__pycache__"}


def read_source(path: Path, size_limit: int) -> Decoded:
    # Read in chunks, so that an endless pipe or device is refused like a large file.
    data = bytearray()
    try:
        with path.open("rb") as file:
            while chunk := file.read(_CHUNK):
                data += chunk
                check_size(len(data), size_limit)
    except ValueError as error:
        raise UsageError(str(error)) from None
    except OSError as error:
        raise UsageError(f"cannot read the file: {_reason(error)}") from None
    return decode(bytes(data))


def on_disk(path: Path, size_limit: int) -> Origin:
    def read(other: PurePath) -> str | None:
        # Only a regular file: a program must not be able to make us wait on a pipe or a device.
        is_file = os.path.isfile(other)  # noqa: PTH113 (it never raises)
        return read_source(Path(other), size_limit).text if is_file else None

    return Origin(path.absolute(), read)


def replace_file(path: Path, data: bytes) -> None:
    """Write all of `data` or none of it, keeping the file's mode and any link to it."""
    import shutil
    import tempfile

    target = path.resolve()
    try:
        descriptor, name = tempfile.mkstemp(dir=target.parent, prefix=".al-")
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(data)
                file.flush()
                os.fsync(descriptor)
            shutil.copymode(target, name)
            Path(name).replace(target)
        finally:
            Path(name).unlink(missing_ok=True)
    except OSError as error:
        raise UsageError(f"cannot write the file: {_reason(error)}") from None


def find_sources(folder: Path, extensions: Collection[str]) -> Iterator[Path]:
    """The programs below `folder` with one of these extensions, leaving out hidden folders."""
    for parent, folders, names in os.walk(folder):
        folders[:] = sorted(
            name for name in folders if not name.startswith(".") and name not in _FOREIGN_FOLDERS
        )
        for name in sorted(names):
            path = Path(parent, name)
            if path.suffix.lower() in extensions and path.is_file() and not _is_foreign(path):
                yield path


def _is_foreign(path: Path) -> bool:
    language = language_of(path)
    if language is None or language.is_foreign is None:
        return False
    try:
        with path.open("rb") as file:
            head = file.read(_HEAD_BYTES)
    except OSError:
        return False  # Whoever loads the file reports this.
    return language.is_foreign(head.decode("utf-8-sig", errors="replace"))


def _reason(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
