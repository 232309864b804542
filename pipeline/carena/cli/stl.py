"""`stl`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from carena.errors import CarenaError
from carena.project import Project


def stl(
    context: typer.Context,
    ship_id: Annotated[str, typer.Argument(metavar="SHIP", help="The ship's id.")],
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

    ship = published_ship(Project.open(context.obj), ship_id)
    datum = ship.draft if afloat else 0.0
    if datum is None:
        raise CarenaError(f"--afloat needs a design waterline. State a draft for {ship_id}.")
    path = out or Path(re.sub(r"[^\w.-]", "_", ship_id) + ".stl")
    faces = triangles(ship.hull, datum=datum)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(binary_stl(faces, f"carena: {ship_id}, in metres"))
    print(path)
