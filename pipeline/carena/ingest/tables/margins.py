"""What stands around a table in its file: a title above, and notes below."""

import re
from itertools import takewhile

import numpy as np

from carena.ingest.files.sheet import Block
from carena.ingest.reading import Reading
from carena.notation.numbers import NO_VALUE, looks_numeric

_MOST_ROWS = 60
_SAMPLE_ROWS = 600
_NOTE = re.compile(r"(?i)#(?!\d|N/A)|//|[*†‡]|\(\w\)\s*\w\w|(notes?|notas?|sources?|fuente)\b")
_TITLE = re.compile(r"(?i)(table|tabla|cuadro|plate)\b|[^:]+:")


def without_margins(block: Block, *, name_words: int = 1) -> Block:
    """The block less its title, its notes and any comment that begins with `#`.

    A row with figures across the table is never one of them. Where an item may have only its
    name, of up to `name_words`, a note below must be longer, or marked as one, or set apart.
    """
    upright = block.turned() if block.transposed else block
    rows, grid = upright.lines, block.sheet.filled
    if len(rows) < 2 or len(upright.fields) < 2:
        return block
    counts = grid[rows[-_SAMPLE_ROWS:] - 1][:, upright.fields - 1].sum(axis=1)
    usual = max(int(np.sort(counts)[len(counts) * 3 // 4]), 2)

    def filled(row: int) -> list[str]:
        return [text for text in upright.texts(row) if text]

    def is_title(index: int) -> bool:
        cells, set_apart = filled(rows[index]), rows[index + 1] > rows[index] + 1
        if len(cells) == 1:
            return usual > 2 or not looks_numeric(cells[0])
        if cells[0].startswith("#") and len(cells) >= usual:
            # The last comment may be the headings, if figures follow it.
            following = filled(rows[index + 1])
            return following[0].startswith("#") or not any(map(looks_numeric, following))
        marked = _NOTE.match(cells[0]) or _TITLE.match(cells[0])
        return bool(marked or set_apart) and _is_prose(cells, usual)

    def is_note(index: int) -> bool:
        cells = filled(rows[index])
        if cells[0].startswith("#") and not _figures(cells):
            return True
        if not all(upright.texts(rows[index])[: len(cells)]) and len(cells) > 1:
            return False
        return _is_prose(cells, usual) and (len(cells) == 1 or bool(re.search("[ :#]", cells[0])))

    def opens_notes(index: int) -> bool:
        cells, set_apart = filled(rows[index]), rows[index] > rows[index - 1] + 1
        sentence = len(cells) == 1 and len(cells[0].split()) > name_words
        # With further cells, `Note 3` may be an item's name.
        marked = _NOTE.match(cells[0]) and (len(cells) == 1 or re.search("[#:]", cells[0]))
        return bool(marked or sentence or (set_apart and (len(cells) == 1 or name_words == 1)))

    above = list(takewhile(is_title, range(min(_MOST_ROWS, len(rows) - 1))))
    upward = range(len(rows) - 1, max(len(above), len(rows) - _MOST_ROWS), -1)
    wordy = list(takewhile(is_note, upward))
    first_note = min(filter(opens_notes, wordy), default=len(rows))
    alone = rows[~np.logical_or.reduce(grid.T[upright.fields[1:] - 1])[rows - 1]]
    firsts = upright.strip(alone, upright.fields[0]).text.to_pylist() if len(alone) else []
    comments = [row for row, text in zip(alone, firsts, strict=True) if text.startswith("# ")]
    margins = [*rows[: len(above)], *rows[first_note:], *comments]
    return block.without(margins) if margins else block


def report_passed_over(reading: Reading, whole: Block, kept: Block, *, header: bool) -> None:
    """Name the rows that were left out and might have been items, as no title over headings is."""
    before, after = (block.turned() if block.transposed else block for block in (whole, kept))
    if len(after.lines) in (0, len(before.lines)):
        return
    left_out = np.setdiff1d(before.lines, after.lines, assume_unique=True)
    for row in left_out[left_out > after.lines[0] * header][:_MOST_ROWS]:
        cells = [text for text in before.texts(row) if text]
        figures = any(map(looks_numeric, cells))
        if figures or not _NOTE.match(cells[0]):
            reading.complain(
                f"The row {cells[0][:40]!r} is taken for a note, and is not read. "
                "To read it, set `rows`.",
                whole.sheet.file,
                int(row),
                severity="warning" if figures else "note",
            )


def _figures(cells: list[str]) -> int:
    return sum(looks_numeric(text) or text in NO_VALUE for text in cells)


def _is_prose(cells: list[str], usual: int) -> bool:
    """Words, which a comma may have split, that do not fill the table's width."""
    return len(cells) < usual and not looks_numeric(cells[0]) and _figures(cells) <= (usual > 2)
