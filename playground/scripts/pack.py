"""Pack the Python that the playground loads. It runs in Pyodide, so that the bytecode fits.

Compiling takes most of an import's time, so all that is imported is shipped as bytecode.
"""

import importlib
import json
import pkgutil
import py_compile
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

import al_core
from al_core.registry import EXTENSIONS, all_languages, language_of
from al_core.testing.tests_file import tests_path

_NOT_FOR_BROWSERS = ("al_core/cli/", "al_lsp/dap/", "al_lsp/reference/", "bin/", "colorama")
_ENTRY_POINTS = ("al_lsp.browser.language_server", "al_lsp.browser.runner")

_Files = Iterator[tuple[str, bytes]]


def pack(site: Path, examples: Path, output: Path) -> None:
    _import_all()
    _write_zip(output / "python_stdlib.zip", _standard_library())
    _write_zip(output / "packages.zip", _packages(site))
    catalogue = {"languages": list(_languages()), "examples": list(_examples(examples))}
    (output / "catalogue.json").write_text(json.dumps(catalogue))


def _import_all() -> None:
    core = (each.name for each in pkgutil.iter_modules(al_core.__path__, "al_core."))
    for name in (*_ENTRY_POINTS, *(each for each in core if not each.endswith(("cli", "__")))):
        module = importlib.import_module(name)
        for inner in pkgutil.walk_packages(getattr(module, "__path__", []), f"{name}."):
            importlib.import_module(inner.name)


def _standard_library() -> _Files:
    archive = next(each for each in sys.path if each.endswith(".zip"))
    imported = {getattr(module, "__file__", None) for module in list(sys.modules.values())}
    with ZipFile(archive) as library:
        for name in library.namelist():
            data = library.read(name)
            yield _compiled(name, data) if f"{archive}/{name}" in imported else (name, data)


def _packages(site: Path) -> _Files:
    for path in sorted(site.rglob("*")):
        name = path.relative_to(site).as_posix()
        if path.is_dir() or name.startswith(_NOT_FOR_BROWSERS) or ".dist-info/" in name:
            continue
        if path.suffix == ".py":
            yield _compiled(name, path.read_bytes())
        elif path.suffix not in (".pyi", ".pyc", ".typed"):
            yield name, path.read_bytes()


def _compiled(name: str, source: bytes) -> tuple[str, bytes]:
    with tempfile.TemporaryDirectory() as folder:
        path, compiled = Path(folder, "module.py"), Path(folder, "module.pyc")
        path.write_bytes(source)
        mode = py_compile.PycInvalidationMode.UNCHECKED_HASH
        py_compile.compile(str(path), str(compiled), name, doraise=True, invalidation_mode=mode)
        return str(PurePosixPath(name).with_suffix(".pyc")), compiled.read_bytes()


def _write_zip(path: Path, files: _Files) -> None:
    with ZipFile(path, "w") as archive:
        for name, data in files:
            archive.writestr(ZipInfo(name), data, ZIP_DEFLATED)


def _languages() -> Iterator[dict[str, object]]:
    for language in all_languages():
        yield {
            "id": language.id,
            "name": language.name,
            "extensions": [suffix for suffix, id in EXTENSIONS.items() if id == language.id],
            "patterns": [pattern._asdict() for pattern in language.patterns],
            "tabWidth": language.drawing_rules().tab_width or 1,
            "hasComments": bool(language.comment),
        }


def _examples(folder: Path) -> Iterator[dict[str, str]]:
    for path in sorted(folder.iterdir()):
        if language := language_of(path):
            tests = Path(tests_path(path))
            yield {
                "name": path.stem,
                "language": language.id,
                "program": path.read_text(),
                "tests": tests.read_text() if tests.exists() else "",
            }
