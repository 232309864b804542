"""One record while it is being read: its files, the rows so far, and what is wrong with it."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import partial
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeVar

import numpy as np
import pyarrow as pa
from pydantic import BaseModel, ValidationError

from carena.errors import BadInput
from carena.ingest.files import path_inside, read_sheet
from carena.ingest.files.manifest import KeyPath, Manifest, explain_errors
from carena.ingest.files.sheet import Block, Sheet, lengths_of
from carena.ingest.settings import OffsetsSettings, Saving
from carena.methods.arrays import Flags
from carena.methods.tracing.calibration import Calibration
from carena.project import RECORD_FILE
from carena.store.frames import Layout, build_rows, concatenated, layout_of
from carena.units import Unit
from carena_schemas.catalogue import Model

_Settings = TypeVar("_Settings", bound=BaseModel)

# One wrong setting can spoil every cell of a long table.
MOST_PROBLEMS_A_FILE = 100


class Part(NamedTuple):
    """The rows and columns of a file that the record tells a reader to take."""

    sheet: Sheet
    rows: Flags
    columns: Flags
    is_table: bool = True

    @classmethod
    def whole(cls, sheet: Sheet) -> "Part":
        """All of a file that has no `rows` or `columns` to choose from it."""
        return cls(sheet, np.ones(sheet.height, bool), np.ones(sheet.width, bool), is_table=False)

    @property
    def cells(self) -> Flags:
        return self.rows[:, None] & self.columns


class LeftOut(NamedTuple):
    """Why a cell was not read, or the row or the column that runs `along` from it."""

    file: str
    row: int
    column: int
    along: Literal["rows", "columns"] | None
    message: str


class Guess(NamedTuple):
    """A key that the record does not give, as a reader took it."""

    key: str
    value: object
    reason: str


class Doubt(Enum):
    """A way in which a hull is no ship, or may not be the one that was meant."""

    PROPORTIONS = auto()
    UPSIDE_DOWN = auto()
    BACKWARDS = auto()
    CUT_BOTTOM = auto()
    OFF_CENTRE = auto()
    MULTIHULL = auto()
    CHINES = auto()


@dataclass
class Reading:
    """Readers add rows and problems to this, and go on, so that all is reported at once.

    Each of its `guesses` and `doubts` has had a warning. `add` settles them in the record.
    """

    folder: Path
    manifest: Manifest = field(default_factory=lambda: Manifest({}, {}))
    units: dict[str, Unit] = field(default_factory=dict)
    sheets: dict[str, Sheet] = field(default_factory=dict)
    parts: list[Part] = field(default_factory=list)
    left_out: list[LeftOut] = field(default_factory=list)
    guesses: list[Guess] = field(default_factory=list)
    doubts: set[Doubt] = field(default_factory=set)
    hull_entries: dict[int, OffsetsSettings] = field(default_factory=dict)
    station_labels: dict[int, dict[float, str]] = field(default_factory=dict)
    drawings: dict[int, dict[Any, Calibration]] = field(default_factory=dict)
    traced_lines: dict[int, list[dict[str, Any]]] = field(default_factory=dict)
    corrections: list[dict[str, Any]] = field(default_factory=list)
    rows: dict[Model, list[pa.Table]] = field(default_factory=lambda: defaultdict(list))
    plain_tables: list[tuple[Layout, pa.Table]] = field(default_factory=list)
    headings: list[dict[str, Any]] = field(default_factory=list)
    stated_cells: dict[tuple[int, int], str] = field(default_factory=dict)
    stated_columns: Counter[int] = field(default_factory=Counter)
    entry_paths: dict[int, KeyPath] = field(default_factory=dict)
    problems: list[dict[str, Any]] = field(default_factory=list)
    _reported: set[tuple[Any, ...]] = field(default_factory=set)
    _counts: Counter[tuple[str | None, str]] = field(default_factory=Counter)

    @property
    def record_id(self) -> str:
        return self.folder.name

    @property
    def failed(self) -> bool:
        return any(problem["severity"] == "error" for problem in self.problems)

    def complain(
        self,
        message: str,
        file: str | None = None,
        row: int | None = None,
        column: int | None = None,
        severity: str = "error",
    ) -> None:
        """Note a problem. A cell gets only its first, since the others follow from it."""
        if severity != "error" and (file, row, column, "error", None) in self._reported:
            return
        key = (file, row, column, severity, None if row and column else message)
        if key in self._reported or self._counts[file, severity] > MOST_PROBLEMS_A_FILE:
            return
        self._reported.add(key)
        self._counts[file, severity] += 1
        if self._counts[file, severity] > MOST_PROBLEMS_A_FILE:
            message, row, column = "There are more like these. Mend these first.", None, None
        place = {"file": file, "file_row": row, "file_column": column}
        self.problems.append({"severity": severity, "message": message, **place})

    def complain_of_key(self, message: str, path: KeyPath, severity: str = "error") -> None:
        self.complain(message, RECORD_FILE, self.manifest.line(path), None, severity)

    @contextmanager
    def at_key(self, path: KeyPath) -> Iterator[None]:
        """Bad input in this block is a problem at this key of record.toml, and ends the block."""
        try:
            yield
        except BadInput as error:
            self.complain_of_key(str(error), path)

    @contextmanager
    def in_file(self, file: str) -> Iterator[None]:
        """Bad input in this block is a problem in this file, and ends the block."""
        try:
            yield
        except BadInput as error:
            self.complain(str(error), file, error.row, error.column)
        except OSError as error:
            self.complain(f"It cannot be read: {error.strerror}. Close it, and try again.", file)

    def settings(self, model: type[_Settings], content: Any, path: KeyPath) -> _Settings | None:
        """Part of record.toml, checked. Unknown keys are reported, and the rest still read."""
        try:
            return model.model_validate(content)
        except ValidationError as error:
            for key, message in explain_errors(model, error):
                self.complain_of_key(message, path + key)
        try:
            return model.model_validate(content, extra="ignore")
        except ValidationError:
            return None

    def sheet(
        self, file: str, named_at: KeyPath = (), saving: Saving | None = None
    ) -> Sheet | None:
        """A file of the record with its corrections, or None once a problem says why not.

        A sheet that is chosen from a workbook goes by the name `FILE#SHEET`.
        """
        saving = saving or Saving()
        name = f"{file}#{saving.sheet}" if saving.sheet else file
        if name not in self.sheets:
            with self.at_key(named_at):
                path = path_inside(self.folder, file)
                with self.in_file(name):
                    note = partial(self.complain, file=name, severity="note")
                    self.sheets[name] = self._corrected(read_sheet(path, name, saving, note))
        return self.sheets.get(name)

    def _corrected(self, sheet: Sheet) -> Sheet:
        for correction in self.corrections:
            place = correction["file_row"], correction["file_column"]
            inside = place[0] <= sheet.height and place[1] <= sheet.width
            if correction["file"] == sheet.file and inside:
                for copy in sheet.copies.get(place, ()):
                    sheet.corrections.setdefault(copy, correction["corrected"])
                sheet.corrections[place] = correction["corrected"]
        return sheet

    def new_entry(self, path: KeyPath, locator: str | None = None) -> "Entry":
        entry = Entry(self, len(self.entry_paths) + 1, path, locator)
        self.entry_paths[entry.number] = path
        return entry

    def add_stated_cell(self, line: int, text: str) -> dict[str, int]:
        """Keep a value of record.toml as a cell: its row is the line, its column its turn there."""
        self.stated_columns[line] += 1
        self.stated_cells[line, self.stated_columns[line]] = text
        return {"file_row": line, "file_column": self.stated_columns[line]}

    def cell_text(self, file: str, row: int | None, column: int | None) -> str:
        """What a cell reads once corrected."""
        if not row or not column:
            return ""
        if file in self.sheets:
            return self.sheets[file].strip(row, column).text[0].as_py()
        return self.stated_cells.get((row, column), "")

    def cells(self) -> Iterator[dict[str, Any]]:
        """Every cell that was read, in batches of columns of `cells`."""
        if self.stated_cells:
            rows, columns = zip(*self.stated_cells, strict=True)
            texts = list(self.stated_cells.values())
            places = {"file": RECORD_FILE, "file_row": rows, "file_column": columns}
            yield places | {"printed": texts, "role": "value"}
        for sheet in self.sheets.values():
            yield from ({"file": sheet.file, **batch} for batch in sheet.cells())

    def add(self, model: Model, values: Mapping[str, Any], count: int) -> None:
        """Add rows, from columns and single values."""
        owned = {"record_id": self.record_id, **values}
        self.rows[model].append(build_rows(layout_of(model), owned, count))

    def add_each(self, model: Model, rows: list[dict[str, Any]]) -> None:
        """Add rows, each a dictionary."""
        names = {name for row in rows for name in row}
        if rows:
            self.add(model, {name: [row.get(name) for row in rows] for name in names}, len(rows))

    def table(self, model: Model) -> pa.Table:
        """The rows so far."""
        return concatenated(layout_of(model), self.rows.get(model, ()))


@dataclass(frozen=True)
class Entry:
    """One entry of record.toml that gives rows."""

    reading: Reading
    number: int
    path: KeyPath
    locator: str | None = None

    def add_heading(self, table: str, column: str, file: str, **where: Any) -> None:
        """Say where a column's values are; see `Headings`."""
        names = {"entry": self.number, "table_name": table, "column_name": column}
        self.reading.headings.append({**names, "file": file, "locator": self.locator, **where})

    def addition(self, key: str, name: str, value: object) -> str:
        """The end of a remedy: how to give this entry a value for one label."""
        return self.reading.manifest.addition(self.path, key, name, value)

    def leave_out_line(self, block: Block, line: int, message: str) -> None:
        """Say why a line is not read. It is warned of at the end, unless another entry reads it."""
        cells = block.strip(line, block.fields)
        place = cells.place(np.argmax(lengths_of(cells.text) > 0))
        along: Literal["rows", "columns"] = "columns" if block.transposed else "rows"
        self.reading.left_out.append(LeftOut(*place, along, message))

    def leave_out_field(self, block: Block, field: int, message: str) -> None:
        self.leave_out_line(block.turned(), field, message)
