"""Reading programs from the disk, and finding them in folders."""

import os
from collections.abc import Callable, Collection, Iterator
from pathlib import Path, PurePath
from typing import BinaryIO

from al_core.base.errors import UsageError
from al_core.interface.language import Origin
from al_core.registry import language_of
from al_core.text.decoding import Decoded, check_size, decode

_CHUNK = 1 << 20
_HEAD_BYTES = 1 << 16
_FOREIGN_FOLDERS = {"node_modules", "__pycache__"}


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


def find_sources(
    folder: Path,
    extensions: Collection[str],
    *,
    use_gitignore: bool = True,
    on_foreign: Callable[[Path], None] = lambda path: None,
    on_error: Callable[[OSError], None] | None = None,
) -> Iterator[Path]:
    """The programs below `folder` with one of these extensions, leaving out hidden folders.

    `on_foreign` hears of each file of another language, and `on_error` of each unreadable folder.
    """
    from al_core.files.ignoring import IgnoreRules  # A plain run never loads it.

    root = Path(os.path.realpath(folder))
    inherited = {root: IgnoreRules.above(root)} if use_gitignore else {}
    for parent, folders, names in os.walk(folder, onerror=on_error):
        here = root / Path(parent).relative_to(folder)
        rules = inherited.pop(here).entering(here) if use_gitignore else IgnoreRules()
        folders[:] = sorted(
            name
            for name in folders
            if not (name.startswith(".") or name in _FOREIGN_FOLDERS)
            and not rules.ignores(here / name, is_folder=True)
        )
        inherited |= {here / name: rules for name in folders}
        for name in sorted(names):
            path = Path(parent, name)
            if path.suffix.lower() not in extensions or rules.ignores(here / name):
                continue
            try:
                if not path.is_file():
                    continue
                is_foreign = _is_foreign(path)
            except OSError:
                is_foreign = False  # Whoever loads the file reports this.
            if is_foreign:
                on_foreign(path)
            else:
                yield path


def _is_foreign(path: Path) -> bool:
    language = language_of(path)
    if language is None or language.is_foreign is None:
        return False
    with path.open("rb") as file:
        head = file.read(_HEAD_BYTES)
    try:
        text = decode(head).text
    except UsageError:  # The head may end in the middle of a character.
        text = head.decode("utf-8-sig", errors="replace")
    return language.is_foreign(text)


def reason_of(error: OSError) -> str:
    return (error.strerror or str(error)).lower()
