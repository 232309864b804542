"""How a table's numbers are written: their notation, and the unit of its lengths."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

import numpy as np

from carena.editing.adding.draft import Draft
from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.ingest.tables.offsets.labels import lettered, read_labels
from carena.ingest.vocabulary import IN
from carena.methods.arrays import Floats
from carena.notation.numbers import Notation, Style, looks_numeric, read_number
from carena.units import LENGTH, find_unit

_LENGTH_NOTATIONS: tuple[Notation, ...] = (
    "decimal",
    "feet-inches",
    "feet-inches-eighths",
    "feet-inches-lines",
)
_DIVIDED_IN_LINES = ("paris_foot", "burgos_foot")
_UNIT_MENTION = re.compile(
    r"(?i)[\[(]([^\])]+)[\])]|\b(?:in|en|em|units? ?[:=]?) ?\b([^\W\d]+)|^[xyz]_(\w+)$"
)


@lru_cache(maxsize=65536)
def _rough(text: str, notation: Notation) -> float:
    with suppress(BadInput):
        if looks_numeric(text):
            return read_number(text, Style(notation, "," if "," in text else ".", label=True)).value
    return np.nan


def roughly(texts: Sequence[str], notation: Notation) -> Floats:
    """The numbers, NaN for any other cell, well enough to tell a table's shape."""
    return np.array([_rough(text, notation) for text in texts], float)


def label_figures(texts: list[str], notation: Notation) -> Floats:
    """What labels count or measure, whatever their words and units; NaN for any other cell.

    >>> label_figures(["WL 1", "2.5 m", "Deck"], "decimal").tolist()
    [1.0, 2.5, nan]
    """
    labels, letters = read_labels(texts), lettered(texts)
    figures = [re.sub(r'(?<=\d) ?([a-z]{1,2}\.?|")$', "", label.figure) for label in labels]
    values = roughly(figures, notation)
    for other in _LENGTH_NOTATIONS:
        values = np.where(np.isnan(values), roughly(figures, other), values)
    values *= [label.sign for label in labels]
    if len(letters) > 2:
        # Letters run one way from the master frame, and figures the other.
        values = np.array([letters.get(t, -v) for t, v in zip(texts, values, strict=True)], float)
    return values


def notation_of(texts: Sequence[str], among: Sequence[Notation] | None = None) -> Notation:
    """The plainest notation that reads the most of these cells. A few slips do not change it.

    >>> notation_of(["20 11", "7", "19 3"]), notation_of(["1-07-4+", "0"]), notation_of(["7 1/6"])
    ('feet-inches', 'feet-inches-eighths', 'decimal')
    """
    read = {each: np.isfinite(roughly(texts, each)).sum() for each in among or _LENGTH_NOTATIONS}
    return next(each for each, count in read.items() if count >= 0.9 * max(read.values()))


def unit_named_in(text: str) -> str | None:
    """The unit of length that a title or a heading names.

    >>> [unit_named_in(text) for text in ("x (mm)", "Offsets in metres", "Units: m", "In 1900")]
    ['mm', 'metres', 'm', None]
    """
    # In "ft, in (paris foot)", the brackets say whose feet they are.
    for mention in sorted(_UNIT_MENTION.finditer(text), key=lambda mention: not mention[1]):
        name = IN.without(mention[1]) or mention[1] if mention[1] else mention[2] or mention[3]
        with suppress(BadInput):
            if find_unit(name, like=LENGTH).dimension == LENGTH:
                return name.strip().replace(" ", "_")
    return None


def work_out_writing(block: Block, draft: Draft, cells: list[str]) -> Notation:
    """The notation and the unit of a hull's table, from its half-breadths."""
    notation = notation_of(cells[:: len(cells) // 500 + 1])
    work_out_unit(block, draft, notation)
    example = max(filter(looks_numeric, cells[:20] or [""]), key=len, default="")
    reason, in_lines = (
        f"its cells read like {example!r}",
        draft.table.get("unit") in _DIVIDED_IN_LINES,
    )
    if notation == "feet-inches-eighths" and in_lines:
        notation, reason = "feet-inches-lines", f"{reason}, and that inch has twelve lines"
    elif notation == "feet-inches-lines" and not in_lines and "notation" not in draft.table:
        draft.warnings.append(
            "The third figure of some cells is over 7, so it is read in twelfths of an inch. "
            "If it is in tenths or sixteenths, write the inches as decimals or fractions."
        )
    if notation != "decimal":
        draft.find("notation", notation, reason)
    return notation


def work_out_unit(block: Block, draft: Draft, notation: Notation) -> None:
    """Take the unit of length that the title or the headings name, if they name only one."""
    sheet = block.sheet
    top = int((block.fields if block.transposed else block.lines)[0])
    margin = sheet.strip(np.arange(1, top + 1)[:, None], np.arange(1, sheet.width + 1))
    found = {}
    for text in margin.text.unique().to_pylist():
        if name := unit_named_in(text):
            unit = find_unit(name, like=LENGTH)
            if unit.parts or notation == "decimal":
                found[unit] = name, text
    if len(found) == 1:
        ((name, text),) = found.values()
        draft.find("unit", name, f"the file says {text[:60]!r}")
    if notation == "decimal":
        draft.ask("unit", "In what unit are the lengths, like m, mm, ft or burgos_foot?")
    else:
        draft.ask("unit", "Whose feet are they: ft (English), burgos_foot, paris_foot...?", "ft")
