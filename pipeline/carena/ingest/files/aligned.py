"""Tables laid out in columns of spaces. A row is a line."""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from itertools import pairwise

from carena.errors import BadInput
from carena.ingest.files.sheet import Rows
from carena.notation.numbers import NO_VALUE, looks_numeric

Span = tuple[int, int]

_RULE = re.compile(r"[\s|:+=_─━-]*[-=_─━]{3}[\s|:+=_─━-]*")
# A word, with any unit in brackets that follows it; and words with single spaces between.
_WORD = re.compile(r"\S+(?: [\[(][^\])]*[\])])?")
_PHRASE = re.compile(r"\S+(?: \S+)*")
_TWO_NUMBERS = re.compile(r"\d[.,-]\d+[-+]? -?\d|\d -?\d*[.,-]\d|\d \d{3}|\d \d+ \d+( |$)")


def spaced_rows(text: str, wanted: list[range] | None = None, *, in_order: bool = False) -> Rows:
    """The cells between spaces. A short row's are placed by where they stand, unless `in_order`.

    If the lines do not all fit one set of columns, only the `wanted` rows need to.
    """
    text = text.replace("\xa0", " ")
    lines = ["" if _RULE.fullmatch(line) else line.expandtabs() for line in text.split("\n")]
    if in_order:
        return [line.split() for line in lines]
    body = _body(lines)
    try:
        return _in_columns(lines, body)
    except BadInput:
        if not wanted:
            raise
        return _in_columns(lines, [at for at in body if any(at + 1 in span for span in wanted)])


def _in_columns(lines: list[str], body: list[int]) -> Rows:
    phrases = [_PHRASE.findall(lines[index]) for index in body]
    # Wide gaps alone divide a table whose cells hold spaces, as `20 11` does.
    wide = max(map(len, phrases), default=0) > 1 and not any(
        _TWO_NUMBERS.search(cell) for cells in phrases for cell in cells
    )
    pattern = _PHRASE if wide else _WORD
    spans = {index: [cell.span() for cell in pattern.finditer(lines[index])] for index in body}
    counts = Counter(map(len, spans.values()))
    columns = _columns(list(spans.values()))
    gaps = {after[0] - before[1] for own in spans.values() for before, after in pairwise(own)}
    if len(counts) == len(gaps) == 1 and columns and len(columns) not in counts:
        # The cells follow one another at one distance, and line up only by chance.
        columns = None
    if len(counts) > 1 and columns is None:
        width = counts.most_common(1)[0][0]
        odd = next(index for index in body if len(spans[index]) != width)
        if odd != body[0] or len(spans[odd]) != width - 1 or counts[width] != len(body) - 1:
            raise BadInput(
                f"This line has {len(spans[odd])} cells where most have {width}, and the columns "
                "are not aligned, so it is not clear which is missing. Write x in each empty "
                'cell, leave it out with `rows`, or take the cells in order: separator = " "',
                odd + 1,
            )
    width = len(columns) if columns else max(counts, default=1)
    return [
        _row(line, [pattern] if index in spans else [_PHRASE, _WORD], columns, width)
        for index, line in enumerate(lines)
    ]


def _body(lines: list[str]) -> list[int]:
    """The lines of figures, as against titles, headings and notes."""
    body, longest = [], 0
    for index, line in enumerate(lines):
        words = line.split()
        figures = [looks_numeric(word) or word in NO_VALUE for word in words]
        names = re.sub(r"^\D+", "", line).split()
        ends_in_figures = bool(names) and "  " in line.strip() and all(map(looks_numeric, names))
        if words and words[0][0] != "#" and (2 * sum(figures) >= len(words) or ends_in_figures):
            body.append((index, sum(figures), all(figures)))
            longest = max(longest, sum(figures))
    # A title such as `Table 3` has a figure too.
    table = [index for index, count, bare in body if bare or 2 * count > longest]
    return [index for index, _, _ in body if table and table[0] <= index <= table[-1]]


def _columns(lines: list[list[Span]]) -> list[Span] | None:
    """Where the columns stand; None unless gutters run down between all the cells."""
    columns: list[Span] = []
    for start, stop in sorted(span for spans in lines for span in spans):
        if columns and start < columns[-1][1]:
            columns[-1] = (columns[-1][0], max(stop, columns[-1][1]))
        else:
            columns.append((start, stop))
    starts = [start for start, _ in columns]
    apart = all(len({bisect_right(starts, s) for s, _ in spans}) == len(spans) for spans in lines)
    return columns if apart and len(columns) <= max(map(len, lines), default=0) + 1 else None


def _row(
    line: str, patterns: list[re.Pattern[str]], columns: list[Span] | None, width: int
) -> list[str]:
    """A line as cells, by the first pattern that fits it to the columns; else as one cell."""
    found = [list(pattern.finditer(line)) for pattern in patterns]
    for cells in found:
        if len(cells) == width and not line.startswith("# "):
            return [cell[0] for cell in cells]
    if line.startswith("#"):
        headings = _WORD.findall(line[1:])
        return headings if len(headings) == width and ":" not in line else [line]
    if columns and (len(found[0]) > 1 or len(patterns) == 1):
        row = [""] * width
        for cell in found[0]:
            at = _column_of(cell.span(), columns)
            row[at] = f"{row[at]} {cell[0]}"
        return row
    # A row of waterlines has nothing over the stations.
    words = [cell[0] for cell in found[-1]]
    corner = len(words) == width - 1 and all(re.search(r"\d", word) for word in words)
    return ["", *words] if corner else [line]


def _column_of(cell: Span, columns: list[Span]) -> int:
    """The one that it overlaps most, or else is nearest to. They are in order along the line."""
    first = max(bisect_left(columns, cell[0], key=lambda column: column[1]) - 1, 0)
    last = bisect_left(columns, cell[1], key=lambda column: column[0])
    near = range(first, min(last + 1, len(columns)))
    return max(near, key=lambda at: min(columns[at][1], cell[1]) - max(columns[at][0], cell[0]))
