"""Surveying the sheets of an OpenDocument spreadsheet (ODF 1.2, part 1, section 9)."""

from carena.ingest.files.merged import Area
from carena.ingest.files.workbooks.package import Attributes, Package
from carena.ingest.files.workbooks.survey import OTHER_ERROR, Survey
from carena.notation.numbers import UNCALCULATED, is_failed_formula

CONTENT = "content.xml"
_CELLS = ("table:table-cell", "table:covered-table-cell")


def surveys(package: Package) -> dict[str, Survey]:
    cells = _Cells()
    package.parse(CONTENT, cells.start, cells.end, cells.texts.append)
    return cells.surveys


class _Cells:
    """Follows the elements. A row or a cell may stand for many that are the same."""

    def __init__(self) -> None:
        self.surveys: dict[str, Survey] = {}
        self.survey = Survey()
        self.top = self.bottom = self.right = 0
        self.cell: Attributes = {}
        self.shown: str | None = None
        self.texts: list[str] = []

    def start(self, tag: str, attributes: Attributes) -> None:
        if tag in _CELLS:
            self.cell, self.shown = attributes, None
        elif tag == "text:p":
            self.texts.clear()
        elif tag == "table:table-row":
            self.top, self.right = self.bottom + 1, 0
            self.bottom += _count(attributes, "rows-repeated")
        elif tag == "table:table":
            self.survey, self.bottom = Survey(), 0
            self.surveys[attributes.get("table:name", str(len(self.surveys)))] = self.survey

    def end(self, tag: str) -> None:
        if tag == "text:p":
            self.shown = "".join(self.texts)
        elif tag in _CELLS:
            left = self.right + 1
            self.right += _count(self.cell, "columns-repeated")
            self._finish_cell(Area(self.top, left, self.bottom, self.right))

    def _finish_cell(self, area: Area) -> None:
        cell, survey, shown = self.cell, self.survey, self.shown
        kind, has_formula = cell.get("office:value-type"), "table:formula" in cell
        stored = any(key.endswith("value") for key in cell)
        if not (kind or stored or has_formula):
            return
        survey.add_value(area.bottom, area.right, area.size)
        # OpenOffice stores a failed formula as a zero, and only its text tells.
        if "error" in (kind, cell.get("calcext:value-type")) or is_failed_formula(shown or ""):
            survey.errors.append((area, shown or OTHER_ERROR))
        elif has_formula and not stored and shown is None:
            survey.errors.append((area, UNCALCULATED))
        elif kind == "percentage":
            survey.percentages.append(area)
        down, across = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if down * across > 1:
            survey.merged.append(
                area._replace(bottom=area.top + down - 1, right=area.left + across - 1)
            )


def _count(attributes: Attributes, name: str) -> int:
    return max(int(attributes.get(f"table:number-{name}", 1)), 1)
