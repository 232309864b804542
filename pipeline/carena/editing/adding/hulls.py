"""What a grid of offsets or a table of lines shows of its own arrangement."""

import re
from contextlib import suppress

import numpy as np

from carena.editing.adding.draft import Draft
from carena.editing.adding.writing import notation_of, roughly, work_out_unit
from carena.errors import BadInput
from carena.ingest.files.sheet import Block
from carena.ingest.tables.offsets.blocks import divide
from carena.ingest.tables.offsets.labels import are_labels, lettered, named_end, read_label
from carena.ingest.vocabulary import BUTTOCK, DIAGONAL
from carena.methods.arrays import Floats, Integers
from carena.notation.numbers import Notation, looks_numeric

_MOST_LABELS = 1000
_WATERLINE = re.compile(r"(?i)(w\.?l|water|z\b|z_|height|línea|linea)|.*\bw\.?l\.?$")
_STATION = re.compile(r"(?i)(st[an.\s]|st\d|frame|fr\b|section|ord|cuaderna|x\b|x_)")
_POSITION = re.compile(r"(?i)(x\b|x_|pos|dist)")
# Lengths over beams that a hull may have. Twelve times one of them is none.
_PROPORTIONS = (1.4, 16)
# Depth over beam, likewise.
_DEEPEST = 2


def turned_lines(block: Block) -> Block | None:
    """The block with its named lines as lines, if it is a boatbuilder's table either way round."""
    for way in (block, block.turned()) if len(block.lines) < _MOST_LABELS else ():
        with suppress(BadInput):
            measures = [line.measure for line in divide(way).lines]
            if {"height", "half_breadth"} <= set(measures):
                return way
    return None


def work_out_lines(block: Block, draft: Draft) -> None:
    draft.find("kind", "offsets", "it has heights and half-breadths")
    draft.find("layout", "lines", "a boatbuilder's table of named lines")
    if block.transposed:
        draft.find("stations", "rows", "the lines are the columns")
    draft.has_ship = True
    table = divide(block)
    rows = [line.at for line in table.lines if line.measure == "half_breadth"]
    breadths = block.strip(np.array(rows, int)[:, None], table.stations).text.to_pylist()
    notation = _work_out_writing(block, draft, breadths)
    labels = block.strip(table.positions or block.lines[0], table.stations).text.to_pylist()
    beam = 2 * np.nanmax([*roughly(breadths, notation), 1e-9])
    if not table.positions and _numbered(labels) and "station_positions" not in draft.table:
        _ask_spacing(draft, "station", labels)
    elif notation != "decimal" and notation_of(labels) == "decimal":
        _plain_labels(draft, "x", _span(roughly(labels, "decimal")) / beam > _PROPORTIONS[1])


def _plain_labels(draft: Draft, field: str, in_inches: bool) -> None:
    """Labels that are plain numbers, over cells in feet and inches."""
    what = "positions" if field == "x" else "heights"
    draft.find(f"fields.{field}.notation", "decimal", f"the {what} are plain numbers")
    if in_inches:
        foot = str(draft.table.get("unit"))
        inch = foot.replace("foot", "inch") if foot.endswith("_foot") else "in"
        draft.find(f"fields.{field}.unit", inch, "in feet they would be too great for her beam")


def looks_like_grid(block: Block) -> bool:
    """Figures that run one way head both its rows and its columns, or it has figures only."""
    if min(len(block.lines), len(block.fields)) < 3 or len(block.lines) > _MOST_LABELS:
        return False
    heads, sides = (way.texts(way.lines[0])[1:] for way in (block, block.turned()))
    body = [text for text in block.texts(block.lines[len(block.lines) // 2])[1:] if text]
    # Beside its waterlines a grid may have columns of positions, and of the sheer.
    waterlines = sum(bool(_WATERLINE.match(text)) for text in heads) > 2
    labelled = (waterlines or are_labels(heads).mean() > 0.6) and are_labels(sides).mean() > 0.6
    return bool(labelled) and 2 * sum(map(looks_numeric, body)) > len(body)


def work_out_grid(block: Block, draft: Draft) -> None:
    draft.find("kind", "offsets", "a grid of half-breadths by station and waterline")
    draft.has_ship = True
    cells = block.strip(block.lines[1:, None], block.fields[1:]).text.to_pylist()
    notation = notation_of(cells[:: len(cells) // 500 + 1])
    if draft.table.get("header") is False:
        _work_out_writing(block, draft, cells)
        return
    values = roughly(cells, notation).reshape(len(block.lines) - 1, -1)
    if "stations" not in draft.table and _stations_are_columns(block, values, notation):
        draft.find("stations", "columns", "the waterlines are the rows")
    if draft.table.get("stations") == "columns":
        block = block.turned()
    block = _without_extras(block, draft)
    cells = block.strip(block.lines[1:, None], block.fields[1:]).text.to_pylist()
    corner, *waterlines = block.texts(block.lines[0])
    stations = block.strip(block.lines[1:], block.fields[0]).text.to_pylist()
    x, z = (_figures(labels, notation) for labels in (stations, waterlines))
    if not (_one_way(x) and _one_way(z)) and looks_numeric(corner):
        raise BadInput(
            "The first row and column are not the waterlines' heights and the stations' positions. "
            "Add them, or give --set header=false --set station_positions=[...] "
            "--set waterline_heights=[...]."
        )
    values = roughly(cells, notation)
    widest = np.nanquantile([*values, 0], 0.98, method="higher")
    fractions = "widest" in draft.table or (widest == 1 and len(set(cells)) > 10)
    if fractions or "half_beam" in draft.table:
        draft.ask("half_beam", "The cells are fractions of the half-beam. What is it, like 4 m?")
        _ask_spacing(draft, "station", stations)
        draft.ask("waterline_spacing", "What height is the waterline labelled 1, like 3 m?")
        return
    _work_out_writing(block, draft, cells)
    beam = 2 * widest or np.nan
    too_short, too_flat = _span(x) < _PROPORTIONS[0] * beam, not 1 / 8 < _span(z) / beam < 4
    called_stations = _STATION.match(corner) and not _POSITION.match(corner) and "[" not in corner
    if _numbered(stations) and (too_short or called_stations or lettered(stations)):
        _ask_spacing(draft, "station", stations)
    elif notation != "decimal" and notation_of(stations) == "decimal":
        _plain_labels(draft, "x", _span(x) / beam > _PROPORTIONS[1])
    if _numbered(waterlines) and (too_flat or read_label(waterlines[-1]).worded):
        _ask_spacing(draft, "waterline", waterlines)
    elif (
        notation != "decimal"
        and notation_of([read_label(t).figure for t in waterlines]) == "decimal"
    ):
        _plain_labels(draft, "z", _span(z) / beam > _DEEPEST)


def _work_out_writing(block: Block, draft: Draft, cells: list[str]) -> Notation:
    notation = notation_of(cells[:: len(cells) // 500 + 1])
    if notation != "decimal":
        example = max(filter(looks_numeric, cells[:20] or [""]), key=len, default="")
        draft.find("notation", notation, f"its cells read like {example!r}")
    if "half_beam" not in draft.table:
        work_out_unit(block, draft, notation)
    return notation


def _ask_spacing(draft: Draft, name: str, labels: list[str]) -> None:
    if {"station": "station_positions", "waterline": "waterline_heights"}[name] not in draft.table:
        question = f"The {name}s are numbered {labels[0]} to {labels[-1]}. How far apart are they"
        draft.ask(f"{name}_spacing", f"{question}, like 2 ft?")


def _stations_are_columns(block: Block, values: Floats, notation: Notation) -> bool:
    """By their labels; else a hull swells and narrows along its length, and is longer than deep."""
    heads, sides = (way.texts(way.lines[0])[1:] for way in (block, block.turned()))
    if worded := _station_words(heads) - _station_words(sides):
        return worded > 0
    # One wrong cell must not decide it.
    filled = np.minimum(np.nan_to_num(values), np.quantile(np.nan_to_num(values), 0.95))
    down, across = (sums.max() - max(sums[[0, -1]]) for sums in (filled.mean(1), filled.mean(0)))
    if abs(down - across) > 0.2 * filled.mean():
        return bool(across > down)
    return _span(_figures(heads, notation)) > _span(_figures(sides, notation))


def _station_words(labels: list[str]) -> int:
    stations = any(_STATION.match(text) or named_end(text) for text in labels)
    waterlines = 2 * sum(bool(_WATERLINE.match(text)) for text in labels) > len(labels)
    return -1 if waterlines else int(stations or len(lettered(labels)) > 1)


def _without_extras(block: Block, draft: Draft) -> Block:
    """The grid less any column that is no waterline, and any row of greatest half-breadths."""
    headings = block.texts(block.lines[0])
    waterlines = are_labels(headings, letters=False)
    position = next((i for i, text in enumerate(headings) if _POSITION.match(text)), 0)
    waterlines[: position + 1] = False
    waterlines &= [not (BUTTOCK | DIAGONAL).is_in(text) for text in headings]
    fields = np.array([block.fields[position], *block.fields[waterlines]])
    if 2 < len(fields) < len(block.fields):
        extras = [text for text, at in zip(headings, block.fields, strict=True) if at not in fields]
        key = "rows" if block.transposed else "columns"
        draft.find(key, _ranges(fields), f"leaves out {', '.join(extras)}")
        block = Block(block.sheet, block.lines, fields, block.transposed)
    last = block.texts(block.lines[-1])[0]
    if re.match("(?i)max|widest|greatest", last):
        draft.find("widest", last, "each waterline's cells are fractions of this row")
        block = Block(block.sheet, block.lines[:-1], block.fields, block.transposed)
    return block


def _ranges(numbers: Integers) -> str:
    """The numbers as `rows` and `columns` take them.

    >>> _ranges(np.array([2, 5, 6, 7]))
    '2, 5-7'
    """
    runs = np.split(numbers, np.flatnonzero(np.diff(numbers) != 1) + 1)
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)


def _figures(labels: list[str], notation: Notation) -> Floats:
    texts = [read_label(label).figure for label in labels]
    values = roughly(texts, notation)
    return np.where(np.isnan(values), roughly(texts, "decimal"), values)


def _span(values: Floats) -> float:
    return float(np.ptp(values[np.isfinite(values)])) if np.isfinite(values).any() else 0.0


def _one_way(values: Floats) -> bool:
    steps = np.diff(values[np.isfinite(values)])
    return bool(max((steps > 0).sum(), (steps < 0).sum()) >= 0.9 * len(steps))


def _numbered(labels: list[str]) -> bool:
    """Letters, or figures that mostly go up by one."""
    values = roughly([read_label(label).figure for label in labels], "decimal")
    steps = np.abs(np.diff(values[np.isfinite(values)]))
    return len(lettered(labels)) > 1 or (len(steps) > 0 and 2 * (steps == 1).sum() >= len(steps))
