"""The program that a launch configuration names."""

from pathlib import Path

from al_core.analysis.analysis import Analysis
from al_core.analysis.options import Options, parse_dialect
from al_core.base.errors import UsageError
from al_core.base.limits import DEFAULT_LIMITS
from al_core.base.wording import plural
from al_core.debugging.debugger import Debugger
from al_core.debugging.timeline import ReplayConsole
from al_core.files.reading import on_disk, read_source
from al_core.interface.language import grid_of
from al_core.interface.run_input import RunInput
from al_core.registry import all_languages, choose_language
from al_core.testing.suite import load_suite
from al_core.text.grid import Grid
from al_lsp.dap.arguments import Arguments
from al_lsp.dap.positions import canonical_path, local_path
from al_lsp.dap.timeline import PacedTimeline


class Debuggee:
    def __init__(self, launch: Arguments) -> None:
        """Raises `UsageError` if the file cannot be read."""
        self.launch = launch
        self.name = launch.required("program", str)
        text = launch.optional("text", str)
        path = local_path(self.name)
        if text is None:
            path = Path(launch.text("cwd"), path).absolute()
            self.name = str(path)
        dialect = launch.text("dialect")
        options = Options(
            dialect=parse_dialect(dialect, all_languages()) if dialect else None,
            limits=DEFAULT_LIMITS.changed(launch.part("limits").values),
        )
        try:
            if text is None:
                text = read_source(path, options.limits.source_bytes).text
            language = choose_language(path, launch.text("language"), "`language`")
            origin = on_disk(path, options.limits.source_bytes) if path.is_absolute() else None
            self.analysis = Analysis(language, text, options, origin)
        except UsageError as error:
            raise UsageError(f"{self.name}: {error}") from None
        self.program = self.analysis.program
        self.input = RunInput()
        self.is_debugged = not launch.flag("noDebug")
        self.stops_on_entry = launch.flag("stopOnEntry") and self.is_debugged
        self.stops_at_end = launch.flag("stopAtEnd") and self.is_debugged
        self.reports_input = launch.flag("reportsInput")
        self.frames_at_column_one = launch.flag("framesAtColumnOne")

    def start(self) -> Debugger:
        """Raises `UsageError` if the program is faulty."""
        self._require_no_errors()
        stdin = self.launch.text("stdin").encode(errors="replace")
        self.input = RunInput(stdin, tuple(self.launch.strings("args")))
        if test := self.launch.text("test"):
            self.input = load_suite(self.analysis).runnable(test).run_input
        return self._debugger(self.input.stdin, more_to_come=self.is_debugged and not test)

    def with_text(self, text: str) -> "Debuggee":
        edited = Debuggee(Arguments({**self.launch.values, "program": self.name, "text": text}))
        edited.launch = self.launch  # A restart reads the file again.
        return edited

    def start_like(self, old: "Debuggee", old_debugger: Debugger) -> Debugger:
        """With the input of another run, including what was typed."""
        self._require_no_errors()
        self.input, console = old.input, old_debugger.timeline.console
        return self._debugger(console.stdin, more_to_come=console.more_to_come)

    def _require_no_errors(self) -> None:
        if errors := self.analysis.load_errors:
            first, *others = errors
            more = f" ({plural(len(others), 'more error')})" if others else ""
            raise UsageError(f"{self.name}:{first.finding.span.start}: {first.message}{more}")

    def _debugger(self, stdin: bytes, *, more_to_come: bool) -> Debugger:
        limits = self.analysis.options.limits
        machine = self.input.start(self.program, limits)
        console = ReplayConsole(stdin, more_to_come=more_to_come)
        return Debugger(PacedTimeline(machine, console, limits.history_bytes))

    def grid_of(self, file: str | None) -> Grid:
        return grid_of(self.program, file)

    def file_named(self, spelling: str) -> str | None:
        """None for the program itself, or a library's path. Raises `UsageError` for any other."""
        wanted = canonical_path(spelling)
        for file in (None, *self.program.libraries):
            if canonical_path(file or self.name) == wanted:
                return file
        raise UsageError("This file is not part of the program that is being debugged.")
