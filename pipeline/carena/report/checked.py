"""The problems and the suspects that `check` lists, in each ship's own terms."""

from contextlib import closing

from carena.project import Project
from carena.report.own_units import OwnUnits, units_by_ship
from carena.report.site.rows import Row
from carena.store.frames import among, layout_of
from carena.store.tables import Stored
from carena_schemas.notes import Problems
from carena_schemas.offsets import Offsets
from carena_schemas.suspects import Suspects

_CELL = ("record_id", "file", "file_row", "file_column")


def checked(project: Project) -> tuple[list[Row], list[Row]]:
    """As ingest and proofreading have left them. The likeliest suspect comes first."""
    with closing(Stored(project, ["proofreading"])) as stored:
        problems, suspects = (stored.rows(layout_of(m)).to_pylist() for m in (Problems, Suspects))
        ships = {row["ship_id"] for row in problems + suspects} - {None}
        units = units_by_ship(stored.connection, ships, {})
        offsets = stored.rows(layout_of(Offsets), {row["record_id"] for row in suspects})
    for problem in problems:
        problem["message"] = units.get(problem["ship_id"], OwnUnits()).reworded(problem["message"])
    doubted = offsets.filter(among(offsets["ship_id"], ships)).to_pylist()
    return problems, named_suspects(suspects, doubted, units)


def named_suspects(
    suspects: list[Row], offsets: list[Row], units: dict[str, OwnUnits]
) -> list[Row]:
    """Each with `offset`: the station and the line of its cell and a space, if it is an offset."""
    points = {tuple(point[name] for name in _CELL): point for point in offsets}
    points |= {(p["record_id"], p["file"], p["height_row"], p["height_column"]): p for p in offsets}
    named = []
    for suspect in sorted(suspects, key=lambda suspect: -suspect["score"]):
        offset = ""
        if point := points.get(tuple(suspect[name] for name in _CELL)):
            own = units.get(point["ship_id"], OwnUnits())
            station = own.station(point["x_m"]) or f"at {own.quantity(point['x_m'], 'm')}"
            line = point["line"] or f"the waterline at {own.quantity(point['z_m'], 'm')}"
            offset = f"{line} of station {station} "
        named.append(suspect | {"offset": offset})
    return named
