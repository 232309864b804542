"""Tables as OCR programs write them: in Markdown, or in HTML or LaTeX within it."""

import html
import re

from carena.ingest.files.limits import MOST_COLUMNS
from carena.ingest.files.sheet import Rows

_RULE = re.compile(r"(?m)^(?=.*\|)[ |:]*-[ |:-]*$")
_ROW = re.compile(r"(?i)<tr\b[^<>]*>")
_CELL = re.compile(r"(?i)<t[dh]\b([^<>]*)>")
_CELL_END = re.compile(r"(?i)</t(?:[dhr]|able)>")

_BRACED = r"\{(?:[^{}]|\{[^{}]*\})*\}"
_TABULAR = re.compile(rf"\\begin\{{(?:tabular|longtable)\}}(?:\[\w\])?{_BRACED}")
_LATEX_RULE = re.compile(
    r"\\(?:hline|(?:top|mid|bottom)rule|c(?:line|midrule)[^{}]{0,9}\{[^{}]*\})"
)
_LATEX_COLUMNS = re.compile(rf"(?s)\\multicolumn\{{([1-9][0-9]?)\}}{_BRACED}\{{(.*)\}}")
_LATEX_STYLE = re.compile(r"(?s)^\\(?:text(?:bf|it)?|emph|multirow\{\d+\}\{[^{}]*\})\{(.*)\}$")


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
    return bool(re.search(r"(?im)^[^\S\n]*(?:<[a-z]+>)*<table\b", text) and _ROW.search(text))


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


def is_latex(text: str) -> bool:
    return bool(_TABULAR.search(text))


def latex_rows(text: str) -> Rows:
    r"""The rows of each `tabular`. A cell over several columns stands at the first.

    >>> latex_rows(r"\begin{tabular}{|l|r|} \hline \multicolumn{2}{c}{Keel} \\ 1 & 2 \end{tabular}")
    [['Keel', ''], ['1', '2']]
    """
    rows: Rows = []
    for table in _TABULAR.split(text)[1:]:
        body = _LATEX_RULE.sub("", re.split(r"\\end\{(?:tabular|longtable)", table)[0])
        for source in filter(str.strip, re.split(r"\\\\(?:\[\w+\])?", body)):
            rows.append([])
            for cell in map(str.strip, re.split(r"(?<!\\)&", source)):
                wide = _LATEX_COLUMNS.fullmatch(cell)
                content = _LATEX_STYLE.sub(r"\1", wide[2].strip() if wide else cell)
                rows[-1] += [re.sub(r"\\([%&_#])", r"\1", content)]
                rows[-1] += [""] * (int(wide[1]) - 1 if wide else 0)
    return rows


def _span(attributes: str, name: str) -> int:
    found = re.search(rf"""(?i){name}=["']?([1-9][0-9]?)""", attributes)
    return int(found[1]) if found else 1


def _unmarked(cell: str) -> str:
    text = re.sub(r"(?i)</?(b|i|p|em|strong|span)\b[^<>]*>", "", re.sub(r"<br\s*/?>", " ", cell))
    text = re.sub(r"^(\*\*?|__?|`)(.+)\1$", r"\2", html.unescape(text).strip())
    return re.sub(r"\\([|*_#-])", r"\1", text)
