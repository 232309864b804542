"""What stands around a table in its file: a title above, and notes below."""

import re
from itertools import pairwise, takewhile

import numpy as np
import pyarrow.compute as pc

from carena.ingest.files.sheet import Block, Role
from carena.ingest.reading import LeftOut, Reading
from carena.ingest.vocabulary import NOTE, TITLE
from carena.methods.arrays import Integers
from carena.notation.numbers import NO_VALUE, looks_numeric

_MOST_ROWS = 60
_SAMPLE_ROWS = 600
_NOTE_SIGN = re.compile(r"#(?!\d|N/A)|//|[*†‡]|\(\w\)\s*\w\w", re.IGNORECASE)


def without_margins(block: Block, *, name_words: int = 1, comments: bool = False) -> Block:
    """The block less its title, its notes and any line of words that begins with `# `.

    A row with figures across the table is none of them, unless `comments` may have figures. Where
    an item may have only its name, of up to `name_words`, a note below must be longer, or marked
    as one, or set apart.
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
        marked = _is_marked_note(cells[0]) or TITLE.begins(cells[0]) or ":" in cells[0][1:]
        return (marked or set_apart) and _is_prose(cells, usual)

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
        marked = _is_marked_note(cells[0]) and (len(cells) == 1 or re.search("[#:]", cells[0]))
        return bool(marked or sentence or (set_apart and (len(cells) == 1 or name_words == 1)))

    above = list(takewhile(is_title, range(min(_MOST_ROWS, len(rows) - 1))))
    upward = range(len(rows) - 1, max(len(above), len(rows) - _MOST_ROWS), -1)
    wordy = list(takewhile(is_note, upward))
    first_note = min(filter(opens_notes, wordy), default=len(rows))
    within = comment_rows(upright, rows[len(above) + 1 :], with_figures=comments)
    margins = [*rows[: len(above)], *rows[first_note:], *within]
    return block.without(margins) if margins else block


def comment_rows(upright: Block, rows: Integers, *, with_figures: bool) -> Integers:
    """Those that begin with `# `. `#3` may be a name, and so may `# 3` beside other cells."""
    firsts = upright.strip(rows, upright.fields[0]).text
    marked = rows[pc.starts_with(firsts, "#").to_numpy(zero_copy_only=False)]
    texts = upright.strip(marked, upright.fields[0]).text.to_pylist()
    alone = upright.sheet.filled[marked - 1][:, upright.fields - 1].sum(axis=1) == 1
    sign = [
        text.startswith("# ") if single else with_figures and bool(re.match(r"#+ +[^\W\d]", text))
        for text, single in zip(texts, alone, strict=True)
    ]
    return marked[np.array(sign, bool)]


def report_passed_over(reading: Reading, whole: Block, kept: Block, *, header: bool) -> None:
    """Mark the rows that were left out as titles and notes, but those that may have been items.

    Over the headings one figure may be a particular of the ship, but two together are a table's.
    """
    before, after = (block.turned() if block.transposed else block for block in (whole, kept))
    if len(after.lines) in (0, len(before.lines)):
        return
    for row in np.setdiff1d(before.lines, after.lines, assume_unique=True).tolist():
        texts = before.texts(row)
        first, column = next((t, int(at)) for t, at in zip(texts, before.fields, strict=True) if t)
        figures = [looks_numeric(text) for text in texts]
        above = row < after.lines[0]
        role = Role.TITLE if above else Role.NOTE
        message = f"The row {first[:40]!r} is taken for a {role.name.lower()}, and is not read."
        if any(map(all, pairwise(figures))) if above and header else any(figures):
            message += " To read it, put it among the `rows`."
            reading.left_out.append(LeftOut(whole.sheet.file, row, column, "rows", message))
            continue
        before.mark(role, row, before.fields)
        if not (above and header) and not _is_marked_note(first):
            message += " To read it, set `rows`."
            reading.complain(message, whole.sheet.file, row, severity="note")


def _is_marked_note(text: str) -> bool:
    return bool(_NOTE_SIGN.match(text)) or NOTE.begins(text)


def _figures(cells: list[str]) -> int:
    return sum(looks_numeric(text) or text in NO_VALUE for text in cells)


def _is_prose(cells: list[str], usual: int) -> bool:
    """Words, which a comma may have split, that do not fill the table's width."""
    return len(cells) < usual and not looks_numeric(cells[0]) and _figures(cells) <= (usual > 2)
