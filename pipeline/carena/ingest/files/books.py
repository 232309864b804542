"""Finding the tables among the prose of a book, as OCR programs write one."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import Literal, NamedTuple

from carena.ingest.files import markup
from carena.notation.numbers import NO_VALUE, looks_numeric

# How a table is set, named by the ending that a file of it would have.
Form = Literal["tsv", "md", "html", "tex", "txt"]

# More prose than any title and notes of one table.
_BOOK_WORDS = 500
_SENTENCE_WORDS = 5
_LONGEST_CAPTION = 140
_MOST_LINES_ABOVE = 3

_ENCLOSED: dict[Form, tuple[str, str]] = {
    "html": (r"(?i)<table\b", r"(?i)</table>"),
    "tex": (r"\\begin\{(tabular|longtable)", r"\\end\{(tabular|longtable)"),
}
_CAPTION = re.compile(
    r"(?i)\W*(caption\W*)?(t ?a ?b ?(l ?[ea](au)?|el+[ae]?)|[cq] ?u ?a ?d ?r ?o|tafel|tavola)\b"
)
_WORD = re.compile(r"[^\W\d_]{2,}")
_LEADER = re.compile(r"(?: ?\.){3,}")
_RULE = re.compile(r"[\s+=_─━-]{3,}")


class _Row(NamedTuple):
    """A line that may be part of a table. Lines count from 0."""

    line: int
    form: Form
    cells: list[str]

    @property
    def figures(self) -> int:
        return sum(map(_is_figure, self.cells))


@dataclass(frozen=True)
class BookTable:
    """Its lines count from 1, both ends included, and take in the caption if it has its own."""

    first: int
    last: int
    form: Form
    caption: str
    rows: list[list[str]]


def is_book(lines: Sequence[str]) -> bool:
    """Whether there is much prose, and not just the wordy rows or the comments of one table."""
    filled = [line for line in lines if line.strip()]
    # In prose a space follows a comma.
    if 2 * sum(bool(re.search(r"[,;]\S", line)) for line in filled) > len(filled):
        return False
    prose = (line for line in filled if not re.match(r"\s*(#|//|<t)|.*[\t|]", line))
    lengths = (len(_WORD.findall(line)) for line in prose if not _has_figure_columns(line))
    return sum(length for length in lengths if length >= _SENTENCE_WORDS) > _BOOK_WORDS


def find_tables(lines: Sequence[str]) -> list[BookTable]:
    """The tables of figures, in order. A table of contents is not one."""
    tables: list[BookTable] = []
    for rows in _runs(lines):
        if _is_table(rows) and not _is_contents(rows):
            free = tables[-1].last if tables else 0
            top = _heading_line(lines, rows, free)
            first, caption = _caption(lines, top, free)
            cells = [_row(line, lines[line], rows[0].form) for line in range(top, rows[0].line)]
            cells = [row for row in cells + rows if any(row.cells)]
            last, form = rows[-1].line + 1, rows[0].form
            tables.append(BookTable(first + 1, last, form, caption, [row.cells for row in cells]))
    return tables


def table_at(lines: Sequence[str], first: int, last: int) -> BookTable:
    """These lines, from 1, taken for a table whatever they hold."""
    rows = max(_runs(lines[first - 1 : last]), key=len, default=[])
    return BookTable(first, last, rows[0].form if rows else "txt", "", [r.cells for r in rows])


def _runs(lines: Sequence[str]) -> Iterator[list[_Row]]:
    """The rows, in groups that belong together."""
    run: list[_Row] = []
    line = 0
    while line < len(lines):
        if enclosed := _enclosed_rows(lines, line):
            yield from filter(None, (run, enclosed))
            run, line = [], enclosed[-1].line
        elif form := _form(lines[line]):
            row = _row(line, lines[line], form)
            if run and not _continues(run, row, lines[run[-1].line + 1 : line]):
                yield run
                run = []
            run.append(row)
        line += 1
    if run:
        yield run


def _enclosed_rows(lines: Sequence[str], start: int) -> list[_Row]:
    """The rows of a table in HTML or LaTeX that opens at this line, and an empty one at its end."""
    for form, (opening, closing) in _ENCLOSED.items():
        if re.search(opening, lines[start]):
            after = range(start + 1, len(lines))
            limit = next((at for at in after if re.search(opening, lines[at])), len(lines))
            ends = (at for at in range(start, limit) if re.search(closing, lines[at]))
            end = next(ends, start)
            read = markup.html_rows if form == "html" else markup.latex_rows
            rows = read("\n".join(lines[start : end + 1]))
            return [*(_Row(start, form, cells) for cells in rows), _Row(end, form, [])]
    return []


def _form(line: str) -> Form | None:
    if line.count("|") > 1 and line.lstrip().startswith("|"):
        return "md"
    if "\t" in line and line.strip():
        return "tsv"
    return "txt" if _has_figure_columns(line) else None


def _has_figure_columns(line: str) -> bool:
    """Whether it is mostly figures, or a name and then figures that are set apart."""
    words = _LEADER.sub(" ", line).split()
    figures = sum(map(_is_figure, words))
    if not figures or len(line) > 400 or "=" in line or "$$" in line:
        return False
    blanks = sum(word in NO_VALUE for word in words)
    set_apart = re.search(r"\S(?:   |(?: ?\.){3})[ .]*\d[^a-z]*(?:[a-z]+\W*){0,2}$", line)
    in_columns = len(words) > 2 and all(map(_is_figure, words[-3:]))
    return (
        bool(set_apart) or in_columns or (figures > 1 and 3 * (figures + blanks) >= 2 * len(words))
    )


def _is_figure(text: str) -> bool:
    return len(text) < 40 and looks_numeric(text.partition(" ")[0])


def _row(line: int, text: str, form: Form) -> _Row:
    if form == "md":
        return _Row(line, form, markup.markdown_rows(text)[0])
    cells = text.split("\t") if form == "tsv" else _LEADER.sub(" ", text).split()
    return _Row(line, form, [] if _RULE.fullmatch(text) else [cell.strip() for cell in cells])


def _continues(run: list[_Row], row: _Row, between: Sequence[str]) -> bool:
    """Whether the row belongs to the table above it, across these lines."""
    if row.form != run[-1].form or len(between) > _MOST_LINES_ABOVE:
        return False
    if not between:
        return True
    texts = [line for line in between if line.strip() and not _RULE.fullmatch(line)]
    if row.form == "md" or any(map(_CAPTION.match, texts)):
        return False
    if texts:
        # A subheading, or a name that ran over its line, has no empty line around it.
        return len(texts) == 1 and len(texts[0].split()) < 8 and all(map(str.strip, between))
    if not any(earlier.figures for earlier in run):
        return True
    # Some programs leave an empty line after every row.
    double_spaced = len(run) > 1 and run[-1].line - run[-2].line > 1
    slack = 3 if double_spaced or row.form == "txt" else 0
    return row.figures > 0 and abs(len(row.cells) - len(run[-1].cells)) <= slack


def _is_table(rows: list[_Row]) -> bool:
    """As against a formula, or two columns of prose, that OCR has broken into cells."""
    figures = [row.figures for row in rows if row.figures]
    filled = sum(bool(cell) for row in rows for cell in row.cells)
    if rows[0].form in ("tsv", "txt") and len(figures) < 3:
        return len(figures) == 2 and min(figures) > 2 and 2 * sum(figures) > filled
    return sum(figures) > 1 and 10 * sum(figures) > filled


def _is_contents(rows: list[_Row]) -> bool:
    """Long titles, each with one whole number, and those numbers rising."""
    texts = [" ".join(row.cells) for row in rows if row.figures]
    ends = (re.search(r"\s(\d{1,4})[.\s]*$", text) for text in texts)
    pages = [int(end[1]) for end in ends if end]
    rising = sum(0 <= later - earlier < 50 for earlier, later in pairwise(pages))
    wordy = median(len(_WORD.findall(text)) for text in texts) >= _SENTENCE_WORDS
    one_each = median(row.figures for row in rows if row.figures) == 1
    return wordy and one_each and 3 * rising >= 2 * (len(texts) - 1) > 0


def _heading_line(lines: Sequence[str], rows: list[_Row], free: int) -> int:
    """Where the table begins. In columns of spaces, its headings are lines like any other."""
    top = rows[0].line
    if rows[0].form != "txt":
        return top
    width = max(len(row.cells) for row in rows)
    for line in _lines_above(lines, top, free):
        text = lines[line].strip()
        few_words = len(text.split()) <= width + 2 and text[-1] not in ".:"
        in_columns = "   " in text or (few_words and top - line == 1)
        if top - line > 2 or _CAPTION.match(text) or not in_columns:
            break
        top = line
    return top


def _caption(lines: Sequence[str], top: int, free: int) -> tuple[int, str]:
    """The line where the caption begins, and its text; else the words that lead to the table."""
    above = _lines_above(lines, top, free)
    for count, line in enumerate(above, 1):
        if len(lines[line]) > _LONGEST_CAPTION:
            break
        if _CAPTION.match(lines[line]) and not lines[line].lstrip()[0].islower():
            return line, " ".join(_plain(lines[at]) for at in reversed(above[:count]))
    before = _plain(lines[above[0]]) if above else ""
    if len(before) > _LONGEST_CAPTION:
        before = "..." + before[-60:].partition(" ")[2]
    return top, before


def _lines_above(lines: Sequence[str], top: int, free: int) -> list[int]:
    """The nearest lines of text, going up, that no earlier table has taken."""
    near = range(top - 1, max(free, top - 3 * _MOST_LINES_ABOVE) - 1, -1)
    return [line for line in near if lines[line].strip()][:_MOST_LINES_ABOVE]


def _plain(line: str) -> str:
    marks = r"</?[a-z]+>|\\caption|\\(begin|centering)\S*|[#*$]"
    return " ".join(re.sub(marks, "", line).split())
