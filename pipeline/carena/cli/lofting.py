"""`offsets`, `lines` and `stl`: the faired hull, for those who build or model her."""

import re
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from carena.cli.querying import warn_if_stale
from carena.errors import CarenaError
from carena.project import Project
from carena.report.cells import csv_text
from carena.report.text import format_rows, show
from carena.report.written import MARK, write_own

if TYPE_CHECKING:
    from carena.report.own_units import OwnUnits
    from carena.report.site.sections.shape import Shape

ShipId = Annotated[str, typer.Argument(metavar="SHIP", help="The ship's id.")]
# Her surface is faired with so many times its usual points, each way.
_FINENESS = 4


def _places(what: str) -> Any:
    text = f'Where the {what} are, like "1 ft; 2 ft 6 in", or "every 6 in". By default, her own.'
    return typer.Option(metavar="LENGTHS", help=text)


def offsets(
    context: typer.Context,
    ship_id: ShipId,
    stations: Annotated[str | None, _places("stations")] = None,
    waterlines: Annotated[str | None, _places("waterlines")] = None,
    buttocks: Annotated[str | None, _places("buttocks")] = None,
    out: Annotated[Path | None, typer.Option(metavar="FILE", help="Write it as CSV.")] = None,
) -> None:
    """Print a ship's faired offsets, in her record's units and notation.

    Example: carena offsets dinghy --stations "every 18 in" --waterlines "every 3 in"
    """
    import numpy as np

    from carena.report.lofting.offsets import from_bow, offset_rows, stated_places

    project = Project.open(context.obj)
    shape, units = _fine_shape(project, ship_id)
    hull, sign = shape.hull, -1 if from_bow(shape.hull) else 1
    x, z, y = np.array([*shape.stations]), shape.waterline_heights, shape.buttock_breadths
    if stations:
        x = sign * stated_places(stations, sorted(sign * hull.x[[0, -1]]), units)
        if stations.split()[0].lower() == "every":
            ends = [end for end in hull.x[[0, -1]] if np.abs(x - end).min() > 1e-4 * np.ptp(hull.x)]
            x = np.append(x, ends)
    if waterlines:
        z = stated_places(waterlines, [hull.z.min(), hull.z.max()], units)
    if buttocks:
        y = stated_places(buttocks, [0, hull.y.max()], units)
    rows = offset_rows(hull, units, x, z, y[y > 0])
    title = f"faired offsets of {ship_id}, moulded, in {units.label('m')}"
    if out is None:
        print(show(f"The {title}"))
        print(format_rows(rows[0], [row + [""] * (len(rows[0]) - len(row)) for row in rows[1:]]))
        return
    plain = r"-[0-9.]+"
    cells = (
        (cell if re.fullmatch(plain, cell) else csv_text(cell) for cell in row)
        for row in [[MARK + title], *rows]
    )
    write_own(project, out, ("\ufeff" + "".join(",".join(row) + "\n" for row in cells)).encode())
    print(out)


def lines(
    context: typer.Context,
    ship_id: ShipId,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A .svg or a .dxf; by default, SHIP.svg.")
    ] = None,
    scale: Annotated[
        str | None,
        typer.Option(metavar="1:N", help="By default, DXF is full size and SVG fits an A1 sheet."),
    ] = None,
) -> None:
    """Draw a ship's lines to a scale, as SVG to print or as DXF for CAD.

    Example: carena lines dinghy --scale 1:8 --out dinghy.dxf
    """
    from carena.report.lofting.drawing import lines_drawing

    path = out or _named(ship_id, ".svg")
    if (suffix := path.suffix.lower()) not in (".svg", ".dxf"):
        raise typer.BadParameter("name a file that ends in .svg or .dxf.", param_hint="--out")
    stated = re.fullmatch(r"\s*(?:1\s*[:/]\s*)?([1-9][0-9]{0,4}(?:\.[0-9]+)?)\s*", scale or "1")
    if not stated:
        raise typer.BadParameter("write it like 1:48.", param_hint="--scale")
    project = Project.open(context.obj)
    shape, units = _fine_shape(project, ship_id)
    drawing = lines_drawing(shape, units)
    reduced = float(stated[1]) if scale or suffix == ".dxf" else drawing.fitting_scale(units)
    title = f"{MARK}lines of {ship_id}, moulded, at 1:{reduced:g}"
    left, bottom = drawing.bounds[0] + [4 * drawing.lettering, drawing.lettering]
    drawing.texts.append((left, bottom, title))
    content = (
        drawing.svg(reduced, title) if suffix == ".svg" else drawing.dxf(reduced, title, units)
    )
    write_own(project, path, content)
    print(f"{path}, at 1:{reduced:g}")


def stl(
    context: typer.Context,
    ship_id: ShipId,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Where to write; by default, SHIP.stl.")
    ] = None,
    afloat: Annotated[
        bool, typer.Option("--afloat", help="Put z = 0 at the design waterline, as Capytaine does.")
    ] = False,
) -> None:
    """Write a ship's faired, moulded hull as a watertight STL file, in metres."""
    from carena.methods.hull.mesh import binary_stl, triangles
    from carena.report.hull import published_ship

    ship = published_ship(project := Project.open(context.obj), ship_id)
    warn_if_stale(project)
    datum = ship.draft if afloat else 0.0
    if datum is None:
        raise CarenaError(f"--afloat needs a design waterline. State a draft for {ship_id}.")
    path = out or _named(ship_id, ".stl")
    faces = triangles(ship.hull, datum=datum)
    write_own(project, path, binary_stl(faces, f"{MARK}{ship_id}, in metres"))
    print(path)


def _named(ship_id: str, suffix: str) -> Path:
    return Path(re.sub(r"[^\w.-]", "_", ship_id) + suffix)


def _fine_shape(project: Project, ship_id: str) -> tuple["Shape", "OwnUnits"]:
    from carena.report.hull import published_ship, published_tables
    from carena.report.own_units import units_by_ship
    from carena.report.site.sections.shape import Shape
    from carena.store.database import reading
    from carena_schemas.offsets import Offsets

    ship = published_ship(project, ship_id)
    warn_if_stale(project)
    fine = replace(ship, faired=replace(ship.faired, surface=ship.finer(_FINENESS)))
    points = published_tables(project, ship_id, [Offsets])[Offsets].to_pylist()
    with closing(reading(project.database)) as connection:
        units = units_by_ship(connection, [ship_id], {})[ship_id]
    filled = [point for point in points if not point["blank"]]
    return Shape(fine, filled, 1 / units.value(1, "m")), units
