"""From the command line's words to an analysed file."""

from argparse import Namespace
from pathlib import Path

from al_core.analysis import Analysis
from al_core.decoding import Decoded
from al_core.errors import UsageError
from al_core.files import on_disk, read_source
from al_core.limits import DEFAULT_LIMITS
from al_core.options import Options, parse_dialect, parse_level
from al_core.registry import all_languages, choose_language


def options_from(arguments: Namespace) -> Options:
    levels = {
        code: parse_level(code, level)
        for codes, level in getattr(arguments, "levels", None) or ()
        for code in codes.split(",")
    }
    dialect = arguments.dialect and parse_dialect(arguments.dialect, all_languages())
    return Options(dialect, levels, DEFAULT_LIMITS.changed(dict(arguments.limits)))


def load(
    path: Path, language_id: str | None, options: Options, copy: Path | None = None
) -> tuple[Analysis, Decoded]:
    try:
        source = read_source(copy or path, options.limits.source_bytes)
        language = choose_language(path, language_id, "--language")
        origin = on_disk(path, options.limits.source_bytes)
        return Analysis(language, source.text, options, origin), source
    except UsageError as error:
        raise UsageError(f"{path}: {error}") from None
