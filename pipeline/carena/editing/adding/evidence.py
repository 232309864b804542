"""What a file shows of its own kind, notation and units."""

import re
from typing import NamedTuple, get_args

from carena.editing.adding.draft import Draft
from carena.editing.adding.hulls import looks_like_grid, turned_lines, work_out_grid, work_out_lines
from carena.editing.adding.programs import work_out_program
from carena.editing.adding.writing import notation_of, work_out_unit
from carena.errors import BadInput
from carena.ingest.files.sheet import Block, Sheet
from carena.ingest.record.entries import fields_of, kinds
from carena.ingest.record.ships import SPEEDS
from carena.ingest.settings import spans
from carena.ingest.tables.headings import (
    Heading,
    as_field,
    from_headings,
    read_headings,
    units_beneath,
)
from carena.ingest.tables.margins import without_margins
from carena.ingest.tables.offsets.grid import from_labels
from carena.ingest.tables.offsets.points import POINT_COLUMNS
from carena.notation.numbers import Notation, looks_numeric
from carena.units import find_unit
from carena_schemas.catalogue import Column

_SAMPLE_LINES = 200


class _Match(NamedTuple):
    """How well a table's headings fit one kind."""

    kind: str
    block: Block
    fields: dict[str, tuple[Column, Heading]]
    missing: int

    @property
    def score(self) -> int:
        return len(self.fields) - 2 * self.missing


def work_out(sheet: Sheet, draft: Draft) -> None:
    """Fill in the draft from the evidence, and ask for what that does not settle."""
    if sheet.program:
        work_out_program(sheet, draft)
        return
    try:
        part = [
            spans(draft.table[key]) if key in draft.table else None for key in ("rows", "columns")
        ]
    except ValueError as error:
        raise BadInput(f"For `rows` and `columns`, {error}.") from error
    block = Block.of(sheet, *part)
    block = block if "rows" in draft.table else without_margins(block)
    if len(block.lines) < 2:
        raise BadInput("The file has no table. It needs a row of headings, and one of values.")

    kind, layout = draft.table.get("kind"), draft.table.get("layout")
    hull = kind in (None, "offsets")
    match = (
        None
        if layout in ("grid", "lines")
        else _best_match(block, "offsets" if layout else kind, draft)
    )
    lines = turned_lines(block) if hull and layout in (None, "lines") else None
    if lines is not None or layout == "lines":
        work_out_lines(lines or block, draft)
    elif match:
        _work_out_list(match, draft)
    elif "kind" in draft.unanswered:
        return
    elif hull and layout != "grid" and _are_bare_points(block):
        draft.find("kind", "offsets", "three columns of figures, the first of which repeats")
        draft.find("layout", "points", "x, y and z, in that order")
        draft.find("header", False, "it has no headings")
        draft.has_ship = True
        work_out_unit(block, draft, "decimal")
    elif hull and layout != "points" and (kind or layout or looks_like_grid(from_labels(block))):
        work_out_grid(from_labels(block), draft)
    else:
        fallback = "offsets" if layout else "table"
        draft.find("kind", fallback, "its headings fit no other kind; it is stored as it stands")


def _are_bare_points(block: Block) -> bool:
    x = block.strip(block.lines[:_SAMPLE_LINES], block.fields[0]).text.to_pylist()
    figures = all(map(looks_numeric, block.texts(block.lines[0])))
    return len(block.fields) == 3 and figures and 2 * len(set(x)) <= len(x)


def _best_match(block: Block, kind: str | None, draft: Draft) -> _Match | None:
    """The kind, and the way round, that names most of the table's headings and lacks fewest."""
    models = {name: fields_of(model) for name, model in kinds().items() if kind in (None, name)}
    if "offsets" in models:
        models["offsets"] = {column.field: column for column in POINT_COLUMNS}
    if "ships" in models:
        models["ships"] = models["ships"] | {SPEEDS.field: SPEEDS}
    every = {name for fields in models.values() for name in fields}
    ways = [from_headings(block, every)] + [block.turned()] * (len(block.lines) < _SAMPLE_LINES)
    matches = []
    for way in ways:
        headings = read_headings(way, header=True)
        for name, fields in models.items():
            named = (as_field(heading, fields, {}) for heading in headings)
            found = {h.name: (fields[h.name], h) for h in named if h.name in fields}
            needed = {n for n, c in fields.items() if not c.nullable and c.default is None}
            missing = len(needed - found.keys() - ({"ship"} if name != "ships" else set()))
            enough = kind or (2 * len(found) > len(headings) - 2 and len(found) > 1 + 2 * missing)
            if enough and len(found) > (name == "offsets"):
                matches.append(_Match(name, way, found, missing))
    top = max((match.score for match in matches), default=0)
    best = {match.kind: match for match in reversed(matches) if match.score == top}
    if plain := best.get("ships") or best.get("offsets"):
        return plain
    if len(best) > 1:
        question = f"The headings fit several kinds: {', '.join(sorted(best))}, table. Which is it?"
        return best.get(draft.ask("kind", question))
    return next(iter(best.values()), None)


def _work_out_list(match: _Match, draft: Draft) -> None:
    block = match.block
    draft.find("kind", match.kind, f"it has the headings {', '.join(match.fields)}")
    if match.kind == "offsets":
        draft.find("layout", "points", "a row for each point")
    if block.transposed:
        draft.find("transposed", True, "the headings run down the side")
    draft.has_ship = "ship" not in match.fields and "ship" in fields_of(kinds()[match.kind])
    beneath = units_beneath(block, {})
    for name, (column, heading) in match.fields.items():
        if not column.unit:
            continue
        texts = block.strip(block.lines[1:_SAMPLE_LINES], heading.at).text.to_pylist()
        notation = notation_of(texts, get_args(Notation) if column.unit == "deg" else None)
        if notation != "decimal" and column.unit in ("m", "deg") and "notation" not in draft.table:
            draft.find(f"fields.{name}.notation", notation, "as its cells are written")
        unit, key = heading.unit or beneath.get(heading.at), f"fields.{name}.unit"
        if unit:
            _settle_heading_unit(draft, key, unit, column)
        elif key in draft.table or _is_like(draft.table.get("unit"), column):
            continue
        elif column.unit == "m":
            work_out_unit(block, draft, notation)
        else:
            draft.ask(key, f"In what unit is {name}, like {column.unit}?")


def _settle_heading_unit(draft: Draft, key: str, unit: str, column: Column) -> None:
    try:
        find_unit(unit, like=find_unit(column.unit).dimension)
    except BadInput as error:
        if _is_like(draft.table.get("unit"), column):
            draft.find(key, draft.table["unit"], f"the heading has {unit!r}")
        draft.ask(key, re.sub(r"Write (one of.*)\.", r"It is \1. Which?", str(error)))


def _is_like(unit: str | None, column: Column) -> bool:
    return bool(unit) and find_unit(str(unit)).dimension == find_unit(column.unit).dimension
