"""What the pages need to speak of a ship as her record does, and to say what in it is guessed."""

import pyarrow.compute as pc

from carena.ingest.reading import Reading
from carena_schemas.base import ShipInput
from carena_schemas.catalogue import table_name
from carena_schemas.offsets import Offsets, StationNames, TracedLines
from carena_schemas.records import GuessedCells


def name_stations(reading: Reading) -> None:
    """Store each station's label and place on a drawing, and each table's notation."""
    for heading in reading.headings:
        if settings := reading.hull_entries.get(heading["entry"]):
            heading["notation"] = settings.notation or "decimal"
    if not reading.station_labels:
        return
    offsets = reading.table(Offsets)
    names: dict[tuple[str, float], str] = {}
    for entry, labels in reading.station_labels.items():
        if (first := offsets["entry"].index(entry).as_py()) >= 0:
            ship = offsets["ship_id"][first].as_py()
            names |= {(ship, x): label for x, label in labels.items() if label}
            traced = reading.traced_lines.get(entry, [])
            reading.add_each(TracedLines, [line | {"ship_id": ship} for line in traced])
    rows = [{"ship_id": ship, "x_m": x, "name": name} for (ship, x), name in sorted(names.items())]
    reading.add_each(StationNames, rows)


def trace_guesses(reading: Reading) -> None:
    """A correction whose reason begins with the word "guess" marks the ships that rest on it."""
    found = []
    for correction in reading.corrections:
        if not correction["reason"].lower().startswith("guess"):
            continue
        cell = {name: correction[name] for name in ("file", "file_row", "file_column", "reason")}
        for model in [model for model in reading.rows if issubclass(model, ShipInput)]:
            rows = reading.table(model).filter(pc.field("file") == cell["file"])
            here = [
                pc.equal(rows[at], cell[at]).fill_null(True) for at in ("file_row", "file_column")
            ]
            if model is Offsets:
                # A label, or the height of a line, places points that have cells of their own.
                here = [pc.is_valid(rows["file"])] * 2
            ships = rows.filter(pc.and_(*here))["ship_id"].unique().to_pylist()
            found += [cell | {"ship_id": ship, "table_name": table_name(model)} for ship in ships]
    reading.add_each(GuessedCells, found)
