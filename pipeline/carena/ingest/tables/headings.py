"""What a heading names, and in what unit."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from carena.ingest.files.sheet import Block
from carena.ingest.vocabulary import IN, other_names, slug
from carena.notation.numbers import looks_numeric
from carena.units import Unit, names_a_unit

# Spaces are tried only from the first of them, or a long run would take quadratic time.
_WITH_UNIT = re.compile(r"(.*?)(?<!\s)\s*\[([^\[\]]*)\]", re.DOTALL)
_IN_PARENTHESES = re.compile(r"(.+?)(?<!\s)\s*\(([^()]+)\)", re.DOTALL)
_GAP = re.compile(r"[\s_,/]+")
# As in `10KQ` and `KQ x 10`.
_WITH_FACTOR = re.compile(r"(10{1,3})[ *×·x.]*(\D.*)|(.*?\D)[ *×·x]*(10{1,3})")
_NO_UNIT = ("-", "–", "—", "")
_MOST_TITLE_LINES = 40
_MOST_HEADINGS = 60


@dataclass(frozen=True)
class Heading:
    """One field of a block: its file column (its row, if transposed) and what stands over it.

    It is `exact` unless it gives its field another name. Its cells are `times` the field's value.
    """

    at: int
    printed: str
    name: str
    unit: str | None
    exact: bool = True
    times: int = 1


def read_headings(block: Block, *, header: bool) -> list[Heading]:
    headings = []
    for at, text in zip(block.fields, block.texts(block.lines[0]), strict=True):
        printed = text if header else ""
        match = _WITH_UNIT.fullmatch(printed)
        name, unit = match.groups() if match else (printed, None)
        headings.append(Heading(int(at), printed, slug(name), None if unit in _NO_UNIT else unit))
    return headings


def as_field(heading: Heading, fields: Collection[str], own: Mapping[str, Unit]) -> Heading:
    """The heading under its field's name, however it is spelt and wherever its unit stands.

    >>> spellings = ("Tow Power (CV)", "towPower_CV", "Tow power, CV", "EHP in CV")
    >>> found = (as_field(Heading(1, s, slug(s), None), ["tow_power"], {}) for s in spellings)
    >>> {(heading.name, heading.unit) for heading in found}
    {('tow_power', 'CV')}
    """
    if found := next(fields_named(heading, fields, own), None):
        return found
    match = heading.unit is None and _IN_PARENTHESES.fullmatch(heading.printed)
    return replace(heading, unit=match[2]) if match and names_a_unit(match[2], own) else heading


def fields_named(
    heading: Heading, fields: Collection[str], own: Mapping[str, Unit]
) -> Iterator[Heading]:
    """The heading as each field that it may name, the likeliest first."""
    names = _names_of(tuple(fields))
    for name, unit, times in _readings(heading, own):
        words = name.split("_")
        found = names.get(name.replace("_", ""), {})
        # As in `Speed Vs`, where both words name the field.
        for cut in range(1, min(len(words), 6)) if not found else ():
            first, second = (names.get("".join(part), {}) for part in (words[:cut], words[cut:]))
            found = found or {field: False for field in first if field in second}
        for field, exact in found.items():
            bare = unit is None or unit in _NO_UNIT or field in names.get(slug(unit), {})
            given = None if bare and not names_a_unit(unit or "", own) else unit
            yield Heading(heading.at, heading.printed, field, given, exact and times == 1, times)


def _readings(heading: Heading, own: Mapping[str, Unit]) -> Iterator[tuple[str, str | None, int]]:
    """The ways to split a heading into a name, a unit and a factor."""
    text = heading.printed[:200]
    yield heading.name, heading.unit, 1
    if factor := _WITH_FACTOR.fullmatch(re.sub(r"\s*[\[(]-?[\])]$", "", text)):
        yield slug(factor[2] or factor[3]), None, int(factor[1] or factor[4])
    if heading.unit is not None:
        return
    if match := _IN_PARENTHESES.fullmatch(text):
        yield slug(match[1]), match[2], 1
    for gap in _GAP.finditer(text):
        after = text[gap.end() :]
        # Our own columns write kg/m3 as kg_m3.
        for unit in dict.fromkeys((after, after.replace("_", "/"), IN.without(after))):
            if names_a_unit(unit, own):
                yield slug(text[: gap.start()]), unit, 1


@lru_cache(maxsize=256)
def _names_of(fields: tuple[str, ...]) -> dict[str, dict[str, bool]]:
    """For each spelling, without gaps, the fields that it names and whether it is their own."""
    names: dict[str, dict[str, bool]] = {}
    spellings = [(name, field, True) for field in fields for name in (field, f"{field}_id")]
    spellings += [(name, field, False) for field in fields for name in other_names(field)]
    for name, field, exact in spellings:
        names.setdefault(name.replace("_", ""), {}).setdefault(field, exact)
    return names


def from_headings(block: Block, fields: Collection[str], wanted: Collection[str] = ()) -> Block:
    """The block from the line that names most fields, or `wanted` headings, above the figures."""
    best, most = 0, 0
    for index in range(min(len(block.lines) - 1, _MOST_TITLE_LINES)):
        headings = read_headings(replace(block, lines=block.lines[index:]), header=True)
        # A lower line must name two, since one may be an item's name or a unit.
        if (named := _count_named(headings, fields, wanted)) > max(most, index > 0):
            best, most = index, named
        figures = sum(looks_numeric(heading.printed) for heading in headings)
        if 2 * most > len(headings) or 2 * figures >= len(headings) > 2:
            break
    return block.without(block.lines[:best]) if best else block


def headed_down_the_side(block: Block, fields: Collection[str], wanted: Collection[str]) -> bool:
    """Whether the first column names fields, and the first row none but in the corner."""
    side = replace(block, lines=block.lines[:_MOST_HEADINGS]).turned()
    across, down = (read_headings(way, header=True)[1:] for way in (block, side))
    # A ship may be called B or T, but a row of them names no field in full.
    across = [heading for heading in across if len(heading.name) > 1 or heading.name in fields]
    return not _count_named(across, fields, wanted) and _count_named(down, fields, wanted) > 0


def _count_named(headings: list[Heading], fields: Collection[str], wanted: Collection[str]) -> int:
    mapped = set(map(slug, wanted))
    return sum(h.name in mapped or any(fields_named(h, fields, {})) for h in headings)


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
