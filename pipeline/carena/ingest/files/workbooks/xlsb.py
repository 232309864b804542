"""Surveying the sheets of a binary XLSB workbook (Microsoft's [MS-XLSB], section 2.4)."""

import posixpath
from collections.abc import Callable, Iterator
from functools import partial
from struct import unpack_from

from carena.ingest.files.merged import Area
from carena.ingest.files.workbooks.package import Package
from carena.ingest.files.workbooks.survey import ERRORS, OTHER_ERROR, Survey, percent_styles

_ROW, _FORMAT, _STYLE, _SHEET, _MERGED, _CELL_STYLES = 0, 44, 47, 156, 176, 617
_VALUES, _ERROR_VALUES = range(2, 12), (3, 11)


def surveyors(package: Package, workbook: str) -> dict[str, Callable[[], Survey]]:
    """For each sheet, by name, a function that surveys it."""
    parts = {link["Id"]: link["Target"] for link in package.links(workbook)}
    styles = _percent_styles(
        package.read(posixpath.join(posixpath.dirname(workbook), "styles.bin"))
    )
    found: dict[str, Callable[[], Survey]] = {}
    for kind, body in _records(package.read(workbook)):
        if kind == _SHEET:
            link, end = _text(body, 8)
            found[_text(body, end)[0]] = partial(_survey, package, parts.get(link, ""), styles)
    return found


def _percent_styles(data: bytes) -> set[int]:
    formats: dict[int, str] = {}
    styles: list[int] = []
    for kind, body in _records(data):
        if kind == _FORMAT:
            formats[unpack_from("<H", body)[0]] = _text(body, 2)[0]
        elif kind == _CELL_STYLES:
            styles.clear()
        elif kind == _STYLE:
            styles.append(unpack_from("<H", body, 2)[0])
    return percent_styles(styles, formats)


def _survey(package: Package, part: str, percent: set[int]) -> Survey:
    survey, row = Survey(), 0
    for kind, body in _records(package.read(part)):
        if kind == _ROW:
            row = unpack_from("<I", body)[0] + 1
        elif kind in _VALUES:
            before, style = unpack_from("<IH", body)
            survey.add_value(row, before + 1)
            if kind in _ERROR_VALUES:
                survey.errors.append((Area.cell(row, before + 1), ERRORS.get(body[8], OTHER_ERROR)))
            elif style in percent:
                survey.percentages.append(Area.cell(row, before + 1))
        elif kind == _MERGED:
            top, bottom, left, right = (index + 1 for index in unpack_from("<4I", body))
            survey.merged.append(Area(top, left, bottom, right))
    return survey


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        kind, at = _number(data, at)
        size, at = _number(data, at)
        yield kind, data[at : at + size]
        at += size


def _number(data: bytes, at: int) -> tuple[int, int]:
    """A number of seven bits a byte, the eighth saying that more follow; and where it ends."""
    value = 0
    for length in range(4):
        value |= (data[at + length] & 0x7F) << 7 * length
        if data[at + length] < 0x80:
            break
    return value, at + length + 1


def _text(body: bytes, at: int) -> tuple[str, int]:
    """A counted string, and where it ends. A count of -1 is none."""
    end = at + 4 + 2 * max(unpack_from("<i", body, at)[0], 0)
    return body[at + 4 : end].decode("utf-16-le", "replace"), end
