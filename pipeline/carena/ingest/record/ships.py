"""A table of ships, and which ship each row of a record belongs to."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np
import pyarrow as pa

from carena.errors import suggestion
from carena.ingest.reading import Reading
from carena.ingest.settings import FieldSettings
from carena.ingest.tables.lists import ListReader
from carena.project import RECORD_FILE
from carena_schemas.base import ShipInput
from carena_schemas.catalogue import Column, columns
from carena_schemas.records import Ships, Speeds

SPEEDS = Column("speeds_kn", float, "", unit=columns(Speeds)["speed_kn"].unit)


def read_ships(reader: ListReader, wanted: list[Column]) -> dict[str, Any] | None:
    """A table of ships. A cell of its `speeds` may hold several, as `6 8 10` or `6; 8; 10`."""
    values = reader.read(wanted, besides=[SPEEDS])
    if values is None or not (heading := reader.headings.get(SPEEDS.field)):
        return values
    cells = reader.block.strip(reader.lines, heading.at)
    texts = cells.text.to_pylist()
    lists = [_several(text) for text in texts]
    pairs = (index for index, text in enumerate(texts) if re.fullmatch(r"\d+,\d+", text))
    stated = reader.style(reader.settings.fields.get("speeds", FieldSettings()), None).decimal_mark
    for index in pairs if reader.block.sheet.separator == "," and not stated else ():
        message = f"{texts[index]!r} is read as one speed. Put ; between two, or set decimal_mark."
        reader.entry.reading.complain(message, *cells.place(index), "warning")
    owners = np.repeat(np.arange(len(lists)), list(map(len, lists)))
    strip = cells.take(owners).with_text([text for several in lists for text in several])
    speeds = reader.values(columns(Speeds)["speed_kn"], heading, strip, "speeds")
    if speeds is not None:
        given = owners[np.isfinite(speeds)]
        ship = values.get("ship_id", reader.settings.ship)
        rows = {
            **reader.trace_of(reader.lines[given]),
            "ship_id": ship.take(given) if isinstance(ship, pa.Array) else ship,
            "speed_kn": speeds[np.isfinite(speeds)],
        }
        reader.entry.reading.add(Speeds, rows, len(given))
    return values


def _several(text: str) -> list[str]:
    """The numbers of a list. One comma between digits is a decimal one.

    >>> _several("6; 7 1/2 8,5"), _several("[6,8,10]")
    (['6', '7 1/2', '8,5'], ['6', '8', '10'])
    """
    text = text.strip("[]() ")
    if not re.search(r"[;\s]", text) and (text.count(",") > 1 or "." in text):
        return text.split(",")
    return re.split(r"\s*[;|]\s*|,\s+|\s+(?!\d+/|[¼-¾⅐-⅞])", text)


def settle_ships(reading: Reading, named: dict[int, str]) -> None:
    """Give every row its ship and every ship its row of `ships`.

    `named` has the ship that an entry names in record.toml, by the entry's number. Such a ship
    must be among the declared ones, if there are any, or a slip of the pen would make a new ship.
    """
    declared = reading.table(Ships)["ship_id"].drop_null().to_pylist()
    mentioned = dict.fromkeys(declared)
    for model, parts in reading.rows.items():
        for rows in parts if issubclass(model, ShipInput) and model is not Ships else ():
            if len(rows) and rows["entry"][0].as_py() not in named:
                mentioned |= dict.fromkeys(rows["ship_id"].unique().drop_null().to_pylist())
    for number, ship in named.items():
        if declared and ship not in mentioned:
            message = f"The record has no ship {ship!r}. {suggestion(ship, mentioned)}"
            reading.complain_of_key(message, (*reading.entry_paths[number], "ship"))
    mentioned |= dict.fromkeys(named.values())

    for model, parts in reading.rows.items():
        for index, rows in enumerate(parts if issubclass(model, ShipInput) else ()):
            if len(rows) and rows["ship_id"].null_count == len(rows):
                if len(mentioned) > 1:
                    message = "The record has several ships. Say whose this is with `ship`."
                    reading.complain_of_key(message, reading.entry_paths[rows["entry"][0].as_py()])
                mentioned = mentioned or {reading.record_id: None}
                parts[index] = _filled(rows, "ship_id", pa.scalar(next(iter(mentioned))))

    _doubt_like_names(reading, mentioned)
    implied = sorted(mentioned.keys() - set(reading.table(Ships)["ship_id"].to_pylist()))
    reading.add(Ships, {"ship_id": implied}, len(implied))
    ships = reading.table(Ships)
    reading.rows[Ships] = [_filled(ships, "name", ships["ship_id"])]


def _doubt_like_names(reading: Reading, ships: Iterable[str]) -> None:
    spellings: dict[str, str] = {}
    for ship in ships:
        if (other := spellings.setdefault("".join(ship.casefold().split()), ship)) != ship:
            message = (
                f"{other!r} and {ship!r} are read as two ships, though their names differ only in "
                "spaces or capitals. Spell them alike, or more differently."
            )
            reading.complain(message, *_first_mention(reading, ship), severity="warning")


def _first_mention(reading: Reading, ship: str) -> tuple[str, int | None, int | None]:
    for model in (model for model in list(reading.rows) if issubclass(model, ShipInput)):
        rows = reading.table(model)
        if (index := rows["ship_id"].index(ship).as_py()) >= 0:
            row = rows.slice(index, 1).to_pylist()[0]
            return row["file"], row["file_row"], row["file_column"]
    return RECORD_FILE, None, None


def _filled(rows: pa.Table, name: str, fallback: pa.Scalar | pa.ChunkedArray) -> pa.Table:
    return rows.set_column(rows.schema.get_field_index(name), name, rows[name].fill_null(fallback))
