"""What a record would give, at once and with no run: her hull, her suspects and her problems."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import pyarrow as pa

from carena.execution.in_memory import Tables, derived
from carena.ingest.reading import Reading
from carena.report.own_units import OwnUnits, chosen_units
from carena.report.site.rows import Facts, Row
from carena.report.site.sections.lines import LinesPlan
from carena.report.site.sections.shape import Shape
from carena.store.frames import among, build_rows, concatenated, layout_of
from carena.transforms.hull.fairing import fair_hulls
from carena.transforms.hull.hydrostatics import modern_hydrostatics
from carena.transforms.proofreading.curves import stray_runs, stray_sections
from carena.transforms.proofreading.offsets import conflicting_offsets, unfair_offsets
from carena.transforms.proofreading.suspects import suspect_cells
from carena_schemas.catalogue import Model, table_name
from carena_schemas.hydrostatics import FairedHulls, Hydrostatics
from carena_schemas.notes import Problems
from carena_schemas.offsets import Offsets, StationNames
from carena_schemas.records import Cells, Ships
from carena_schemas.suspects import Suspects


@dataclass(frozen=True)
class Preview:
    """A record's tables, with those of her first hull."""

    tables: Tables
    units: OwnUnits

    @classmethod
    def of(cls, reading: Reading, ship: str | None = None) -> Self:
        """Of that ship, or else of the first that has offsets."""
        models: list[Model] = [*reading.rows, Ships, Offsets]
        tables = {model: reading.table(model) for model in models}
        about = {"stage": "ingest", "record_id": reading.record_id}
        problems = [about | problem for problem in reading.problems]
        tables[Problems] = pa.Table.from_pylist(problems, layout_of(Problems).arrow)
        cells = (
            build_rows(
                layout_of(Cells), {"record_id": reading.record_id, **part}, len(part["printed"])
            )
            for part in reading.cells()
        )
        tables[Cells] = concatenated(layout_of(Cells), cells)
        if reading.failed or not len(tables[Offsets]):
            return cls(tables, OwnUnits())
        hers = [ship or tables[Offsets]["ship_id"][0].as_py()]
        tables[Ships] = tables[Ships].filter(among(tables[Ships]["ship_id"], hers))
        preview = cls(derived(tables, fair_hulls, modern_hydrostatics), OwnUnits())
        return replace(preview, units=reading_units(reading, hers[0], preview.displacement))

    def rows(self, model: Model) -> list[Row]:
        return self.tables[model].to_pylist() if model in self.tables else []

    @property
    def displacement(self) -> float | None:
        """At the design draft; or, if she has none, up to her sheer."""
        rows = self.rows(Hydrostatics)
        design = [row for row in rows if row["at_design_draft"]] or rows
        return design[-1]["displacement_t"] if design else None

    def proofread(self) -> Self:
        steps = unfair_offsets, conflicting_offsets, stray_runs, stray_sections, suspect_cells
        return replace(self, tables=derived(self.tables, *steps))

    @cached_property
    def facts(self) -> Facts:
        """What her lines are drawn from."""
        ships = [ship["ship_id"] for ship in self.rows(Ships)]
        rows = {
            table_name(model): [row for row in self.rows(model) if row["ship_id"] in ships]
            for model in (Ships, Offsets, FairedHulls, Suspects)
        }
        return Facts(rows, self.units)

    @property
    def plan(self) -> LinesPlan | None:
        shape = Shape.of(self.facts)
        return LinesPlan.of(self.facts, shape) if shape else None


def reading_units(reading: Reading, ship: str, tonnes: float | None = None) -> OwnUnits:
    """As the pages will have them."""
    headings = sorted(reading.headings, key=lambda heading: heading["column_name"] != "y_m")
    used = [heading["unit"] for heading in headings if heading.get("unit")]
    notation = headings[0].get("notation") if headings else None
    names = reading.table(StationNames).to_pylist()
    stations = {row["x_m"]: row["name"] for row in names if row["ship_id"] == ship}
    units = chosen_units(used, reading.units, notation or "decimal", tonnes=tonnes)
    return replace(units, stations=stations)
