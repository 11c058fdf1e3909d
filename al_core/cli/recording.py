"""`al run --record`: what a run was given, from which an editor can make a test."""

import json
from contextlib import suppress
from pathlib import Path

from al_core.base.errors import UsageError
from al_core.cli.loading import Input
from al_core.files.reading import reason_of
from al_core.interface.run_input import RunInput
from al_core.testing.model import as_text


def save_record(file: str, given: RunInput, program: Input) -> None:
    path = Path(file)
    for source in program:
        with suppress(OSError):
            if path.samefile(source):
                raise UsageError(f"{file}: this is the program, so the record is not written")
    record = {"stdin": as_text(given.stdin), "args": given.args}
    try:
        path.write_text(json.dumps(record) + "\n", "ascii")
    except OSError as error:
        raise UsageError(f"{file}: cannot write the record: {reason_of(error)}") from None
