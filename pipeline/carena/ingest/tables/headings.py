"""Which column of a printed table holds which field, and in what unit."""

import re
import unicodedata
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from difflib import get_close_matches

import numpy as np
import pyarrow.compute as pc

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, lengths_of
from carena.ingest.reading import Entry
from carena.ingest.settings import FieldSettings, ListSettings
from carena.notation.numbers import looks_numeric
from carena.units import Unit, names_a_unit

_WITH_UNIT = re.compile(r"(.*?)\s*\[([^\[\]]*)\]", re.DOTALL)
_IN_PARENTHESES = re.compile(r"(.+?)\s*\(([^()]+)\)", re.DOTALL)
_BEFORE_A_UNIT = re.compile(r"[\s_,/]+(?:(?:in|en) )?")
_OTHER_NAMES = {
    "id": "ship",
    "ship_id": "ship",
    "vessel": "ship",
    "draught": "draft",
    "half_breadth": "y",
    "height": "z",
}
TOTALS = ("total", "totals", "totales", "sum", "suma", "sumas", "grand_total")
_MOST_TITLE_LINES = 12
_MOST_HEADINGS = 60


@dataclass(frozen=True)
class Heading:
    """One field of a block: its file column (its row, if transposed) and what stands over it."""

    at: int
    printed: str
    name: str
    unit: str | None


def slug(text: str) -> str:
    """Lower case, without accents, and with underscores between the words.

    >>> slug(" Área  mojada. ")
    'area_mojada'
    """
    letters = (c for c in unicodedata.normalize("NFKD", text) if not unicodedata.combining(c))
    return "_".join(re.findall(r"[^\W_]+", "".join(letters).lower()))


def read_headings(block: Block, *, header: bool) -> list[Heading]:
    headings = []
    for at, text in zip(block.fields, block.texts(block.lines[0]), strict=True):
        printed = text if header else ""
        match = _WITH_UNIT.fullmatch(printed)
        name, unit = match.groups() if match else (printed, None)
        headings.append(Heading(int(at), printed, slug(name), unit))
    return headings


def as_field(heading: Heading, fields: Collection[str], own: Mapping[str, Unit]) -> Heading:
    """The heading under its field's name, however it is spelt and wherever its unit stands.

    >>> spellings = ("Tow Power (CV)", "towPower_CV", "Tow power, CV")
    >>> found = (as_field(Heading(1, s, slug(s), None), ["tow_power"], {}) for s in spellings)
    >>> {(heading.name, heading.unit) for heading in found}
    {('tow_power', 'CV')}
    """
    known = {other: name for other, name in _OTHER_NAMES.items() if name in fields}
    known |= {f"{name}_id": name for name in fields} | {name: name for name in fields}
    known |= {name.replace("_", ""): known[name] for name in known}
    readings = [(heading.name, heading.unit)]
    if heading.unit is None and heading.name not in known:
        text = heading.printed
        splits = [(text[: gap.start()], text[gap.end() :]) for gap in _BEFORE_A_UNIT.finditer(text)]
        # Our own columns write kg/m3 as kg_m3.
        splits += [(name, unit.replace("_", "/")) for name, unit in splits]
        readings += [(slug(name), unit) for name, unit in splits if names_a_unit(unit, own)]
        if match := _IN_PARENTHESES.fullmatch(text):
            readings.insert(0, (slug(match[1]), match[2]))
            if names_a_unit(match[2], own):
                heading = replace(heading, unit=match[2])
    found = (replace(heading, name=known[n], unit=unit) for n, unit in readings if n in known)
    return next(found, heading)


def from_headings(block: Block, fields: Collection[str], wanted: Collection[str] = ()) -> Block:
    """The block from the first line that names a field, or has one of the `wanted` headings."""
    for index in range(min(len(block.lines) - 1, _MOST_TITLE_LINES)):
        rest = replace(block, lines=block.lines[index:])
        headings = read_headings(rest, header=True)
        if _fields_named(headings, fields, wanted) > (index > 0):
            return block.without(block.lines[:index]) if index else block
        if 2 * sum(looks_numeric(heading.printed) for heading in headings) >= len(headings) > 2:
            break
    return block


def headed_down_the_side(block: Block, fields: Collection[str], wanted: Collection[str]) -> bool:
    """Whether the first column names fields, and the first row none but in the corner."""
    side = replace(block, lines=block.lines[:_MOST_HEADINGS]).turned()
    across, down = (read_headings(way, header=True)[1:] for way in (block, side))
    return not _fields_named(across, fields, wanted) and _fields_named(down, fields, wanted) > 0


def _fields_named(headings: list[Heading], fields: Collection[str], wanted: Collection[str]) -> int:
    known = {*fields, *map(slug, wanted)}
    return sum(as_field(h, fields, {}).name in known or h.name in known for h in headings)


def units_beneath(block: Block, own: Mapping[str, Unit]) -> dict[int, str]:
    """The units by field, if the line under the headings holds them and no figure."""
    texts = block.texts(block.lines[1]) if len(block.lines) > 2 else []
    cells = {int(at): text.strip("[]() ") for at, text in zip(block.fields, texts, strict=False)}
    units = {at: text for at, text in cells.items() if text.strip("-–—")}
    named = sum(names_a_unit(text, own) for text in units.values())
    if 2 * named <= len(units) or any(map(looks_numeric, texts)):
        return {}
    # In a table of words, such as a list of units, it is an item.
    below = block.strip(block.lines[2:_MOST_HEADINGS, None], list(units)).text.to_pylist()
    return units if any(map(looks_numeric, below)) else {}


def item_lines(entry: Entry, block: Block, settings: ListSettings) -> np.ndarray:
    """The lines of values: not the headings, nor the headings again on a new page, nor a total."""
    if not settings.header:
        return block.lines
    lines = block.lines[2 if units_beneath(block, entry.reading.units) else 1 :]
    if settings.rows or block.transposed:
        return lines
    headings = block.texts(block.lines[0])
    again = pc.equal(block.strip(lines, block.fields[0]).text, headings[0] or None)
    found = lines[again.fill_null(False).to_numpy(zero_copy_only=False)][:100_000]
    if repeats := [line for line in found if block.texts(line) == headings]:
        lines = lines[~np.isin(lines, repeats)]
    last = [slug(block.texts(line)[0]) for line in lines[-2:]]
    if settings.kind != "table" and len(set(last)) > 1 and last[-1] in TOTALS:
        message = "This row is taken for a total, and is not read. To read it, set `rows`."
        entry.reading.complain(message, block.sheet.file, int(lines[-1]), severity="note")
        return lines[:-1]
    return lines


def match_fields(
    entry: Entry, block: Block, settings: ListSettings, fields: Collection[str]
) -> dict[str, Heading]:
    """The heading of each field that the table has: as the record maps it, else by its name."""
    reading = entry.reading
    beneath = units_beneath(block, reading.units) if settings.header else {}
    printed = read_headings(block, header=settings.header)
    headings = {heading.at: as_field(heading, fields, reading.units) for heading in printed}
    headings = {at: replace(h, unit=h.unit or beneath.get(at)) for at, h in headings.items()}
    found = {}
    for name, field in settings.fields.items():
        with reading.at_key((*entry.path, "fields", name)):
            if name not in fields:
                raise BadInput(f"There is no field {name!r}. {suggestion(name, fields)}")
            own = any(heading.name == name for heading in headings.values()) and not field.heading
            among = list(headings.values()) if own else printed
            found[name] = headings[mapped_heading(name, field, among).at]
    # Where the record maps headings, the others are the source's own, such as its working.
    if any(field.heading or field.at for field in settings.fields.values()):
        for heading in (headings[h.at] for h in printed if h.name in fields):
            if heading not in found.values():
                found.setdefault(heading.name, heading)
        return found
    for heading in headings.values():
        if heading in found.values():
            continue
        place = block.strip(block.lines[0], heading.at).place(0)
        if heading.name in found:
            reading.complain(f"A second column is {heading.name!r}. Choose with `fields`.", *place)
        elif heading.name in fields:
            found[heading.name] = heading
        elif not heading.printed:
            _complain_of_unheaded(entry, block, heading, last=heading.at == block.fields[-1])
        else:
            taken = {other.name for other in headings.values()}
            misspelt = get_close_matches(heading.name, set(fields) - taken, cutoff=0.8)
            message = f"The heading {heading.printed!r} is no field of {settings.kind}"
            remedy = suggestion(heading.name, fields)
            severity = "error" if misspelt else "warning"
            reading.complain(f"{message}, so it is not read. {remedy}", *place, severity)
    return found


def _complain_of_unheaded(entry: Entry, block: Block, heading: Heading, *, last: bool) -> None:
    strip = block.strip(block.lines, heading.at)
    first = int(np.argmax(lengths_of(strip.text) > 0))
    if last and looks_numeric(strip.text[first].as_py()):
        entry.reading.complain(
            "This row has a figure beyond the last heading. If a comma in a number has split a "
            "cell, put the number in quotes; else give the column a heading.",
            *strip.place(first),
        )
    else:
        message = "This column has no heading, so it is not read. Give it one, or set `columns`."
        entry.reading.complain(message, *strip.place(first), "warning")


def mapped_heading(name: str, field: FieldSettings, headings: list[Heading]) -> Heading:
    """The heading at that place, or with that text, or the only one that begins with it."""
    if field.at:
        matches = [heading for heading in headings if heading.at == field.at]
        wanted = f"at {field.at}"
    else:
        text = field.heading or name
        wanted = f"headed {text!r}"
        matches = (
            [heading for heading in headings if heading.printed == text]
            or [heading for heading in headings if heading.name == slug(text)]
            or [heading for heading in headings if slug(heading.printed) == slug(text)]
            or [heading for heading in headings if heading.name.startswith(slug(text))]
        )
    if len(matches) != 1:
        count = "More than one field is" if matches else "No field is"
        raise BadInput(f"{count} {wanted}. Give its full `heading`, or its number with `at`.")
    return matches[0]
