"""Workbooks. calamine reads the values, after a survey has found what it would not tell."""

import datetime
import io
import zipfile
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files import limits
from carena.ingest.files.merged import with_merged_cells
from carena.ingest.files.sheet import Sheet
from carena.ingest.files.workbooks import ods, xls, xlsb, xlsx
from carena.ingest.files.workbooks.package import Package
from carena.ingest.files.workbooks.survey import Survey
from carena.notation.cells import cell_name
from carena.notation.numbers import looks_numeric

if TYPE_CHECKING:
    from python_calamine import CalamineWorkbook

Surveyor = Callable[[str], Survey]


class SeveralSheets(BadInput):
    """More than one sheet of a workbook holds figures, and none is named."""

    def __init__(self, names: list[str]) -> None:
        choices = ", ".join(map(repr, names))
        super().__init__(f"The workbook has several tables. Set `sheet` to one of: {choices}.")
        self.names = names


def read_workbook(path: Path, file: str, worksheet: str | None) -> Sheet:
    """The sheet of that name, or the only one that holds a table of figures."""
    limits.check_bytes(path.stat().st_size, limits.MOST_IRREGULAR_BYTES, "The workbook")
    data = path.read_bytes()
    try:
        return _chosen_sheet(*_opened(data), file, worksheet)
    except (BadInput, KeyboardInterrupt):
        raise
    # A damaged workbook can make calamine panic, which is no Exception.
    except BaseException as error:
        raise BadInput(
            f"The workbook cannot be read ({error}). Save it again, without a password."
        ) from error


def _opened(data: bytes) -> tuple["CalamineWorkbook", Surveyor]:
    """calamine lays out every sheet of an XLS or ODS file as it opens it, so those go first."""
    from python_calamine import CalamineWorkbook

    if not data.startswith(b"PK"):
        in_order = xls.surveys(data)
        _check_span({f"number {n}": survey for n, survey in enumerate(in_order, 1)})
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return book, lambda name: in_order[book.sheet_names.index(name)]
    archive = zipfile.ZipFile(io.BytesIO(data))
    size = sum(part.file_size for part in archive.infolist())
    limits.check_bytes(size, limits.MOST_UNPACKED_BYTES, "Unpacked, the workbook")
    package = Package(archive)
    if ods.CONTENT in package:
        _check_span(surveys := ods.surveys(package))
        return _unzipped(data, archive), surveys.__getitem__
    main = (link["Target"] for link in package.links("") if link["Type"].endswith("officeDocument"))
    workbook = next(main, "xl/workbook.xml")
    surveyors = (xlsb if workbook.endswith(".bin") else xlsx).surveyors(package, workbook)
    return _unzipped(data, archive), cache(lambda name: surveyors[name]())


def _unzipped(data: bytes, archive: zipfile.ZipFile) -> "CalamineWorkbook":
    """calamine refuses an archive whose two lists of dates differ, as some programs write them."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        return CalamineWorkbook.from_filelike(io.BytesIO(data))
    except CalamineError:
        with zipfile.ZipFile(packed := io.BytesIO(), "w") as again:
            for name in archive.namelist():
                again.writestr(name, archive.read(name))
        return CalamineWorkbook.from_filelike(io.BytesIO(packed.getvalue()))


def _chosen_sheet(
    book: "CalamineWorkbook", survey_of: Surveyor, file: str, worksheet: str | None
) -> Sheet:
    from python_calamine import SheetVisibleEnum

    visible = [s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
    if worksheet and worksheet not in book.sheet_names:
        raise BadInput(f"There is no sheet {worksheet!r}. {suggestion(worksheet, visible)}")
    names = [worksheet] if worksheet else [name for name in visible if survey_of(name).values > 1]
    surveys = {name: survey_of(name) for name in names or visible[:1] or book.sheet_names[:1]}
    if len(surveys) > 1 and _span(surveys.values()) > limits.MOST_IRREGULAR_CELLS:
        raise SeveralSheets(names)
    _check_span(surveys)
    sheets = {name: _sheet(book, name, survey, file) for name, survey in surveys.items()}
    tables = [name for name, sheet in sheets.items() if _has_figures(sheet)] or list(sheets)[:1]
    if len(tables) > 1:
        raise SeveralSheets(tables)
    return with_merged_cells(sheets[tables[0]], surveys[tables[0]].merged)


def _span(surveys: Iterable[Survey]) -> int:
    return sum(survey.height * survey.width for survey in surveys)


def _check_span(surveys: Mapping[str, Survey]) -> None:
    """Refuse a small file that would fill memory, as one stray cell in its last row can."""
    if (span := _span(surveys.values())) > limits.MOST_IRREGULAR_CELLS:
        name, largest = max(surveys.items(), key=lambda item: _span([item[1]]))
        corners = dict.fromkeys(cell_name(*cell) for cell in (largest.lowest, largest.rightmost))
        raise BadInput(
            f"The workbook spans {span:,} cells, and the limit is {limits.MOST_IRREGULAR_CELLS:,}: "
            f"the sheet {name} reaches {' and '.join(corners)}. Remove any stray cell far outside "
            "the table, or divide it into several files."
        )


def _sheet(book: "CalamineWorkbook", name: str, survey: Survey, file: str) -> Sheet:
    """The cells as a spreadsheet shows them, but to all the digits that it keeps."""
    rows = book.get_sheet_by_name(name).to_python(skip_empty_area=False) if survey.values else []
    shape = max(survey.height, len(rows)), max(survey.width, len(rows[0]) if rows else 0)
    texts, typed = np.empty(shape, object, order="F"), np.zeros(shape, bool, order="F")
    texts.fill("")
    for index, row in enumerate(rows):
        if row.count("") < len(row):
            texts[index, : len(row)] = [_text(value) for value in row]
            typed[index, : len(row)] = [type(value) in (int, float) for value in row]
    for area in survey.percentages:
        shown, numbers = texts[area.slices], typed[area.slices]
        shown[numbers] = [f"{_text(100 * float(text))}%" for text in shown[numbers]]
    for area, text in survey.failures():
        texts[area.slices], typed[area.slices] = text, False
    sheet = Sheet.from_grid(file, texts)
    sheet.typed = typed.ravel(order="F")
    return sheet


def _has_figures(sheet: Sheet) -> bool:
    rows, columns = np.nonzero(sheet.filled[:1000])
    return sum(map(looks_numeric, sheet.strip(rows + 1, columns + 1).text.to_pylist())) > 1


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return str(value.date())
    return str(value)
