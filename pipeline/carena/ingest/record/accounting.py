"""The one check after all readers: no figure of a file may go unread in silence."""

from collections.abc import Iterator

import numpy as np
import pyarrow.compute as pc

from carena.ingest.files.sheet import Role, Sheet
from carena.ingest.reading import MOST_PROBLEMS_A_FILE, LeftOut, Part, Reading
from carena.ingest.settings import as_spans, setting
from carena.methods.arrays import Flags

# Whatever begins as a number does, however it goes on.
_FIGURE = r"^[-+−–$(]?\s*[.,]?[0-9¼-¾⅐-⅞]"


def account_for_cells(reading: Reading) -> None:
    """Mark what the record skips, and warn of what is left that it neither reads nor skips."""
    for sheet in reading.sheets.values():
        parts = [part for part in reading.parts if part.sheet is sheet] or [Part.whole(sheet)]
        if not (unused := sheet.filled & (sheet.roles == Role.UNUSED)).any():
            continue
        chosen = np.logical_or.reduce([part.cells for part in parts])
        sheet.roles[unused & ~chosen] = Role.SKIPPED
        unused &= chosen
        for part in parts:
            lines = [each for each in reading.left_out if each.file == sheet.file]
            # After an error, cells are unused because their table was given up.
            for left_out in lines if reading.failed else _with_figures(part, lines, unused):
                _warn(reading, part, left_out, unused)


def _with_figures(part: Part, explained: list[LeftOut], unused: Flags) -> Iterator[LeftOut]:
    """What readers say that they left out, and then each other row or column with a figure.

    Each is warned of, and so struck from `unused`, before the next is looked for.
    """
    yield from explained
    sheet = part.sheet
    rows, columns = np.nonzero(unused & part.cells)
    cells = sheet.strip(rows + 1, columns + 1)
    figures = pc.match_substring_regex(cells.text, _FIGURE).to_numpy(zero_copy_only=False)
    read = (sheet.roles >= Role.TOTAL) & sheet.filled & part.cells
    read_rows, read_columns = (np.asarray(read.any(axis=axis)) for axis in (1, 0))
    for _ in range(MOST_PROBLEMS_A_FILE + 1):
        if not (figures := figures & unused[rows, columns]).any():
            return
        first = int(figures.argmax())
        file, row, column = cells.place(first)
        figure = f"the figure {cells.text[first].as_py()[:40]!r}"
        if not read_rows[row - 1]:
            yield LeftOut(file, row, column, "rows", f"This row, with {figure}, is not read.")
        elif not read_columns[column - 1]:
            yield LeftOut(file, row, column, "columns", f"This column, with {figure}, is not read.")
        else:
            message = f"Nothing reads {figure}. Move it, or empty the cell in corrections.csv."
            yield LeftOut(file, row, column, None, message)


def _warn(reading: Reading, part: Part, left_out: LeftOut, unused: Flags) -> None:
    row, column = left_out.row - 1, left_out.column - 1
    cells = (
        slice(None) if left_out.along == "columns" else slice(row, row + 1),
        slice(None) if left_out.along == "rows" else slice(column, column + 1),
    )
    if not (part.rows[row] and part.columns[column] and unused[cells].any()):
        return
    unused[cells] = False
    message = left_out.message
    if left_out.along and part.is_table and (skipping := _skipping(part, left_out)):
        message += f" If that is right, say so: {skipping}"
    reading.complain(message, left_out.file, left_out.row, left_out.column, "warning")


def _skipping(part: Part, left_out: LeftOut) -> str | None:
    """The key that keeps only the rows, or the columns, that were read."""
    sheet: Sheet = part.sheet
    by_rows = left_out.along == "rows"
    filled = sheet.filled & part.cells
    read = np.asarray((filled & (sheet.roles >= Role.TOTAL)).any(axis=int(by_rows)))
    if not read.any() or read[(left_out.row if by_rows else left_out.column) - 1]:
        return None
    empty = sheet.empty_lines(columns=not by_rows)
    return setting(str(left_out.along), value=as_spans(read, empty))
