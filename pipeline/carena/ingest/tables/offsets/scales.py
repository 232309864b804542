"""From what a table of offsets prints to metres, with x forward and z up."""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, Strip
from carena.ingest.reading import Entry
from carena.ingest.settings import FieldSettings, OffsetsSettings
from carena.ingest.tables.numbers import (
    LONGEST_SHIP_M,
    Numbers,
    marks_shown,
    only_mark,
    read_numbers,
)
from carena.ingest.tables.offsets.labels import (
    figure_in,
    lettered,
    named_end,
    with_perpendiculars,
    without_hyphens,
)
from carena.methods.arrays import Flags, Floats
from carena.notation.numbers import DecimalMark, Style, looks_numeric, read_number, tidy
from carena.notation.quantities import read_quantity
from carena.units import LENGTH, conversion, find_unit

OTHER_PLANE = re.compile(r"(?i)\b(butt|diag|bow ?line)")

Stated = Mapping[str, str | float] | list[str | float] | None


@dataclass
class Scales:
    """Reads the cells and the labels of one table."""

    entry: Entry
    block: Block
    settings: OffsetsSettings

    def length(self, stated: str | float, scale: float | None = None) -> float:
        """A length in record.toml. A bare number is so many of `scale`, or of the table's unit."""
        if isinstance(stated, str) or not np.isfinite(stated):
            return read_quantity(stated, "m", self.entry.reading.units)
        return stated * (scale or self.size("y"))

    def unit(self, field: str) -> str:
        unit = self._options(field).unit or self.settings.unit
        if not unit:
            raise BadInput('The offsets have no unit. Add one, like unit = "m".')
        return unit

    def size(self, field: str) -> float:
        """What 1 in that field is, in metres."""
        if field == "y" and self.settings.half_beam is not None:
            half_beam = read_quantity(self.settings.half_beam, "m", self.entry.reading.units)
            if half_beam <= 0:
                raise BadInput("half_beam must be more than 0. Correct it.")
            return half_beam
        return conversion(self.unit(field), "m", self.entry.reading.units)[0]

    def cells(self, strip: Strip, field: str = "y", *, label: bool = False) -> Numbers:
        """Lengths, in metres."""
        style, size = replace(self._style(field), label=label), self.size(field)
        values, steps = self.numbers(strip, style, LONGEST_SHIP_M / size)
        return Numbers(values * size, steps * size)

    def numbers(self, strip: Strip, style: Style, most: float = 1000) -> Numbers:
        style = replace(style, decimal_mark=style.decimal_mark or self.settings.decimal_mark)
        return read_numbers(strip, style, self.entry.reading.complain, lambda: self._mark, most)

    def stations(self, labels: Strip, *, positions: Strip | None = None) -> Floats:
        """Each station's x; NaN for a bad one. `positions` are printed beside the labels."""
        settings = self.settings
        stated, spacing = settings.station_positions, settings.station_spacing
        cells = labels if positions is None or stated or spacing else positions
        x = self._axis(cells, "station", "x", stated, spacing)
        ends = np.array([named_end(label) for label in labels.text.to_pylist()])
        named = (ends != 0) & np.isfinite(x)
        backward = named.any() and ends[named] @ (x[named] - np.nanmean(x)) < 0
        if backward and settings.measured_aft_from is None:
            message = (
                "The stations are measured from the bow, so x, which runs forward, is negative. "
                "To move its origin, set `measured_aft_from`."
            )
            self.entry.reading.complain(
                message, *labels.place(np.argmax(named))[:2], severity="note"
            )
            return 0.0 - x
        return self.forward(x)

    def waterlines(self, labels: Strip) -> Floats:
        """Each waterline's z; NaN for a bad one."""
        stated, spacing = self.settings.waterline_heights, self.settings.waterline_spacing
        for index, text in enumerate(labels.text.to_pylist()):
            if OTHER_PLANE.search(text):
                message = (
                    f"{text!r} is no waterline. Leave it out with `rows` or `columns`, or use "
                    'layout = "lines".'
                )
                self.entry.reading.complain(message, *labels.place(index))
        return self.upward(self._axis(labels, "waterline", "z", stated, spacing))

    def forward(self, positions: Floats) -> Floats:
        origin = self.settings.measured_aft_from
        return positions if origin is None else self.length(origin) - positions

    def upward(self, heights: Floats) -> Floats:
        origin = self.settings.measured_down_from
        return heights if origin is None else self.length(origin) - heights

    def at_knuckle(self, z: Floats) -> Flags:
        """Which heights are those of the record's `knuckles`."""
        found = np.zeros(len(z), bool)
        for stated in self.settings.knuckles:
            there = np.abs(z - self.length(stated)) < 1e-3 * np.fmax.reduce(np.abs(z), initial=0)
            if not there.any():
                raise BadInput(f"No offset is at the height of the knuckle {stated!r}. Correct it.")
            found |= there
        return found

    def _axis(
        self, labels: Strip, name: str, field: str, stated: Stated, spacing: str | float | None
    ) -> Floats:
        key = "station_positions" if name == "station" else "waterline_heights"
        step = None if spacing is None else self.length(spacing)
        texts = labels.text.to_pylist()
        if isinstance(stated, list):
            if len(stated) != len(labels):
                raise BadInput(f"The table has {len(labels)} {name}s, and {key} {len(stated)}.")
            given = dict(enumerate(stated))
        else:
            known = stated or {}
            given = {index: known[text] for index, text in enumerate(texts) if text in known}
            lacking = [text for text in texts if text not in known]
            # Where figures are only names, one that is left out must not be read as a length.
            if lacking and step is None and any(map(looks_numeric, known)):
                raise BadInput(f"{key} lacks {lacking[0]!r}. {suggestion(lacking[0], known)}")
        values = np.full(len(labels), np.nan)
        for index, value in given.items():
            values[index] = self.length(
                value, step or (None if isinstance(value, str) else self.size(field))
            )
        rest = [index for index in range(len(labels)) if index not in given]
        if rest:
            values[rest] = self.labelled(labels.take(rest), name, field, step)
        self._check_axis(values, labels, name, key, in_order=stated is None and not lettered(texts))
        return values

    def _check_axis(
        self, values: Floats, labels: Strip, name: str, key: str, *, in_order: bool
    ) -> None:
        """Report the labels that place nothing, and set the second of two equal ones to NaN."""
        complain, leave_out = self.entry.reading.complain, "leave it out with `rows` or `columns`"
        for index, (value, text) in enumerate(zip(values, labels.text.to_pylist(), strict=True)):
            if np.isnan(value) and text:
                message = f"{text!r} is no {name}'s position. Give that in `{key}`, or {leave_out}."
            elif np.isnan(value):
                message = f"This {name} has no label. Check for a lost corner cell, or {leave_out}."
            elif value in values[:index]:
                message = f"An earlier {name} has the same position. Correct or remove one of them."
                values[index] = np.nan
            else:
                continue
            complain(message, *labels.place(index))
        rises = np.diff(values) > 0
        turns = np.flatnonzero(rises[1:] != rises[:-1]) + 1
        # With an origin amidships, the fore body and the after body may each start from it.
        if in_order and len(turns) and (values >= 0).all():
            message = f"The {name}s turn back here. Check that each label is its {name}'s position."
            complain(message, *labels.place(turns[0]), "warning")

    def labelled(self, labels: Strip, name: str, field: str, step: float | None) -> Floats:
        """What the labels say, in metres: each is a length, or a number of spacings."""
        texts = labels.text.to_pylist()
        figures, worded = zip(*map(figure_in, without_hyphens(texts)), strict=True)
        letters = lettered(texts) if name == "station" else {}
        measured = np.array([self._with_own_unit(figure, field) for figure in figures])
        bare = [
            figure if looks_numeric(figure) and text not in letters and np.isnan(own) else ""
            for text, figure, own in zip(texts, figures, measured, strict=True)
        ]
        counted = [float(b) for b, w in zip(bare, worded, strict=True) if w and b.isdecimal()]
        if step is None and (letters or (counted and set(np.abs(np.diff(counted))) == {1})):
            remedy = f'`{name}_spacing`, like "1 m"' if name != "buttock" else "them in `lines`"
            raise BadInput(f"The {name}s are numbered, not measured. Set {remedy}.")
        if step is None:
            values = self._lengths(labels.with_text(bare), name, field)
        else:
            numbers = self.numbers(labels.with_text(bare), Style()).values
            values = with_perpendiculars(texts, numbers) * step
            # Where both kinds are used, letters run forward of the master frame and figures aft.
            if any(letters.values()) and (values > 0).any():
                values = 0.0 - values
                message = f"The {name}s in letters are taken as forward, and those in figures aft."
                self.entry.reading.complain(message, *labels.place(0)[:2], severity="note")
            for index, text in enumerate(texts):
                values[index] = letters[text] * step if text in letters else values[index]
        return np.where(np.isnan(measured), values, measured)

    def _lengths(self, labels: Strip, name: str, field: str) -> Floats:
        """Labels that are lengths. Over cells in feet and inches, they may be plain numbers."""
        style, texts = self._style(field), [text for text in labels.text.to_pylist() if text]
        plain = all(re.fullmatch(r"-?\d+([.,]\d+)?", text) for text in texts)
        foreign = any(
            not text.lstrip("-").isdecimal() if style.notation == "feet-inches" else text != "0"
            for text in texts
        )
        if style.notation == "decimal" or self._options(field).notation or not (plain and foreign):
            return self.cells(labels, field, label=True).values
        self.entry.reading.complain(
            f"The {name}s are labelled in plain numbers, which are read as {self.unit(field)}. "
            f'Confirm that with fields.{field}.notation = "decimal", or set fields.{field}.unit.',
            *labels.place(0)[:2],
            severity="warning",
        )
        size = self.size(field)
        return self.numbers(labels, Style(), LONGEST_SHIP_M / size).values * size

    def _with_own_unit(self, figure: str, field: str) -> float:
        """A label such as `6 in` or `2' 6"`, in metres; NaN for any other."""
        text = tidy(figure)
        if re.fullmatch(r"""-?\d+'[ -]*([\d ./]+")?|[\d ./]+\"""", text):
            # The signs stand for the table's own foot, if it is in feet.
            own = self.entry.reading.units
            unit = find_unit(self._options(field).unit or self.settings.unit or "ft", own, LENGTH)
            foot = unit if unit.parts else find_unit("ft")
            return (
                read_number(text, Style("feet-inches", parts=foot.parts, label=True)).value
                * foot.size
            )
        if re.search(r"\d ?[^\W\d_]+\.?$", text):
            with suppress(BadInput):
                return read_quantity(text, "m", self.entry.reading.units)
        return np.nan

    def _options(self, field: str) -> FieldSettings:
        return self.settings.fields.get(field, FieldSettings())

    def _style(self, field: str) -> Style:
        options = self._options(field)
        if field == "y" and self.settings.half_beam is not None:
            return Style(options.notation or "decimal", options.decimal_mark)
        unit = find_unit(self.unit(field), self.entry.reading.units, LENGTH)
        shared = self.settings.notation if unit.parts or not options.unit else None
        notation = options.notation or shared or "decimal"
        return Style(notation, options.decimal_mark, unit.parts, in_feet=unit.is_foot)

    @cached_property
    def _mark(self) -> DecimalMark | None:
        whole = self.block.strip(self.block.lines[:, None], self.block.fields)
        return only_mark(marks_shown(whole, LONGEST_SHIP_M / self.size("y")))


def usual_rounding(steps: Floats) -> Floats:
    """Half of each step, but no more than the table's usual: `1` among `0.979` is `1.000`."""
    sample = steps[:: len(steps) // 10_000 + 1]
    sample = sample[np.isfinite(sample)]
    return np.minimum(steps, np.quantile(sample, 0.25, method="lower") if len(sample) else 0) / 2
