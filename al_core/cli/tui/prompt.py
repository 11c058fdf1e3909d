"""The line in which a question is answered."""

from prompt_toolkit.buffer import Buffer
from prompt_toolkit.document import Document
from prompt_toolkit.filters import Condition
from prompt_toolkit.layout import BufferControl, ConditionalContainer, Window
from prompt_toolkit.layout.processors import BeforeInput

from al_core.base.errors import UsageError
from al_core.cli.tui.view import Question, View


class Prompt:
    def __init__(self, view: View) -> None:
        self._view = view
        self._shown: Question | None = None
        self.buffer = Buffer()
        label = BeforeInput(
            lambda: f"{view.question.label}: " if view.question else "", "class:key"
        )
        self.window = Window(BufferControl(self.buffer, [label]), height=1)
        self.is_open = Condition(lambda: view.question is not None)
        self.container = ConditionalContainer(self.window, self.is_open)

    def refresh(self) -> None:
        """Start afresh if the question is a new one."""
        if (question := self._view.question) is not self._shown:
            self._shown = question
            self.buffer.reset(Document(question.text if question else ""))

    def accept(self) -> None:
        """An answer that is refused stays, to be corrected."""
        question, self._view.question = self._view.question, None
        try:
            if question:
                question.answer(self.buffer.text)
        except UsageError:
            self._view.question = question
            raise

    def cancel(self) -> None:
        self._view.question = None
        self._view.session.is_playing = False
