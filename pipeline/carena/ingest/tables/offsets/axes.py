"""Where the stations, waterlines and buttocks of a table lie, by their labels and the record."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Role, Strip
from carena.ingest.reading import Guess
from carena.ingest.settings import Length, dotted, setting
from carena.ingest.tables.numbers import LONGEST_SHIP_M
from carena.ingest.tables.offsets.labels import (
    Label,
    lettered,
    named_end,
    read_labels,
    several_stations,
    with_perpendiculars,
)
from carena.ingest.tables.offsets.scales import Scales
from carena.ingest.vocabulary import BASE, DESIGN_WATERLINE
from carena.methods.arrays import Floats, Integers
from carena.notation.numbers import Style, looks_numeric, read_number, tidy
from carena.notation.quantities import read_quantity
from carena.units import LENGTH, find_unit

Stated = Mapping[str, Length | list[Length]] | Sequence[Length] | None


class Axis(NamedTuple):
    """One family of planes: its name, its field, and the key that places them by label."""

    name: str
    field: str
    key: str


STATIONS = Axis("station", "x", "station_positions")
WATERLINES = Axis("waterline", "z", "waterline_heights")
BUTTOCKS = Axis("buttock", "y", "lines")


def place_stations(
    scales: Scales, labels: Strip, positions: Strip | None = None
) -> tuple[Integers, Floats]:
    """From aft, the index of each station's label and its x. `positions` are printed beside them.

    One label may stand for several stations. One that places none is reported and left out.
    """
    settings, texts = scales.settings, labels.text.to_pylist()
    stated, spacing = settings.station_positions, settings.station_spacing
    if positions is not None:
        role = Role.SKIPPED if stated or spacing else Role.LABEL
        scales.block.sheet.mark(role, positions.rows, positions.columns)
    scales.block.sheet.mark(Role.LABEL, labels.rows, labels.columns)
    cells = labels if positions is None or stated or spacing else positions
    index, x = _placed(scales, cells, STATIONS, stated, spacing)
    ends = np.array([named_end(texts[at]) for at in index], int)
    if ends.any() and ends @ (x - x.mean()) < 0 and settings.measured_aft_from is None:
        message = (
            "The stations are measured from the bow, so x, which runs forward, is negative. "
            "To move its origin, set `measured_aft_from`."
        )
        scales.entry.reading.complain(message, *labels.place(0)[:2], severity="note")
        x = 0.0 - x
    else:
        x = scales.forward(x)
    if scales.settings.header:
        named = zip(x.tolist(), (texts[at] for at in index), strict=True)
        scales.entry.reading.station_labels[scales.entry.number] = dict(named)
    return index[np.argsort(x)], np.sort(x)


def place_waterlines(scales: Scales, labels: Strip) -> tuple[Integers, Floats]:
    """From the lowest, the index of each waterline's label and its z."""
    stated, spacing = scales.settings.waterline_heights, scales.settings.waterline_spacing
    scales.block.sheet.mark(Role.LABEL, labels.rows, labels.columns)
    index, heights = _placed(scales, labels, WATERLINES, stated, spacing)
    z = scales.upward(heights)
    return index[np.argsort(z)], np.sort(z)


def _placed(
    scales: Scales, labels: Strip, axis: Axis, stated: Stated, spacing: Length | None
) -> tuple[Integers, Floats]:
    step = None if spacing is None else scales.length(spacing)
    texts = labels.text.to_pylist()

    def metres(value: Length) -> float:
        return scales.length(
            value, step or (None if isinstance(value, str) else scales.size(axis.field))
        )

    given = {
        at: [metres(each) for each in (value if isinstance(value, list) else [value])]
        for at, value in _given(texts, axis, stated, numbered=step is not None).items()
    }
    values = np.full(len(labels), np.nan)
    if rest := [at for at in range(len(labels)) if at not in given]:
        levels = (given[at][0] for at in given if DESIGN_WATERLINE.is_all_of(texts[at]))
        values[rest] = labelled(scales, labels.take(rest), axis, step, next(levels, None))
        _doubt_odd_words(scales, labels.take(rest), axis, values[rest])
    each = [given.get(at) or [value] for at, value in enumerate(values)]
    index = np.repeat(np.arange(len(labels)), list(map(len, each)))
    values = np.concatenate(each)
    _check(scales, labels.take(index), axis, values, in_order=not (stated or lettered(texts)))
    return index[np.isfinite(values)], values[np.isfinite(values)]


def _given(
    texts: list[str], axis: Axis, stated: Stated, *, numbered: bool
) -> Mapping[int, Length | list[Length]]:
    """What the record says of each label, by the label's index."""
    if isinstance(stated, Sequence):
        if len(stated) != len(texts):
            raise BadInput(
                f"The table has {len(texts)} {axis.name}s, and {axis.key} {len(stated)}."
            )
        return dict(enumerate(stated))
    known = stated or {}
    lacking = [text for text in texts if text not in known]
    # Where figures are only names, one that is left out must not be read as a length.
    single = [name for name, value in known.items() if not isinstance(value, list)]
    if lacking and not numbered and any(map(looks_numeric, single)):
        raise BadInput(f"{axis.key} lacks {lacking[0]!r}. {suggestion(lacking[0], known)}")
    return {at: known[text] for at, text in enumerate(texts) if text in known}


def _check(scales: Scales, labels: Strip, axis: Axis, values: Floats, *, in_order: bool) -> None:
    """Report the labels that place nothing, and set the second of two equal ones to NaN."""
    complain, name = scales.entry.reading.complain, axis.name
    for at, (value, text) in enumerate(zip(values, labels.text.to_pylist(), strict=True)):
        if np.isnan(value) and axis is STATIONS and (several := several_stations(text)):
            remedy = scales.entry.addition(axis.key, text, several)
            if scales.settings.station_spacing:
                reason = "one row stands for several stations"
                scales.entry.reading.guesses.append(Guess(dotted(axis.key, text), several, reason))
            message = f"{text!r} seems to stand for several stations. If so, {remedy}"
        elif np.isnan(value) and text:
            message = (
                f"{text!r} is no {name}'s position. Leave it out with `rows` or `columns`; or, to "
                f"place it, {scales.entry.addition(axis.key, text, '2 m')}"
            )
        elif np.isnan(value):
            message = (
                f"This {name} has no label. Check for a lost corner cell, supply the label in "
                "corrections.csv, or leave it out with `rows` or `columns`."
            )
        elif value in values[:at]:
            message = f"An earlier {name} has the same position. Correct or remove one of them."
            values[at] = np.nan
        else:
            continue
        complain(message, *labels.place(at))
    rises = np.diff(values) > 0
    turns = np.flatnonzero(rises[1:] != rises[:-1]) + 1
    # With an origin amidships, the fore body and the after body may each start from it.
    if in_order and len(turns) and (values >= 0).all():
        message = f"The {name}s turn back here. Check that each label is its {name}'s position."
        complain(message, *labels.place(turns[0]), "warning")


def _doubt_odd_words(scales: Scales, labels: Strip, axis: Axis, values: Floats) -> None:
    """Among `WL 1` and `WL 2`, a `Wale 3` may be something else."""
    texts = labels.text.to_pylist()
    words = [label.other_word.lower() for label in read_labels(texts)]
    counts = Counter(words)
    for at, word in enumerate(words):
        if word and 2 * counts[word] <= len(words) and np.isfinite(values[at]):
            remedy = scales.entry.addition(axis.key, texts[at], f"{values[at]:.6g} m")
            message = (
                f"{texts[at]!r} is read as a {axis.name}, though its word is not the others'. If "
                f"it is none, leave it out with `rows` or `columns`; if it is, {remedy}"
            )
            scales.entry.reading.complain(message, *labels.place(at), "warning")


def labelled(
    scales: Scales, cells: Strip, axis: Axis, step: float | None, design_level: float | None = None
) -> Floats:
    """What the labels say, in metres: each is a length, or a number of spacings.

    Those such as `WL + 6"` count from `design_level`, which is 0 if no label gives another datum.
    """
    texts = cells.text.to_pylist()
    labels, letters = read_labels(texts), lettered(texts) if axis is STATIONS else {}
    measured = np.array([_with_own_unit(scales, label.figure, axis.field) for label in labels])
    in_feet = step is None and scales.style(axis.field).notation != "decimal"
    bare = [
        label.figure
        if looks_numeric(label.figure)
        and text not in letters
        and np.isnan(own)
        and (in_feet or not several_stations(text))
        else ""
        for text, label, own in zip(texts, labels, measured, strict=True)
    ]
    signs = np.array([label.sign for label in labels])
    if step is None:
        _refuse_numbers(axis, labels, bare, any_letters=bool(letters))
        values = _lengths(scales, cells.with_text(bare), axis) * signs
    else:
        values = _counted(scales, cells.with_text(bare), axis, texts, signs, letters) * step
    values = np.where(np.isnan(measured), values, measured * signs) + 0.0
    return _with_datums(values, texts, labels, design_level) if axis is WATERLINES else values


def _refuse_numbers(axis: Axis, labels: list[Label], bare: list[str], *, any_letters: bool) -> None:
    """`WL1`, `WL2` and letters are never lengths."""
    figures = zip(bare, labels, strict=True)
    counted = [float(text) for text, label in figures if label.worded and text.isdecimal()]
    if any_letters or (counted and set(np.abs(np.diff(counted))) == {1}):
        remedy = "them in `lines`" if axis is BUTTOCKS else f'`{axis.name}_spacing`, like "1 m"'
        raise BadInput(f"The {axis.name}s are numbered, not measured. Set {remedy}.")


def _counted(
    scales: Scales,
    figures: Strip,
    axis: Axis,
    texts: list[str],
    signs: Integers,
    letters: dict[str, int],
) -> Floats:
    """Labels that are numbers of spacings."""
    numbers = with_perpendiculars(texts, scales.numbers(figures, Style()).values * signs)
    if axis is WATERLINES:
        return numbers - (scales.settings.base_waterline or 0)
    # Where both kinds are used, letters run forward of the master frame and figures aft.
    if any(letters.values()) and (numbers > 0).any():
        numbers = 0.0 - numbers
        message = f"The {axis.name}s in letters are taken as forward, and those in figures aft."
        scales.entry.reading.complain(message, *figures.place(0)[:2], severity="note")
    return np.array(
        [letters.get(text, number) for text, number in zip(texts, numbers, strict=True)]
    )


def _with_datums(
    values: Floats, texts: list[str], labels: list[Label], design_level: float | None
) -> Floats:
    """Place `Base` and `LWL`, and the waterlines that count from the latter."""
    relative = np.array([label.relative for label in labels])
    if (
        design_level is None
        and relative.any()
        and not values[~relative & np.isfinite(values)].any()
    ):
        design_level = 0.0
    level = np.nan if design_level is None else design_level
    values = np.where(relative, values + level, values)
    values[[DESIGN_WATERLINE.is_all_of(text) for text in texts]] = level
    if not relative.any() and not (values <= 0).any():
        values[[BASE.is_all_of(text) for text in texts]] = 0
    return values


def _lengths(scales: Scales, labels: Strip, axis: Axis) -> Floats:
    """Labels that are lengths. Over cells in feet and inches, they may be plain numbers."""
    field = axis.field
    style, texts = scales.style(field), [text for text in labels.text.to_pylist() if text]
    plain = all(re.fullmatch(r"\d+([.,]\d+)?", text) for text in texts)
    foreign = any(
        not text.isdecimal() if style.notation == "feet-inches" else text != "0" for text in texts
    )
    if style.notation == "decimal" or scales.options(field).notation or not (plain and foreign):
        return scales.cells(labels, field, label=True).values
    scales.entry.reading.complain(
        f"The {axis.name}s are labelled in plain numbers, which are read as {scales.unit(field)}. "
        f"If they are not, set fields.{field}.unit. If they are, say so: "
        f"{setting('fields', field, 'notation', value='decimal')}",
        *labels.place(0)[:2],
        severity="warning",
    )
    size = scales.size(field)
    return scales.numbers(labels, Style(), LONGEST_SHIP_M / size).values * size


def _with_own_unit(scales: Scales, figure: str, field: str) -> float:
    """A label such as `6 in` or `2' 6"`, in metres; NaN for any other."""
    text, own = tidy(figure), scales.entry.reading.units
    if re.fullmatch(r"""\d+'[ -]*([\d ./]+")?|[\d ./]+\"""", text):
        # The signs stand for the table's own foot, if it is in feet.
        unit = find_unit(scales.options(field).unit or scales.settings.unit or "ft", own, LENGTH)
        foot = unit if unit.parts else find_unit("ft")
        return (
            read_number(text, Style("feet-inches", parts=foot.parts, label=True)).value * foot.size
        )
    if re.search(r"\d ?[^\W\d_]+\.?$", text):
        with suppress(BadInput):
            return read_quantity(text, "m", own)
    return np.nan
