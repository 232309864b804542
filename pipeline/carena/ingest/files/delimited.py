"""CSV and its kin: cells between commas, semicolons, tabs or bars."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.csv

from carena.errors import BadInput
from carena.ingest.files.limits import check_cells
from carena.ingest.files.sheet import Rows, holds_only

# In order of preference: a file with semicolons may have a decimal comma in every cell.
SEPARATORS = "\t;|,"
_SAMPLE_LINES = 200
_MOST_ODD_ROWS = 10_000
# No text holds this, so it can mark the end of the file, or stand in for a ditto mark.
_STAND_IN = "\x1e"


def find_separator(text: str) -> str | None:
    """The separator that divides the first lines most evenly; None if none divides them."""
    lines = [line for line in text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES] if line.strip()]
    lines = [line for line in lines if not line.startswith("#")] or lines
    scores = {}
    for separator in (separator for separator in SEPARATORS if separator in text):
        rows = [row for row in _parse("\n".join(lines), separator) if len(row) > 1]
        evenness = max(Counter(map(len, rows)).values(), default=0)
        # A wrong separator leaves the right one, and its quotes, inside the cells.
        torn = sum(any(re.search('[,;\t]"', cell) for cell in row) for row in rows)
        scores[separator] = (2 * len(rows) + evenness - 2 * torn) * (len(rows) > len(lines) / 4)
    best = max(scores.values(), default=0)
    return next((key for key, score in scores.items() if score > 0.8 * best > 0), None)


def split_rows(text: str, separator: str) -> Rows:
    """The rows. A quotation mark alone in a cell is a ditto mark, if the rows are evener so."""
    rows = _parse(f"{text}\n{_STAND_IN}", separator)
    edge = re.escape(separator)
    lone = re.compile(rf'(?m)(^|{edge}) *" *(?=$|{edge})')
    if '"' in text and lone.search(text):
        marked = lone.sub(lambda match: match[1] + _STAND_IN, text)
        other = _parse(f"{marked}\n{_STAND_IN}", separator)
        if _evenness(other) > _evenness(rows):
            return [[cell.replace(_STAND_IN, '"') for cell in row] for row in other[:-1]]
    if rows[-1] != [_STAND_IN]:
        raise BadInput(
            "A quotation mark opens this cell and nothing closes it. Remove it, or close it.",
            len(rows),
            len(rows[-1]),
        )
    return rows[:-1]


def _parse(text: str, separator: str) -> Rows:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        return list(reader)
    except csv.Error as error:
        message = f"This is not CSV: {error}. Look for a quotation mark that nothing closes."
        raise BadInput(message, reader.line_num) from error


def _evenness(rows: Rows) -> int:
    """How many rows are as wide as the first that has several cells."""
    if rows[-1] != [_STAND_IN]:
        return -1
    width = next((len(row) for row in rows if len(row) > 1), 1)
    return sum(len(row) == width for row in rows)


def read_columns(source: Path | bytes, head: str, separator: str) -> list[pa.ChunkedArray] | None:
    """The columns of a long file in UTF-8, read by Arrow; None unless nearly all is regular."""
    ((width, _),) = Counter(map(len, _parse(head, separator))).most_common(1)
    check_cells(1, width)
    odd: dict[int, str] = {}

    def set_aside(row: pyarrow.csv.InvalidRow) -> str:
        odd[row.number] = row.text
        return "skip" if len(odd) < _MOST_ODD_ROWS else "error"

    names = [str(index) for index in range(width)]
    with suppress(pa.ArrowInvalid), _opened(source) as stream:
        table = pyarrow.csv.read_csv(
            stream,
            # Only one thread knows the number of a row.
            pyarrow.csv.ReadOptions(column_names=names, use_threads=False),
            pyarrow.csv.ParseOptions(
                delimiter=separator,
                newlines_in_values=True,
                ignore_empty_lines=False,
                invalid_row_handler=set_aside,
            ),
            pyarrow.csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string())),
        )
        # Quotes that Arrow may have taken wrongly, such as ditto marks, need the careful reading.
        doubtful = re.escape(separator)
        if width and not any(
            _has(column, f'^ +"|^ *{doubtful} *$|[\n\r]') for column in table.columns
        ):
            rows = {row: split_rows(text, separator) for row, text in odd.items()}
            if all(len(found) == 1 for found in rows.values()):
                return _spliced(table, {row: found[0] for row, found in rows.items()})
    return None


def _opened(source: Path | bytes) -> pa.NativeFile:
    return pa.BufferReader(source) if isinstance(source, bytes) else pa.OSFile(str(source))


def _has(column: pa.ChunkedArray, pattern: str) -> bool:
    unusual = (chunk for chunk in column.chunks if not holds_only(chunk))
    return any(pc.any(pc.match_substring_regex(chunk, pattern)).as_py() for chunk in unusual)


def _spliced(table: pa.Table, odd: dict[int, list[str]]) -> list[pa.ChunkedArray]:
    """The columns with the rows of another width, such as a title, back in their places."""
    width = max(table.num_columns, *map(len, odd.values()), 0)
    check_cells(len(table) + len(odd), width)
    columns = []
    for index in range(width):
        regular = (
            table.column(index)
            if index < table.num_columns
            else pa.chunked_array([pa.repeat("", len(table))])
        )
        chunks, start = [], 0
        for before, (number, row) in enumerate(odd.items(), 1):
            chunks += regular[start : number - before].chunks
            chunks.append(pa.array([row[index] if index < len(row) else ""]))
            start = number - before
        columns.append(pa.chunked_array(chunks + regular[start:].chunks, pa.string()))
    return columns
