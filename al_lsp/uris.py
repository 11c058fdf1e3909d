"""The only place where URIs become paths, for the server and the debug adapter alike."""

import os
import re
import sys
from pathlib import Path, PurePath
from urllib.parse import unquote

_FILE_URI = re.compile(r"file:(?://(?P<host>[^/]*))?(?P<path>/[^?#]*)(?P<rest>.*)", re.I | re.S)
_DRIVE = re.compile(r"^/[A-Za-z]:")


def path_of(uri: str) -> Path | None:
    """None for a URI that names no file, such as that of an unsaved buffer."""
    parts = _FILE_URI.fullmatch(uri)
    return Path(_spelled_as_path(parts)) if parts else None


def key_of(uri: str) -> str:
    """One spelling for all the URIs of a document."""
    parts = _FILE_URI.fullmatch(uri)
    return key_of_path(_spelled_as_path(parts)) + parts["rest"] if parts else _unescaped(uri)


def key_of_path(path: str | PurePath) -> str:
    """The key of the URIs that name this file."""
    return _DRIVE.sub(lambda drive: drive[0].lower(), os.path.normcase(os.path.normpath(path)))


def _spelled_as_path(parts: re.Match[str]) -> str:
    host, path = parts["host"], _unescaped(parts["path"])
    if host and host.lower() != "localhost":
        return f"//{_unescaped(host)}{path}"
    return path[1:] if sys.platform == "win32" and _DRIVE.match(path) else path


def _unescaped(text: str) -> str:
    """Escapes stand for the bytes of a name, which need not be valid in any encoding."""
    return unquote(text, sys.getfilesystemencoding(), "surrogateescape")
