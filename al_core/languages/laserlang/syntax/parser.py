"""From a text to the rows in which the beam moves, and the `#` lines that are left out."""

from al_core.languages.single_beam.syntax.field import Field
from al_core.text.grid import BYTE_ORDER_MARK


def parse(text: str) -> tuple[Field, dict[int, str]]:
    """The field, and the text of each comment by its row in the file."""
    # Only a line feed ends a row. A lone carriage return is a cell, though editors break there.
    text = text.removeprefix(BYTE_ORDER_MARK)
    if "\n" not in text and (text.endswith("\r") or text.startswith("#")):
        text = text.replace("\r", "\n")  # But this file was plainly saved with CR line ends.
    lines = text.replace("\r\n", "\n").removesuffix("\n").split("\n")
    rows: list[str] = []
    file_rows: list[int] = []
    comments: dict[int, str] = {}
    file_row = 0
    for line in lines:
        if line.startswith("#"):
            comments.update(enumerate(line[1:].split("\r"), file_row))
        else:
            rows.append(line)
            file_rows.append(file_row)
        file_row += line.count("\r") + 1
    return Field(rows, file_rows, wraps=False), comments
