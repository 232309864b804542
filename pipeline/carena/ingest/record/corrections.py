"""corrections.csv, and other lists of ours whose columns have fixed names."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, Role, Sheet
from carena.ingest.reading import Reading
from carena.ingest.tables.headings import from_headings
from carena.ingest.tables.margins import comment_rows, report_passed_over, without_margins
from carena.ingest.vocabulary import slug
from carena.notation.cells import column_number
from carena_schemas.records import Corrections

CORRECTIONS_FILE = "corrections.csv"
CORRECTION_FIELDS = ("file", "row", "column", "printed", "corrected", "reason")


def named_rows(
    sheet: Sheet,
    required: Sequence[str],
    optional: Sequence[str] = (),
    reading: Reading | None = None,
) -> Iterator[tuple[int, dict[str, str], dict[str, int]]]:
    """Each row's number, its cells by heading, and the column of each heading."""
    if not sheet.filled.any():
        return
    block, places = named_block(sheet, required, optional, reading)
    empty = dict.fromkeys([*required, *optional], "")
    cells = iter(block.strip(block.lines[1:, None], list(places.values())).text.to_pylist())
    for row in block.lines[1:]:
        yield int(row), empty | {name: next(cells) for name in places}, places


def named_block(
    sheet: Sheet,
    required: Sequence[str],
    optional: Sequence[str] = (),
    reading: Reading | None = None,
) -> tuple[Block, dict[str, int]]:
    """The list from its headings down, and the column of each heading that is known."""
    block = Block.of(sheet)
    comments = comment_rows(block, block.lines[1:], with_figures=True)
    block.mark(Role.NOTE, comments[:, None], block.fields)
    whole = block.without(comments)
    block = from_headings(without_margins(whole, name_words=5), required)
    if reading:
        report_passed_over(reading, whole, block, header=True)
    top = int(block.lines[0])
    # Our own tables call the row and the column file_row and file_column.
    headings = [re.sub("^file_(?=row$|column$)", "", slug(text)) for text in block.texts(top)]
    places = dict(zip(headings, map(int, block.fields), strict=True))
    known = [*required, *optional]
    for index, heading in enumerate(headings):
        if heading in known and heading in headings[:index]:
            raise BadInput(f"A second column is {heading!r}. Keep one.", top, places[heading])
        if heading in known:
            continue
        message = f"The heading {heading!r} is unknown"
        # A misspelt heading would lose its column, and a figure with none has slipped out of one.
        if not heading or get_close_matches(heading, set(known) - set(headings), cutoff=0.75):
            raise BadInput(f"{message}. {suggestion(heading, known)}", top, places[heading])
        block.mark(Role.SKIPPED, block.lines, places[heading])
        if reading:
            message += f", so its column is not read. {suggestion(heading, known)}"
            reading.complain(message, sheet.file, top, places[heading], "warning")
    if missing := [name for name in required if name not in places]:
        raise BadInput(f"These columns are missing: {', '.join(missing)}. Add them.", top)
    places = {name: at for name, at in places.items() if name in known}
    block.mark(Role.HEADING, top, list(places.values()))
    block.mark(Role.VALUE, block.lines[1:, None], list(places.values()))
    return block, places


def read_corrections(reading: Reading) -> None:
    """Load the corrections, so that each file has its own applied as it is opened."""
    if not (reading.folder / CORRECTIONS_FILE).exists():
        return
    sheet = reading.sheet(CORRECTIONS_FILE)
    with reading.in_file(CORRECTIONS_FILE):
        for row, cells, places in (
            named_rows(sheet, CORRECTION_FIELDS, (), reading) if sheet else ()
        ):
            cells |= {name: cells[name].removesuffix(".0").upper() for name in ("row", "column")}
            wrong = {
                "row": not re.fullmatch("[1-9][0-9]{0,8}", cells["row"]),
                "column": not re.fullmatch("[1-9][0-9]{0,5}|[A-Z]{1,3}", cells["column"]),
                "reason": not cells["reason"],
            }
            for name in filter(wrong.get, wrong):
                wanted = "the evidence" if name == "reason" else "its number, from 1"
                message = f"The {name} reads {cells[name]!r}. Give {wanted}."
                reading.complain(message, CORRECTIONS_FILE, row, places[name])
            if not any(wrong.values()):
                # A spreadsheet's user may give its letters.
                named = cells["column"]
                column = int(named) if named.isdigit() else column_number(named)
                place = {"file_row": int(cells["row"]), "file_column": column}
                texts = {name: cells[name] for name in ("file", "printed", "corrected", "reason")}
                reading.corrections.append({**texts, **place, "at": (row, places["printed"])})


def check_corrections(reading: Reading) -> None:
    """Once every file is open: each correction must still match its cell, and be its only one."""
    seen = set()
    for correction in reading.corrections:
        file, row, column = cell = (
            correction["file"],
            correction["file_row"],
            correction["file_column"],
        )
        sheet = reading.sheets.get(file)
        where = f"Row {row}, column {column} of {file}"
        message = None
        if sheet is None and not (reading.failed and (reading.folder / file).exists()):
            message = f"The record reads no file {file!r}. {suggestion(file, reading.sheets)}"
        elif sheet and (row, column) not in sheet.corrections:
            message = f"{where} is outside the table. Update the correction, or remove it."
        elif sheet and not _same(sheet.printed(row, column), correction["printed"]):
            message = (
                f"{where} reads {sheet.printed(row, column)!r}, not {correction['printed']!r}. "
                "Update the correction, or remove it."
            )
        elif cell in seen:
            message = f"{where} has an earlier correction. Keep one."
        seen.add(cell)
        at = correction.pop("at")
        if message:
            reading.complain(message, CORRECTIONS_FILE, *at)
    reading.add_each(Corrections, reading.corrections)


def _same(cell: str, quoted: str) -> bool:
    """A spreadsheet that saves the corrections writes `1` for `1.00`.

    >>> _same("1.00", "1"), _same("0,50", ".5"), _same("10", "1")
    (True, True, False)
    """
    texts = [text.replace(",", ".") for text in (cell, quoted)]
    numbers = all(re.fullmatch(r"-?([0-9]+|[0-9]*\.[0-9]+)", text) for text in texts)
    return cell == quoted or (numbers and float(texts[0]) == float(texts[1]))
