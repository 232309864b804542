"""Surveying the sheets of an XLSX workbook (ECMA-376, part 1, section 18)."""

import posixpath
from collections.abc import Callable
from functools import lru_cache, partial

from carena.ingest.files.merged import Area
from carena.ingest.files.workbooks.package import Attributes, Package, local_name
from carena.ingest.files.workbooks.survey import OTHER_ERROR, Survey, percent_styles
from carena.notation.cells import cell_place
from carena.notation.numbers import UNCALCULATED

_local_name = lru_cache(maxsize=256)(local_name)


def surveyors(package: Package, workbook: str) -> dict[str, Callable[[], Survey]]:
    """For each sheet, by name, a function that surveys it."""
    parts = {link["Id"]: link["Target"] for link in package.links(workbook)}
    elements = package.elements(workbook, "sheet", "calcPr")
    stale = any(element.get("fullCalcOnLoad") in ("1", "true") for _, element in elements)
    styles = _percent_styles(package, posixpath.join(posixpath.dirname(workbook), "styles.xml"))
    return {
        element["name"]: partial(_survey, package, parts.get(element["id"], ""), styles, stale)
        for name, element in elements
        if name == "sheet"
    }


def _percent_styles(package: Package, part: str) -> set[str]:
    formats, styles, within = {}, [], ""
    for name, element in package.elements(part, "numFmt", "xf", "cellStyleXfs", "cellXfs", "dxfs"):
        if name == "numFmt" and within != "dxfs":
            formats[int(element["numFmtId"])] = element.get("formatCode", "")
        elif name == "xf" and within == "cellXfs":
            styles.append(int(element.get("numFmtId", 0)))
        elif name not in ("numFmt", "xf"):
            within = name
    return set(map(str, percent_styles(styles, formats)))


def _survey(package: Package, part: str, percent: set[str], stale: bool) -> Survey:
    cells = _Cells(percent, stale)
    package.parse(part, cells.start, cells.end, cells.texts.append)
    return cells.survey


class _Cells:
    """Follows a sheet's elements. `stale` says that its results are to be calculated on opening."""

    def __init__(self, percent_styles: set[str], stale: bool) -> None:
        self.percent_styles, self.stale = percent_styles, stale
        self.survey = Survey()
        self.row = self.column = 0
        self.cell: Attributes = {}
        self.has_formula = False
        self.value = ""
        self.texts: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        name = _local_name(tag)
        self.texts.clear()
        if name == "c":
            self.cell, self.has_formula, self.value = attributes, False, ""
            # A cell or a row that does not say where it is follows the last.
            place = attributes.get("r")
            self.row, self.column = cell_place(place) if place else (self.row, self.column + 1)
        elif name == "f":
            self.has_formula = True
        elif name == "row":
            self.row, self.column = int(attributes.get("r", self.row + 1)), 0
        elif name == "mergeCell":
            corners = attributes["ref"].split(":")
            self.survey.merged.append(Area(*cell_place(corners[0]), *cell_place(corners[-1])))

    def end(self, tag: str) -> None:
        name = _local_name(tag)
        if name in ("v", "t"):
            self.value += "".join(self.texts)
        elif name == "c" and (self.value or self.has_formula or "t" in self.cell):
            self._finish_cell(self.cell.get("t", "n"))

    def _finish_cell(self, kind: str) -> None:
        survey, row, column = self.survey, self.row, self.column
        if kind == "n" and not self.value and not self.has_formula:
            return
        survey.add_value(row, column)
        if self.has_formula:
            unset = self.stale and self.value in ("", "0")
            survey.add_result(row, column, may_be_placeholder=unset)
        if kind == "e":
            survey.errors.append((Area.cell(row, column), self.value or OTHER_ERROR))
        elif kind == "n" and not self.value:
            survey.errors.append((Area.cell(row, column), UNCALCULATED))
        elif self.cell.get("s", "0") in self.percent_styles:
            survey.percentages.append(Area.cell(row, column))
