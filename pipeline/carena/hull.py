"""One hull for use from Python, calculated by the same code as the pipeline's."""

import inspect
import tempfile
import traceback
import warnings
from collections.abc import Iterable
from contextlib import closing
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike

from carena.editing.adding import drafted_reading, record_name
from carena.editing.adding.books import Book
from carena.editing.adding.draft import Draft
from carena.editing.preview import Preview
from carena.errors import CarenaError, CarenaWarning, suggestion
from carena.execution.in_memory import derived
from carena.freshness import is_stale
from carena.ingest.record.entries import fields_of
from carena.methods.arrays import Floats
from carena.notation.quantities import read_quantity
from carena.project import RECORD_FILE, Project
from carena.report.hull import published_tables
from carena.report.own_units import units_by_ship
from carena.report.site.rows import Row
from carena.store.database import reading
from carena.store.frames import layout_of, to_frame
from carena.store.validation import failures
from carena.transforms.hull.fleet import FairedShip
from carena.transforms.hull.hydrostatics import hydrostatic_columns
from carena.transforms.hull.ship import Ship
from carena.transforms.stability.floating import stability
from carena_schemas.catalogue import columns
from carena_schemas.hydrostatics import FairedHulls, Hydrostatics
from carena_schemas.notes import Problems
from carena_schemas.offsets import Offsets
from carena_schemas.records import Ships
from carena_schemas.stability import RightingArms
from carena_schemas.stability_service import Openings
from carena_schemas.suspects import Suspects

# Metres, or text with its unit: "2 ft 6 in".
Length = float | str
_SHIP_KEYS = fields_of(Ships).keys() - {"ship"}


class Hull:
    """A faired hull. Get one from `read_hull`, `Hull.from_arrays` or `Hull.from_project`.

    A notebook shows it as its lines plan. Results are in SI, with the columns of the database.
    """

    def __init__(self, preview: Preview) -> None:
        _report(preview.rows(Problems), preview.rows(Suspects))
        if not preview.rows(FairedHulls):
            raise CarenaError("These are not the offsets of a hull. Give its `layout` and `unit`.")
        self._preview = preview

    @classmethod
    def from_arrays(
        cls, stations: ArrayLike, waterlines: ArrayLike, half_breadths: ArrayLike, **keys: Any
    ) -> "Hull":
        """From a row of half-breadths for each station and a column for each waterline.

        x runs forward and z up, in metres unless `unit` says otherwise. NaN is an empty cell.
        The other keys are those of `read_hull`.
        """
        x, z, y = (np.asarray(each, float) for each in (stations, waterlines, half_breadths))
        if y.shape != (*x.shape, *z.shape) or y.ndim != 2:
            raise CarenaError(
                f"The half-breadths have the shape {y.shape}. Give a row for each of the {x.size} "
                f"stations, and a column for each of the {z.size} waterlines."
            )
        cells = pd.DataFrame(y, index=x, columns=z.round(9))
        known = {"kind": "offsets", "layout": "grid", "stations": "rows", "decimal_mark": "."}
        with tempfile.TemporaryDirectory() as folder:
            cells.to_csv(path := Path(folder) / "hull.csv", float_format="%.9f", index_label="x")
            return cls(_read(path, known | {"unit": "m"} | keys, as_given=True))

    @classmethod
    def from_project(cls, path: str | Path, ship: str) -> Self:
        """That ship of the project in `path`, as its last run left her."""
        project = Project.open(path)
        tables = published_tables(project, ship, [Offsets, Openings, Suspects, Problems])
        # An error in one of her other results need not keep us from her hull.
        severities = pc.replace_substring(tables[Problems]["severity"], "error", "warning")
        tables[Problems] = (
            tables[Problems].drop_columns("severity").append_column("severity", severities)
        )
        if is_stale(project):
            message = "The database may be older than the records. Update it with `carena.run`."
            warnings.warn(message, CarenaWarning, stacklevel=2)
        with closing(reading(project.database)) as connection:
            return cls(Preview(tables, units_by_ship(connection, [ship], {})[ship]))

    @cached_property
    def _ship(self) -> FairedShip:
        (stated,), (faired,) = map(self._preview.rows, (Ships, FairedHulls))
        return FairedShip.of(Ship.of(stated), faired["hull"])

    def hydrostatics(self, drafts: Length | Iterable[Length] | None = None) -> pd.DataFrame:
        """Rows like those of the table `hydrostatics`, at these heights of the water above z = 0.

        By default they are 20 from keel to sheer, and the design draft.
        """
        ship = self._ship
        levels = ship.drafts() if drafts is None else self._drafts(drafts)
        values = hydrostatic_columns(ship, levels)
        values["record_id"] = self._preview.tables[Ships]["record_id"][0].as_py()
        return pd.DataFrame({name: values[name] for name in columns(Hydrostatics)})

    def righting_arms(
        self,
        *,
        draft: Length | None = None,
        kg: Length | None = None,
        step: float | None = None,
        largest_heel: float | None = None,
    ) -> pd.DataFrame:
        """Rows like those of the table `righting_arms`, for her floating level at that draft.

        `kg` is the height of her centre of gravity above z = 0. The heels are in degrees, by
        default every 5 to 90. What is not given is taken from her record.
        """
        (stated,) = self._preview.rows(Ships)
        given = {
            "draft_m": None if draft is None else self._drafts(draft).item(),
            "kg_m": None if kg is None else self._metres(kg),
            "heel_step_deg": step,
            "largest_heel_deg": largest_heel,
        }
        stated |= {name: value for name, value in given.items() if value is not None}
        if stated["draft_m"] is None or stated["kg_m"] is None:
            raise CarenaError("Righting arms need a `draft` and a `kg`. Give both.")
        ships = pa.Table.from_pylist([stated], layout_of(Ships).arrow)
        for failure in failures(Ships, ships):
            raise CarenaError(f"{failure.column} {failure.rule}. Correct it.")
        hers = {m: rows for m, rows in self._preview.tables.items() if m in (FairedHulls, Openings)}
        made = derived(hers | {Ships: ships, Problems: layout_of(Problems).empty}, stability)
        _report(made[Problems].to_pylist())
        if RightingArms not in made:
            raise CarenaError("She has no freeboard at that draft. Give a lesser one.")
        return to_frame(RightingArms, made[RightingArms])

    def _metres(self, length: Length) -> float:
        if isinstance(length, str):
            return read_quantity(length, "m", self._preview.units.system.own)
        return float(length)

    def _drafts(self, drafts: Length | Iterable[Length]) -> Floats:
        each = drafts if isinstance(drafts, Iterable) and not isinstance(drafts, str) else [drafts]
        levels, (keel, sheer) = np.array([*map(self._metres, each)]), self._ship.heights
        off = [level for level in levels.tolist() if not self._ship.floats_at(level)]
        if off or not len(levels):
            raise CarenaError(
                f"{f'A draft of {off[0]:g} m is off the hull' if off else 'There is no draft'}. "
                f"Give heights above her keel, at {keel:g} m, and up to her sheer, at {sheer:g} m."
            )
        return levels

    def _repr_html_(self) -> str:
        plan = self._preview.plan
        assert plan
        return plan.along().svg("Sheer and half-breadth plans") + plan.across().svg("Body plan")

    def __repr__(self) -> str:
        hull, units = self._ship.hull, self._preview.units
        length, beam = (
            units.quantity(float(size), "m") for size in (np.ptp(hull.x), 2 * hull.y.max())
        )
        return f"<Hull {self._ship.ship_id}: {length} long, {beam} broad>"


def read_hull(path: str | Path, **keys: Any) -> Hull:
    """The hull in any file that `carena add` reads. No project is needed, and nothing is written.

    The keys are those of `[[tables]]` and `[[ships]]` in record.toml, such as `unit="ft"` and
    `draft="10 in"`. `ship` chooses one of several in the file, and `table` one of a book's.
    What would be a warning in `problems`, and each suspect cell, is a `CarenaWarning`.
    """
    return Hull(_read(Path(path), keys))


def _read(path: Path, keys: dict[str, Any], *, as_given: bool = False) -> Preview:
    """With `as_given`, nothing is guessed."""
    table = {key: value for key, value in keys.items() if key not in _SHIP_KEYS}
    ship = {key: _stated(key, value) for key, value in keys.items() if key in _SHIP_KEYS}
    chosen, of_book = table.pop("ship", None), table.pop("table", None)
    draft = Draft(lambda *_: None, {"kind": "offsets"} | table, ship, has_ship=as_given)
    with tempfile.TemporaryDirectory() as folder:
        if of_book is not None:
            path = Book(path, table.get("encoding")).copy(str(of_book), Path(folder), draft)
        aside = Path(folder) / "records" / record_name(path)
        read = drafted_reading(path, aside, draft, as_given=as_given)
    if read is None:
        wanted = (f"{question} Give `{key}`." for key, question in draft.unanswered.items())
        raise CarenaError(f"{path} does not show all that is needed to read it. {' '.join(wanted)}")
    for warning in draft.warnings:
        read.complain(warning, path.name, severity="warning")
    ships = read.table(Offsets)["ship_id"].unique().to_pylist()
    if not read.failed and (len(ships) > 1 or chosen) and chosen not in ships:
        raise CarenaError(
            f"Say which hull of {path} with `ship`. {suggestion(chosen or '', ships)}"
        )
    return Preview.of(read, chosen).proofread()


def _stated(key: str, value: object) -> object:
    """A bare number is in the unit of its column of `ships`."""
    unit = fields_of(Ships)[key].unit
    return f"{value} {unit}" if unit and not isinstance(value, str) else value


def _report(problems: list[Row], suspects: Iterable[Row] = ()) -> None:
    """Raise the errors, and warn of the rest at the caller's own line."""
    found = [(row["severity"], _placed(row, row["message"])) for row in problems]
    for row in suspects:
        guess = f", perhaps {row['suggested']!r}" if row["suggested"] else ""
        found.append(("warning", _placed(row, f"reads {row['printed']!r}{guess}. {row['reason']}")))
    if errors := [message for severity, message in found if severity == "error"]:
        raise CarenaError("\n".join(errors))
    for message in (message for severity, message in found if severity == "warning"):
        warnings.warn(message, CarenaWarning, stacklevel=_callers_level())


def _callers_level() -> int:
    frames = (frame for frame, _ in traceback.walk_stack(inspect.currentframe()))
    return next(n for n, frame in enumerate(frames) if frame.f_globals["__name__"] != __name__)


def _placed(row: Row, message: str) -> str:
    if row["file"] in (None, RECORD_FILE):
        return str(message)
    cell = (f", {name} {row[f'file_{name}']}" for name in ("row", "column") if row[f"file_{name}"])
    return f"{row['file']}{''.join(cell)}: {message}"
