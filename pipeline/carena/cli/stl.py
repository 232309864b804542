"""`stl`."""

import re
from pathlib import Path
from typing import Annotated

import typer

from carena.cli.querying import warn_if_stale
from carena.errors import CarenaError
from carena.project import Project
from carena.store.atomic import replacing

_MARK = "carena: "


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

    ship = published_ship(project := Project.open(context.obj), ship_id)
    warn_if_stale(project)
    datum = ship.draft if afloat else 0.0
    if datum is None:
        raise CarenaError(f"--afloat needs a design waterline. State a draft for {ship_id}.")
    path = out or Path(re.sub(r"[^\w.-]", "_", ship_id) + ".stl")
    faces = triangles(ship.hull, datum=datum)
    if path.is_file() and not _is_ours(path):
        raise CarenaError(
            f"{path} is there already, and carena did not write it. Choose another --out."
        )
    content = binary_stl(faces, f"{_MARK}{ship_id}, in metres")
    if path.exists() and not path.is_file():
        path.write_bytes(content)  # Such as a pipe.
    else:
        with replacing(path) as aside:
            aside.write_bytes(content)
    print(path)


def _is_ours(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(len(_MARK)) in (_MARK.encode(), b"")
