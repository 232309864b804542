"""What record.toml may say."""

import json
import re
from collections.abc import Iterable
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from carena.methods.arrays import Flags, Integers
from carena.notation.numbers import DecimalMark, Notation

RECORD_FORMAT = 1


def spans(text: object) -> list[range]:
    """The ranges in `1, 3-14`."""
    found = []
    for span in str(text).split(","):
        match = re.fullmatch(r"\s*([1-9][0-9]{0,8})\s*(?:(-)\s*([1-9][0-9]{0,8})?\s*)?", span)
        if not match:
            raise ValueError('write numbers and ranges from 1, like "1, 3-14" or "3-"')
        last = match[3] or (10**9 if match[2] else match[1])
        found.append(range(int(match[1]), int(last) + 1))
    return found


def in_spans(numbers: Integers, ranges: Iterable[range]) -> Flags:
    within = [(numbers >= span.start) & (numbers < span.stop) for span in ranges]
    return np.logical_or.reduce([np.zeros(len(numbers), bool), *within])


def as_spans(chosen: Flags, empty: Flags | None = None) -> str:
    """The numbers of the chosen, as `spans` reads them.

    Given which lines of a file are `empty`, a range runs through those, and is left open at the
    file's end, so that a line that is added later is not lost.

    >>> as_spans(np.array([1, 0, 1, 0, 1], bool), empty=np.array([0, 0, 0, 1, 0], bool))
    '1, 3-'
    """
    breaks = np.cumsum(~chosen if empty is None else ~chosen & ~empty)
    numbers = np.flatnonzero(chosen) + 1
    runs = np.split(numbers, np.flatnonzero(np.diff(breaks[chosen])) + 1)
    texts = [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    if empty is not None and breaks[numbers[-1] - 1] == breaks[-1]:
        texts[-1] = f"{runs[-1][0]}-"
    return ", ".join(texts)


def setting(*path: str, value: object, quoted: bool = False) -> str:
    """A line for an entry of [[tables]]. A remedy quotes one, so that it can be pasted.

    With `quoted`, the last key is in quotes even if it need not be, as a table's own label is.

    >>> print(setting("lines", 'WL 6"', "height", value="6 in"))
    lines."WL 6\\"".height = "6 in"
    """
    last = _toml(path[-1]) if quoted else dotted(path[-1])
    return f"{'.'.join([*map(dotted, path[:-1]), last])} = {_toml(value)}"


def dotted(*path: str) -> str:
    """Nested keys as TOML writes them."""
    return ".".join(key if re.fullmatch(r"[\w-]+", key, re.ASCII) else _toml(key) for key in path)


def _toml(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(setting(key, value=item) for key, item in value.items()) + " }"
    return json.dumps(value, ensure_ascii=False, default=str).replace("\x7f", "\\u007f")


def _heading_alone(value: object) -> object:
    return {"heading": value} if isinstance(value, str) else value


Spans = Annotated[list[range], BeforeValidator(spans)]
Value = str | bool | int | float
# With its unit, or a bare number in the table's.
Length = str | float


class Settings(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, arbitrary_types_allowed=True)


class Source(Settings):
    title: str
    author: str | None = None
    year: int | None = Field(default=None, ge=-9999, le=9999)
    citation: str | None = None
    transcription: str | None = None
    note: str | None = None


class Working(Settings):
    """A way of working, such as the slide rule, and how close its results can be expected to be."""

    tolerance: str | float
    reason: str
    default: bool = False


class OwnUnit(Settings):
    size: str
    parts: int = Field(default=12, gt=0)


class AuditSettings(Settings):
    files: list[str] | None = None
    decimal_mark: DecimalMark | None = None
    workings: dict[str, Working] = {}
    units: Literal["si", "printed"] = "si"


class Writing(Settings):
    """How numbers are written: for a whole table, or for one of its fields."""

    unit: str | None = None
    notation: Notation | None = None
    decimal_mark: DecimalMark | None = None


class FieldSettings(Writing):
    heading: str | None = None
    at: int | None = Field(default=None, ge=1)
    labels: dict[str, Value] = {}
    text: bool = False


class Saving(Settings):
    """How a file was saved, where its bytes do not say, and the rows that are wanted of it."""

    sheet: str | None = None
    encoding: str | None = None
    separator: str | None = Field(default=None, pattern=r"^[\t !#-/:-@|]$")
    rows: Spans | None = None

    @property
    def as_table(self) -> bool:
        """Whether the record reads the file as a table, whatever program wrote it."""
        return bool(self.rows or self.separator)


class TableSettings(Writing, Saving):
    """An entry of [[tables]]."""

    kind: str
    file: str
    ship: str | None = None
    locator: str | None = None
    columns: Spans | None = None

    @property
    def as_table(self) -> bool:
        return super().as_table or self.kind != "offsets"


class ListSettings(TableSettings):
    """A table with a line an item and a heading a field."""

    transposed: bool = False
    header: bool = True
    fields: dict[str, Annotated[FieldSettings, BeforeValidator(_heading_alone)]] = {}
    values: dict[str, Value] = {}
    totals: Spans | None = None
    items: Spans | None = None

    @property
    def turned(self) -> bool:
        return self.transposed


class PlainSettings(ListSettings):
    name: str | None = Field(default=None, pattern=r"^[a-z][a-z0-9_]*$")
    description: str | None = None


class LineSettings(Settings):
    """What a boatbuilder's table does not say of one of its lines."""

    height: Length | None = None
    half_breadth: Length | None = None
    angle: str | None = None
    knuckle: bool | None = None
    skip: bool = False


class OffsetsSettings(ListSettings):
    layout: Literal["grid", "points", "lines", "tracing"] = "grid"
    stations: Literal["rows", "columns"] | None = None
    station_positions: dict[str, Length | list[Length]] | list[Length] | None = None
    station_spacing: Length | None = None
    waterline_heights: dict[str, Length] | list[Length] | None = None
    waterline_spacing: Length | None = None
    base_waterline: float | None = Field(default=None, allow_inf_nan=False)
    measured_aft_from: Length | None = None
    measured_down_from: Length | None = None
    half_beam: Length | None = None
    widest: str | None = None
    knuckles: list[Length] = []
    halved_ends: bool = False
    lines: dict[str, LineSettings] = {}
    raked_ends: bool | None = None
    both_sides: bool | None = None
    chines: bool | None = None
    up: Literal["x", "y", "z", "-x", "-y", "-z"] | None = None
    image: str | None = None
    unusual: bool = False

    @property
    def turned(self) -> bool:
        """Whether a station, or a point, is a column of the file."""
        usual = "columns" if self.layout == "lines" else "rows"
        return self.transposed or (self.stations or usual) == "columns"


class RecordSettings(Settings):
    """All of record.toml but for its inline rows."""

    format: int
    source: Source
    units: dict[str, OwnUnit] = {}
    audit: AuditSettings = AuditSettings()
    tables: list[dict[str, Any]] = []
