"""Changing a file's bytes and nothing else: not its owner, mode, links or attributes."""

import os
import stat
import sys
import tempfile
from contextlib import suppress
from io import FileIO
from pathlib import Path

from al_core.base.errors import UsageError
from al_core.files.reading import read_source, reason_of

_ANY_WRITE_BIT = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def save(path: Path, old: bytes, new: bytes) -> None:
    """Put `new` in a file that holds `old`. After a `UsageError` the file is as it was."""
    try:
        status = path.stat()
        if not stat.S_ISREG(status.st_mode):
            raise UsageError("cannot write the file: it is not a regular file")
        # The system would let root write it, but the mode says what the user wants.
        if not status.st_mode & _ANY_WRITE_BIT:
            raise UsageError("cannot write the file: it is read-only")
        # Opening it asks for the right to write the file itself, which a rename would not.
        with FileIO(path, "r+") as file:
            if file.readall() != old:
                raise UsageError("cannot write the file: it has changed since it was read")
            if not _replace_atomically(path.resolve(), status, new):
                _overwrite(file, old, new)
    except OSError as error:
        raise UsageError(f"cannot write the file: {reason_of(error)}") from None


def save_text(path: Path, old: str, new: str) -> None:
    """Put `new` in a file whose text is `old`, in the same encoding. A missing file is made."""
    try:
        if not old and not os.path.lexists(path):
            with path.open("xb") as file:
                file.write(new.encode())
            return
    except OSError as error:
        raise UsageError(f"cannot write the file: {reason_of(error)}") from None
    source = read_source(path, sys.maxsize)
    try:
        save(path, source.encode(old), source.encode(new))
    except UnicodeError:
        raise UsageError(f"cannot write this text in {source.encoding}; save as UTF-8") from None


def _replace_atomically(target: Path, status: os.stat_result, data: bytes) -> bool:
    """False if a new file cannot stand in for the old one in every respect."""
    # Only on Linux can Python copy extended attributes, and with them access lists.
    if status.st_nlink > 1 or not hasattr(os, "listxattr"):
        return False
    with suppress(OSError):
        descriptor, name = tempfile.mkstemp(dir=target.parent, prefix=".al-")
        try:
            with FileIO(descriptor, "w") as file:
                _write_all(file, data)
            _copy_metadata(target, status, Path(name))
            Path(name).replace(target)
            return True
        finally:
            Path(name).unlink(missing_ok=True)
    return False


def _copy_metadata(source: Path, status: os.stat_result, copy: Path) -> None:
    os.chown(copy, status.st_uid, status.st_gid)
    names = os.listxattr(source)
    for inherited in set(os.listxattr(copy)).difference(names):
        os.removexattr(copy, inherited)
    for name in names:
        os.setxattr(copy, name, os.getxattr(source, name))
    copy.chmod(stat.S_IMODE(status.st_mode))


def _overwrite(file: FileIO, old: bytes, new: bytes) -> None:
    try:
        _write_all(file, new)
    except BaseException:  # A full disk, or Ctrl-C. The old bytes fit where they were.
        _write_all(file, old)
        raise


def _write_all(file: FileIO, data: bytes) -> None:
    file.seek(0)
    while (written := file.tell()) < len(data):
        file.write(data[written:])
    file.truncate()
    os.fsync(file.fileno())
