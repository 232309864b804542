"""Which kind of list a table is, by its headings, and the facts that it lacks."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple, get_args

import numpy as np

from carena.editing.adding.draft import Draft
from carena.editing.adding.finding import choose_part, warn_of_outside
from carena.editing.adding.writing import notation_of, work_out_unit
from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.ingest.record.entries import fields_of, kinds
from carena.ingest.record.ships import SPEEDS
from carena.ingest.tables.fields import is_needed, measures, named_headings
from carena.ingest.tables.headings import Heading, from_headings
from carena.ingest.tables.margins import without_margins
from carena.ingest.tables.offsets.points import POINT_COLUMNS
from carena.ingest.vocabulary import STATION, WORKING
from carena.notation.numbers import Notation, looks_numeric
from carena.units import find_unit
from carena_schemas.catalogue import Column

_SAMPLE_LINES = 200
# Kinds that tables commonly are, the likeliest first. Only these are known by symbols and by
# other languages' words, since `L`, `B` and `T` head tables of every sort.
_COMMON = (
    *("ships", "offsets", "weights", "open_water_tests", "blade_sections", "model_runs"),
    *("sea_trials", "trials", "mile_runs", "propellers"),
)
# What a table gets without asking.
_SUPPLIED = {"ship", "item", "propeller"}
_EXAMPLES = {"t": "1180 t", "m": "59.1 m", "m2": "4.2 m2", "kW": "720 CV", "kn": "14.5 kn"}


class Match(NamedTuple):
    """How well a table's headings fit one kind. `working` are those of its author's arithmetic."""

    kind: str
    block: Block
    fields: dict[str, tuple[Column, Heading]]
    missing: list[Column]
    working: list[Heading]

    @property
    def is_evident(self) -> bool:
        """Whether it names its fields in full, and fills much of its file."""
        named = sum(heading.exact for _, heading in self.fields.values())
        return named > 1 and 3 * named * len(self.block.lines) > self.block.sheet.filled.sum()

    @property
    def score(self) -> int:
        weight = 1 if self.kind in _COMMON else 4
        return 3 * len(self.fields) - weight * len(self.missing)


def _fields(kind: str) -> dict[str, Column]:
    if kind == "offsets":
        return {column.field: column for column in POINT_COLUMNS}
    return fields_of(kinds()[kind]) | ({SPEEDS.field: SPEEDS} if kind == "ships" else {})


def best_matches(whole: Block, kind: str | None, *, with_margins: bool) -> list[Match]:
    """The kinds that name most of a table's headings and lack fewest; one, if it is common."""
    models = {name: _fields(name) for name in kinds() if kind in (None, name)}
    every = {name for fields in models.values() for name in fields}
    matches: list[Match] = []
    for block in _bands(whole):
        block = block if with_margins else without_margins(block)
        ways = [from_headings(block, every)] + [block.turned()] * (len(block.lines) < _SAMPLE_LINES)
        for way in (way for way in ways if len(way.lines) > 1):
            matches += filter(
                None, (_match(name, way, models[name], bool(kind)) for name in models)
            )
    top = max((match.score for match in matches), default=0)
    best = {match.kind: match for match in reversed(matches) if match.score == top}
    return next(([best[name]] for name in _COMMON if name in best), list(best.values()))


def _bands(whole: Block) -> Iterator[Block]:
    """All of it, and then each part between empty columns."""
    yield whole
    bands = np.split(whole.fields, np.flatnonzero(np.diff(whole.fields) > 1) + 1)
    for fields in (band for band in bands if 1 < len(band) < len(whole.fields)):
        yield replace(whole, fields=fields).without([])


def _match(kind: str, block: Block, fields: dict[str, Column], stated: bool) -> Match | None:
    headings = named_headings(block, fields, {})
    found = {
        heading.name: (fields[heading.name], heading)
        for heading in sorted(headings, key=lambda heading: (heading.exact, -heading.at))
        if heading.name in fields and (heading.exact or stated or kind in _COMMON)
    }
    found = dict(sorted(found.items(), key=lambda item: item[1][1].at))
    aside = WORKING | STATION if kind == "offsets" else WORKING
    working = [h for h in headings if h.name not in found and aside.is_in(h.printed)]
    supplied = _SUPPLIED - {kind.removesuffix("s")}
    missing = [c for n, c in fields.items() if is_needed(c) and n not in {*found, *supplied}]
    most = 2 * len(found) > len(headings) - len(working) - 2
    lackable = len(missing) <= len(found) if kind == "trials" else len(found) > 1 + 2 * len(missing)
    if (stated or (most and len(found) > 1 and lackable)) and len(found) > (kind == "offsets"):
        return Match(kind, block, found, missing, working)
    return None


def work_out_list(whole: Block, match: Match, draft: Draft) -> None:
    block = match.block
    headings = ", ".join(heading.printed for _, heading in match.fields.values())
    draft.find("kind", match.kind, f"it has the headings {headings}")
    if match.kind == "offsets":
        draft.find("layout", "points", "a row for each point")
    if block.transposed:
        draft.find("transposed", True, "the headings run down the side")
    draft.has_ship = "ship" not in match.fields and "ship" in _fields(match.kind)
    _choose_part(whole, match, draft)
    for name, (column, heading) in match.fields.items():
        if column.unit and not draft.has(f"values.{name}"):
            _settle_writing(draft, block, name, column, heading)
    for column in match.missing:
        if not draft.has(f"fields.{column.field}"):
            draft.ask(f"values.{column.field}", f"The table has no {column.field}. {_what(column)}")
    _ask_for_companions(match, draft)


def _what(column: Column) -> str:
    example = _EXAMPLES.get(column.unit, column.unit and f"1 {column.unit}")
    return f"What is it, like {example}?" if example else "What is it?"


def _choose_part(whole: Block, match: Match, draft: Draft) -> None:
    """Leave out the author's working, and any other table beside this one or under it."""
    block = match.block
    if draft.has("rows", "columns"):
        return
    numeric = [heading.at for column, heading in match.fields.values() if column.type is float]
    for index in np.flatnonzero(np.diff(block.lines[:_SAMPLE_LINES]) > 1) + 1 if numeric else ():
        texts = [text for text in block.strip(block.lines[index], numeric).text.to_pylist() if text]
        again = block.texts(block.lines[index]) == block.texts(block.lines[0])
        if index > 2 and texts and not again and not any(map(looks_numeric, texts)):
            block = replace(block, lines=block.lines[:index])
            break
    table = replace(block, fields=np.setdiff1d(block.fields, [h.at for h in match.working]))
    reason = "where the table lies in the file"
    if match.working:
        reason = f"leaves out {', '.join(heading.printed for heading in match.working)}"
    usual = without_margins(whole)
    usual = usual.turned() if block.transposed else usual
    if len(block.lines) == len(match.block.lines) and len(block.fields) == len(usual.fields):
        usual = replace(usual, lines=block.lines)
    choose_part(draft, whole, usual, table, reason)
    warn_of_outside(draft, whole, block)


def _settle_writing(
    draft: Draft, block: Block, name: str, column: Column, heading: Heading
) -> None:
    texts = block.strip(block.lines[1:_SAMPLE_LINES], heading.at).text.to_pylist()
    notation = notation_of(texts, get_args(Notation) if column.unit == "deg" else None)
    if notation != "decimal" and column.unit in ("m", "deg") and "notation" not in draft.table:
        draft.find(f"fields.{name}.notation", notation, "as its cells are written")
    key, shared = f"fields.{name}.unit", draft.table.get("unit")
    serves = bool(shared) and measures(str(shared), column, {})
    if heading.unit:
        try:
            find_unit(heading.unit, like=find_unit(column.unit).dimension)
        except BadInput as error:
            if serves:
                draft.find(key, shared, f"the heading has {heading.unit!r}")
            draft.ask(key, re.sub(r"Write (one of.*)\.", r"It is \1. Which?", str(error)))
    elif key in draft.table or serves:
        return
    elif column.unit == "m":
        work_out_unit(block, draft, notation)
    elif name == "skew_angle":
        draft.ask(key, f"In what unit is {heading.printed}, like deg?")
    else:
        draft.ask(key, f"In what unit is {name}, like {column.unit}?")


def _offer_for_loads(draft: Draft) -> None:
    questions = {
        "blades": "How many blades has she?",
        "revolutions": "How fast does she turn, like 120 rpm?",
        "density": "What is the density of her metal, like 8400 kg/m3?",
    }
    if lacking := [k for k, text in questions.items() if not draft.offer(f"propellers.{k}", text)]:
        draft.warnings.append(
            f"For the blade's loads, add to [[propellers]]: {', '.join(lacking)}."
        )


def _ask_for_companions(match: Match, draft: Draft) -> None:
    """A screw's table needs her diameter, and a model's runs need her size."""
    of_a_screw = "propeller" in _fields(match.kind) and match.kind != "propellers"
    named = "propeller" in match.fields or draft.has("values.propeller", "fields.propeller")
    if of_a_screw and (not named or draft.has("propellers")):
        draft.find("values.propeller", draft.name, "the record's name")
        draft.find("propellers.propeller", draft.table["values.propeller"], "the record's name")
        draft.ask("propellers.diameter", "What is the screw's diameter, like 3.2 m?")
        if match.kind == "blade_sections":
            _offer_for_loads(draft)
        if not {"pitch", "pitch_ratio"} & match.fields.keys() and not draft.has("propellers.pitch"):
            draft.ask("propellers.pitch_ratio", "What is her pitch over her diameter, like 0.9?")
    if match.kind == "model_runs" and draft.has_ship:
        first = draft.offer("model_tests.model_length", "How long is the model, like 4.2 m?")
        if first or draft.has("model_tests"):
            draft.ask("model_tests.model_length", "How long is the model, like 4.2 m?")
            draft.ask("model_tests.model_wetted_surface", "What is its wetted surface, like 3 m2?")
            if not draft.has("model_tests.ship_length"):
                draft.ask("model_tests.scale", "How many times as long is the ship, like 25?")
        else:
            draft.warnings.append(
                "Nothing is calculated from the runs until the record has the model's size. Add "
                "[[model_tests]] with model_length, model_wetted_surface and scale."
            )
