"""Workbooks, whose cells may be numbers already."""

import datetime
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files import limits
from carena.ingest.files.sheet import Sheet
from carena.notation.numbers import looks_numeric

_CELL_NAME = re.compile(rb"""<(?:\w+:)?c [^>]*?\br=["']([A-Z]{1,3})([0-9]{1,9})""")
_FAILED_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})([1-9][0-9]{0,8})"(?:[^>]*t="e"[^>]*>(?:<f[^>]*/>|<f.*?</f>)?'
    rb"<v>([^<]*)</v>"
    rb'|(?![^>]*t="str")[^>]*><f>[^<]*</f>(?:<v ?/>|<v></v>)?</c>)'
)
_ODS_PART = re.compile(rb"<table:(table-row|table-cell|table) ?([^>]*)>")
_ODS_REPEATS = re.compile(rb'-repeated="([0-9]{1,12})"')


class SeveralSheets(BadInput):
    """More than one sheet of a workbook holds figures, and none is named."""

    def __init__(self, names: list[str]) -> None:
        choices = ", ".join(map(repr, names))
        super().__init__(f"The workbook has several tables. Set `sheet` to one of: {choices}.")
        self.names = names


def read_workbook(path: Path, file: str, worksheet: str | None) -> Sheet:
    """The sheet of that name, or the only one that holds a table of figures."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    limits.check_bytes(path.stat().st_size, limits.MOST_IRREGULAR_BYTES, "The workbook")
    try:
        if zipfile.is_zipfile(path):
            _check_unpacked(path)
        with path.open("rb") as stream:
            book = CalamineWorkbook.from_filelike(stream)
        names = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        if worksheet is not None and worksheet not in book.sheet_names:
            raise BadInput(f"There is no sheet {worksheet!r}. {suggestion(worksheet, names)}")
        sheets = {
            name: book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            for name in ([worksheet] if worksheet else names)
        }
    except (BadInput, KeyboardInterrupt):
        raise
    # A damaged workbook can make the reader panic, which is no Exception.
    except BaseException as error:
        raise BadInput(
            f"The workbook cannot be read ({error}). Save it again, without a password."
        ) from error
    tables = [name for name, rows in sheets.items() if _has_figures(rows)] or list(sheets)[:1]
    if len(tables) != 1:
        raise SeveralSheets(tables)
    rows = sheets[tables[0]]
    texts = [[_text(value) for value in row] for row in rows]
    for row, column, text in _failed_formulas(path, book.sheet_names.index(tables[0])):
        if row <= len(texts) and column <= len(texts[0]):
            texts[row - 1][column - 1] = text
    sheet = Sheet.from_rows(file, texts)
    typed = [[type(value) in (int, float) for value in row] for row in rows]
    sheet.typed = np.array(typed, bool).T.ravel()
    return sheet


def _failed_formulas(path: Path, index: int) -> Iterator[tuple[int, int, str]]:
    """The cells of an XLSX sheet with an error or no result, which would pass for empty."""
    with suppress(KeyError, IndexError, zipfile.BadZipFile), zipfile.ZipFile(path) as archive:
        key = re.findall(rb'<(?:\w+:)?sheet [^>]*?:id="([^"]+)"', archive.read("xl/workbook.xml"))
        links = re.findall(rb"<Relationship [^>]*>", archive.read("xl/_rels/workbook.xml.rels"))
        link = [link for link in links if b'Id="%s"' % key[index] in link]
        part = re.findall(rb'Target="(?:/xl/)?([^"]+)"', link[0])[0].decode()
        for cell in _FAILED_CELL.finditer(archive.read(f"xl/{part}")):
            shown = (cell[3] or b"#UNCALCULATED").decode(errors="replace")
            yield int(cell[2]), column_number(cell[1].decode()), shown


def _has_figures(rows: list[list[Any]]) -> bool:
    figures = (value for row in rows[:1000] for value in row if looks_numeric(str(value)))
    return sum(1 for _ in figures) > 1


def _text(value: object) -> str:
    """As a spreadsheet shows it, to the 15 digits that it keeps."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return str(value)


def _check_unpacked(path: Path) -> None:
    """Refuse a small file that would fill memory, as one stray cell in its last row can."""
    try:
        with zipfile.ZipFile(path) as archive:
            size = sum(part.file_size for part in archive.infolist())
            limits.check_bytes(size, limits.MOST_UNPACKED_BYTES, "Unpacked, the workbook")
            for name in archive.namelist():
                if name == "content.xml" or re.fullmatch(r"xl/worksheets/[^/]+\.xml", name):
                    extent = _ods_extent if name == "content.xml" else _xlsx_extent
                    limits.check_cells(*extent(archive.read(name)), limits.MOST_IRREGULAR_CELLS)
    except (zipfile.BadZipFile, zlib.error) as error:
        raise BadInput("The workbook is damaged. Save it again.") from error


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    """The last row and column that hold a value; a cell that is only formatted does not."""
    height, letters = 0, {b""}
    for cell in _CELL_NAME.finditer(xml):
        if xml[xml.find(b">", cell.end()) - 1] != ord("/"):
            height = max(height, int(cell[2]))
            letters.add(cell[1])
    return height, max(column_number(name.decode()) for name in letters)


def _ods_extent(xml: bytes) -> tuple[int, int]:
    height = width = row = column = 0
    for part in _ODS_PART.finditer(xml):
        repeats = _ODS_REPEATS.search(part[2])
        count = int(repeats[1]) if repeats else 1
        if part[1] == b"table-row":
            row, column = row + count, 0
        elif part[1] == b"table-cell":
            column += count
            if b"value-type" in part[2]:
                height, width = max(height, row), max(width, column)
        elif not part[2].startswith(b"-"):
            row = 0
    return height, width


def column_number(letters: str) -> int:
    """A column's number from the letters that a spreadsheet gives it.

    >>> column_number("AB")
    28
    """
    return sum((ord(letter) - ord("A") + 1) * 26**i for i, letter in enumerate(reversed(letters)))
