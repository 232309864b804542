"""Tables as OCR programs write them: in Markdown, or in HTML within it."""

import html
import re

from carena.ingest.files.limits import MOST_COLUMNS
from carena.ingest.files.sheet import Rows

_RULE = re.compile(r"(?m)^(?=.*\|)[ |:]*-[ |:-]*$")
_ROW = re.compile(r"(?i)<tr\b[^<>]*>")
_CELL = re.compile(r"(?i)<t[dh]\b([^<>]*)>")
_CELL_END = re.compile(r"(?i)</t(?:[dhr]|able)>")


def is_markdown(text: str) -> bool:
    lines = [line for line in text.split("\n") if line.strip()]
    barred = sum(line.lstrip().startswith("|") for line in lines)
    return barred > len(lines) / 2 or bool(_RULE.search(text))


def markdown_rows(text: str) -> Rows:
    """A row a line: the cells between bars. A rule is empty, and any other line is one cell."""
    rows: Rows = []
    for line in map(str.strip, text.split("\n")):
        # Single dashes are a rule only under a table's first row; elsewhere they are empty cells.
        if _RULE.fullmatch(line) and ("--" in line or len(rows) < 2 or len(rows[-2]) < 2):
            line = ""
        cells = re.split(r"(?<!\\)\|", line.removeprefix("|").removesuffix("|"))
        rows.append([_unmarked(cell) for cell in cells])
    return rows


def is_html(text: str) -> bool:
    return bool(re.search(r"(?im)^\s*(?:<[a-z]+>)*<table\b", text) and _ROW.search(text))


def html_rows(text: str) -> Rows:
    """A row a `<tr>`. A merged cell stands at its first place, as in a spreadsheet."""
    rows: Rows = []
    covered_until: dict[int, int] = {}
    for number, source in enumerate(_ROW.split(text)[1:]):
        row: list[str] = []
        parts = _CELL.split(source)
        for attributes, content in zip(parts[1::2], parts[2::2], strict=True):
            while covered_until.get(len(row), 0) > number:
                row.append("")
            across, down = (_span(attributes, name) for name in ("colspan", "rowspan"))
            covered_until |= dict.fromkeys(range(len(row), len(row) + across), number + down)
            row += [_unmarked(_CELL_END.split(content)[0]), *[""] * (across - 1)]
            if len(row) > MOST_COLUMNS:
                break
        rows.append(row)
    return rows


def _span(attributes: str, name: str) -> int:
    found = re.search(rf"""(?i){name}=["']?([1-9][0-9]?)""", attributes)
    return int(found[1]) if found else 1


def _unmarked(cell: str) -> str:
    text = re.sub(r"(?i)</?(b|i|p|em|strong|span)\b[^<>]*>", "", re.sub(r"<br\s*/?>", " ", cell))
    text = re.sub(r"^(\*\*?|__?|`)(.+)\1$", r"\2", html.unescape(text).strip())
    return re.sub(r"\\([|*_#-])", r"\1", text)
