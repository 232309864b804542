"""How a table's numbers are written: their notation, and the unit of its lengths."""

import re
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from carena.editing.adding.draft import Draft
from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.methods.arrays import Floats
from carena.notation.numbers import Notation, Style, looks_numeric, read_number
from carena.units import LENGTH, find_unit

_LENGTH_NOTATIONS: tuple[Notation, ...] = ("decimal", "feet-inches", "feet-inches-eighths")
_UNIT_MENTION = re.compile(r"[\[(](?:in )?([^\])]+)[\])]|\b(?:in|en) ([^\W\d]+)|^[xyz]_(\w+)$")


def roughly(texts: Sequence[str], notation: Notation) -> Floats:
    """The numbers, NaN for any other cell, well enough to tell a table's shape."""
    values = np.full(len(texts), np.nan)
    for index, text in enumerate(texts):
        with suppress(BadInput):
            if looks_numeric(text):
                style = Style(notation, "," if "," in text else ".", label=True)
                values[index] = read_number(text, style).value
    return values


def notation_of(texts: Sequence[str], among: Sequence[Notation] | None = None) -> Notation:
    """The plainest notation that reads the most of these cells. A few slips do not change it.

    >>> notation_of(["20 11", "7", "19 3"]), notation_of(["1-07-4+", "0"]), notation_of(["7 1/6"])
    ('feet-inches', 'feet-inches-eighths', 'decimal')
    """
    read = {each: np.isfinite(roughly(texts, each)).sum() for each in among or _LENGTH_NOTATIONS}
    return next(each for each, count in read.items() if count >= 0.9 * max(read.values()))


def work_out_unit(block: Block, draft: Draft, notation: Notation) -> None:
    """Take the unit of length that the title or the headings name, if they name only one."""
    sheet = block.sheet
    top = int((block.fields if block.transposed else block.lines)[0])
    margin = sheet.strip(np.arange(1, top + 1)[:, None], np.arange(1, sheet.width + 1))
    found = {}
    for text in margin.text.unique().to_pylist():
        for mention in _UNIT_MENTION.finditer(text):
            with suppress(BadInput):
                name = next(filter(None, mention.groups()))
                unit = find_unit(name, like=LENGTH)
                if unit.dimension == LENGTH and (unit.parts or notation == "decimal"):
                    found[unit] = name, text
    if len(found) == 1:
        ((name, text),) = found.values()
        draft.find("unit", name, f"the file says {text[:60]!r}")
    if notation == "decimal":
        draft.ask("unit", "In what unit are the lengths, like m, mm, ft or burgos_foot?")
    else:
        draft.ask("unit", "Whose feet are they: ft (English), burgos_foot, paris_foot...?", "ft")
