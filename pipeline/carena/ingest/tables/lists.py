"""Tables with a line an item and a heading a field, read by their schema alone."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, Role, Strip
from carena.ingest.reading import Entry
from carena.ingest.settings import FieldSettings, ListSettings, Value
from carena.ingest.tables.fields import is_needed, match_fields
from carena.ingest.tables.headings import Heading, from_headings, headed_down_the_side
from carena.ingest.tables.items import item_lines
from carena.ingest.tables.margins import report_passed_over
from carena.ingest.tables.numbers import LONGEST_SHIP_M, marks_shown, only_mark, read_numbers
from carena.ingest.tables.quantities import converted, split_unit
from carena.ingest.tables.stated import as_flag, as_integer, read_stated
from carena.ingest.vocabulary import slug
from carena.methods.arrays import Floats
from carena.notation.numbers import DITTO, DecimalMark, Style, in_doubt
from carena.units import LENGTH, UNITS, conversion, find_unit
from carena_schemas.catalogue import Column

# More than a field can be, in its column's unit. It settles that `14.500` knots has decimals.
_MOST_BY_UNIT = {"kn": 200.0, "m/s": 100.0, "deg": 360.0, "degC": 100.0, "kg/m3": 25_000.0}
_OF_A_SHIP = re.compile(r"^[xyz]$|draft|kg|length|beam|breadth|height|diameter|depth|[ltv]cg")


@dataclass
class ListReader:
    """Reads the fields of one entry's table."""

    entry: Entry
    block: Block
    settings: ListSettings
    table: str
    steps: dict[str, Floats] = field(default_factory=dict)
    places: dict[str, dict[str, int]] = field(default_factory=dict)
    headings: dict[str, Heading] = field(default_factory=dict)
    columns: dict[str, Column] = field(default_factory=dict)

    @classmethod
    def of(
        cls, entry: Entry, block: Block, settings: ListSettings, table: str, wanted: list[Column]
    ) -> "ListReader":
        """A reader that starts at the headings, whatever stands above them."""
        placed = any(options.at for options in settings.fields.values())
        if settings.header and not (block.transposed or placed):
            fields = [column.field for column in wanted]
            mapped = [options.heading or name for name, options in settings.fields.items()]
            upright = block if settings.rows else from_headings(block, fields, mapped)
            report_passed_over(entry.reading, block, upright, header=True)
            free = "transposed" not in settings.model_fields_set and not settings.totals
            turned = free and headed_down_the_side(upright, fields, mapped)
            block = upright.turned() if turned else upright
        return cls(entry, block, settings, table)

    @cached_property
    def lines(self) -> np.ndarray:
        return item_lines(self.entry, self.block, self.settings)

    def read(
        self, columns: Iterable[Column], besides: Iterable[Column] = ()
    ) -> dict[str, Any] | None:
        """The values of these columns and each row's place; None if a needed one is missing.

        The table may have the fields `besides` too, which are left to the caller.
        """
        reading, wanted = self.entry.reading, {column.field: column for column in columns}
        values = read_stated(self.entry, self.settings.values, wanted, self.table, ("values",))
        self.columns = wanted | {column.field: column for column in besides}
        self.headings = match_fields(self.entry, self.block, self.settings, self.columns)
        headings = {name: heading for name, heading in self.headings.items() if name in wanted}
        for name, heading in headings.items():
            if name in self.settings.values or (name == "ship" and self.settings.ship):
                message = f"{name} is both a column of the table and a setting. Keep one."
                reading.complain_of_key(message, self.entry.path)
            values[wanted[name].name] = self.values(wanted[name], heading)
        given = {*headings, *self.settings.values, *self.settings.fields, "ship"}
        if (name := self._numbered_field()) in wanted and name not in given:
            given.add(name)
            line = "column" if self.block.transposed else "row"
            values[name] = pa.array([f"{line} {number}" for number in self.lines])
        needed = (name for name, column in wanted.items() if is_needed(column))
        if missing := [name for name in needed if name not in given]:
            reading.complain(
                f"The table has no {', '.join(missing)}. Head a column so, map the source's own "
                "heading in `fields`, or give one value for all in `values`.",
                *self.block.strip(self.block.lines[0], self.block.fields[0]).place(0)[:2],
            )
        unread = [c for c in wanted.values() if c.field in given and values.get(c.name) is None]
        if missing or any(not column.nullable and column.field != "ship" for column in unread):
            return None
        return values | self.trace

    def _numbered_field(self) -> str:
        """The field that tells lines apart, so that their numbers may stand for it."""
        one_ship = "ship" not in self.headings and len(self.lines) > 1
        return "trial" if self.table == "sea_trials" and one_ship else "item"

    @property
    def trace(self) -> dict[str, Any]:
        return self.trace_of(self.lines)

    def trace_of(self, lines: np.ndarray) -> dict[str, Any]:
        line = "file_column" if self.block.transposed else "file_row"
        return {"entry": self.entry.number, "file": self.block.sheet.file, line: lines}

    def values(
        self, column: Column, heading: Heading, strip: Strip | None = None, table: str | None = None
    ) -> Any:
        """One column, in its own type and unit; None if its unit is wrong.

        A field that makes a `table` of its own, as a ship's speeds do, gives its cells as `strip`.
        """
        options = self.settings.fields.get(table or column.field, FieldSettings())
        unit = self._unit(column, heading, options)
        if column.type in (str, bool):
            return self.as_printed(column, heading, options, None)
        strip = self.block.strip(self.lines, heading.at) if strip is None else strip
        if column.unit and self.style(options, unit).notation == "decimal":
            own = self.entry.reading.units
            in_cells = None if unit else converted(strip, column.unit, own)
            in_cells = in_cells or split_unit(strip, unit, own)
            strip, unit = in_cells or (strip, unit)
        try:
            if column.unit and not unit:
                raise BadInput(
                    f"{column.field} has no unit. Head it like '{column.field} [{column.unit}]', "
                    "or give its `unit` in record.toml."
                )
            factor, shift = conversion(unit or "", column.unit, self.entry.reading.units)
        except BadInput as error:
            place = self.block.strip(self.block.lines[0], heading.at).place(0)
            self.entry.reading.complain(str(error), *place)
            return None
        values = self.as_printed(column, heading, options, unit, strip, table)
        factor /= heading.times
        self.steps[column.name] *= factor
        values *= factor
        values += shift
        return values

    def as_printed(
        self,
        column: Column,
        heading: Heading,
        options: FieldSettings,
        unit: str | None,
        strip: Strip | None = None,
        table: str | None = None,
    ) -> Any:
        """One column in its own type, still in the unit that it was printed in."""
        strip = self.block.strip(self.lines, heading.at) if strip is None else strip
        across = "file_row" if self.block.transposed else "file_column"
        self.places[column.name] = {across: heading.at}
        where = {"heading": heading.printed, "unit": unit, **self.places[column.name]}
        self.entry.add_heading(table or self.table, column.name, strip.file, **where)
        if self.settings.header:
            self.block.mark(Role.HEADING, self.block.lines[0], heading.at)
        if column.type in (str, bool):
            self.block.mark(
                Role.LABEL if column.type is str else Role.VALUE, self.lines, heading.at
            )
            return self._words(column, strip, options.labels)
        if options.labels:
            texts = strip.text.to_pylist()
            strip = strip.with_text([str(options.labels.get(text, text)) for text in texts])
        style, complain = self.style(options, unit), self.entry.reading.complain
        most = self._most(column, heading)
        values, steps = read_numbers(strip, style, complain, lambda: self.table_mark, most)
        self.block.sheet.mark_numbers(strip, values)
        self.steps[column.name] = steps
        return self._integers(values, strip) if column.type is int else values

    def _unit(self, column: Column, heading: Heading, options: FieldSettings) -> str | None:
        """The field's own unit; the table's serves those of its dimension that have none."""
        shared, own = self.settings.unit, self.entry.reading.units
        if options.unit or heading.unit or not shared:
            return options.unit or heading.unit
        same = find_unit(shared, own).dimension == find_unit(column.unit).dimension
        return shared if same else None

    def style(self, options: FieldSettings, unit: str | None) -> Style:
        # A plain table's unit may be only a label, such as pesetas.
        found = UNITS["1"]
        with suppress(BadInput):
            found = find_unit(unit or "", self.entry.reading.units)
        # Feet and inches for the whole table is meant of its lengths.
        in_feet = (self.settings.notation or "").startswith("feet")
        other = found.dimension != LENGTH or (not found.parts and unit != self.settings.unit)
        shared = None if in_feet and unit and other else self.settings.notation
        mark = options.decimal_mark or self.settings.decimal_mark
        notation, percent = options.notation or shared or "decimal", found == UNITS["%"]
        return Style(notation, mark, found.parts, in_feet=found.is_foot, in_percent=percent)

    @cached_property
    def table_mark(self) -> DecimalMark | None:
        """The mark that the table's figures prove. Its names, such as `1.2`, prove nothing."""
        read = {
            heading.at: (self.columns[name], heading) for name, heading in self.headings.items()
        }
        marks: set[DecimalMark] = set()
        for at in self.block.fields:
            if at not in read or read[at][0].type is not str:
                most = self._most(*read[at]) if at in read else np.inf
                marks |= marks_shown(self.block.strip(self.lines, at), most)
        # Nothing is calculated from a plain table, so there the likely reading may stand.
        if not marks and self.settings.kind == "table" and self.block.sheet.separator == ",":
            return self._point_assumed()
        return only_mark(marks)

    def _point_assumed(self) -> DecimalMark | None:
        cells = self.block.strip(self.lines[:, None], self.block.fields)
        doubts = [
            (text, doubt[0])
            for text in cells.text.unique().to_pylist()
            if (doubt := in_doubt(text))
        ]
        if {mark for _, mark in doubts} != {"."}:
            return None
        self.entry.reading.complain(
            f"The point in {doubts[0][0]!r} is taken as a decimal one, since commas separate the "
            'cells. Confirm it with decimal_mark = ".", or set "," if it marks thousands.',
            cells.file,
            severity="warning",
        )
        return "."

    def _most(self, column: Column, heading: Heading) -> float:
        """More than the field can be, in the unit that it is printed in."""
        most = _MOST_BY_UNIT.get(column.unit, np.inf)
        if column.unit == "m" and self.settings.kind != "table" and _OF_A_SHIP.search(column.field):
            most = LONGEST_SHIP_M
        options = self.settings.fields.get(column.field, FieldSettings())
        with suppress(BadInput):
            unit = self._unit(column, heading, options)
            return most / conversion(unit or "", column.unit, self.entry.reading.units)[0]
        return np.inf

    def _integers(self, values: Floats, strip: Strip) -> Floats:
        for index in np.flatnonzero((values % 1 > 0) | (np.abs(values) >= 2**31)):
            try:
                as_integer(values[index])
            except BadInput as error:
                self.entry.reading.complain(str(error), *strip.place(index))
                values[index] = np.nan
        return values

    def _words(self, column: Column, strip: Strip, labels: Mapping[str, Value]) -> pa.Array:
        """Text or flags. Each distinct cell is looked at once, however long the table."""
        coded = strip.text.dictionary_encode()
        texts, codes = coded.dictionary.to_pylist(), coded.indices.to_numpy()
        if not DITTO.isdisjoint(texts):
            dittos = np.array([text in DITTO for text in texts], bool)[codes]
            codes = codes[np.maximum.accumulate(np.where(dittos, 0, np.arange(len(codes))))]
        words: list[str | bool | None] = []
        for code, text in enumerate(texts):
            try:
                words.append(None if text in DITTO else _word(column, labels.get(text, text)))
            except BadInput as error:
                self.entry.reading.complain(str(error), *strip.place(int(np.argmax(codes == code))))
                words.append(None)
        return pc.take(pa.array(words, pa.bool_() if column.type is bool else pa.string()), codes)


def _word(column: Column, text: Value) -> str | bool | None:
    if text == "":
        return column.default
    if column.type is bool:
        return as_flag(text)
    choices = {slug(choice): choice for choice in column.choices}
    if choices and slug(str(text)) not in choices:
        raise BadInput(f"{column.field} reads {text!r}. {suggestion(str(text), column.choices)}")
    return choices[slug(str(text))] if choices else unicodedata.normalize("NFC", str(text))
