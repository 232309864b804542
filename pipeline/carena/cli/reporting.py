"""`report`."""

import sys
from contextlib import closing
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from carena import runner
from carena.cli.building import showing_progress
from carena.cli.querying import database
from carena.errors import CarenaError, suggestion
from carena.freshness import Stamp, signatures
from carena.project import Project
from carena.report.text import format_rows
from carena.report.written import write_own

if TYPE_CHECKING:
    from carena.store.database import Connection


def report(
    context: typer.Context,
    ships: Annotated[
        list[str] | None,
        typer.Argument(metavar="SHIP", help="Draw these ships, however large the fleet."),
    ] = None,
    every: Annotated[bool, typer.Option("--all", help="Draw every ship and source.")] = False,
) -> None:
    """Write the HTML pages, and print the path of the one to open."""
    from carena.report.site.text import ship_page

    project = Project.open(context.obj)
    with showing_progress() as progress:
        summary = runner.run(context.obj, "report", progress=progress)
        for error in summary.errors:
            print(error, file=sys.stderr)
        if ships or every:
            _draw(project, ships or [], every, progress)
    for page in [*map(ship_page, ships or [])] or ["index.html"]:
        print(project.reports / page)
    raise typer.Exit(0 if summary.ok else 1)


def compare(
    context: typer.Context,
    ships: Annotated[list[str], typer.Argument(metavar="SHIP...", help="Two or more ids.")],
    one_length: Annotated[
        bool, typer.Option("--one-length", help="Scale each to the length of the first.")
    ] = False,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The page.")] = Path("comparison.html"),
) -> None:
    """Draw hulls over one another, and print their differences in the first one's units.

    Example: carena compare juan_60_gun ohio --one-length
    """
    from carena.report.site.comparison import compared, differences, draw_comparison
    from carena.report.site.ship import ship_facts

    if len(set(ships)) < 2:
        raise typer.BadParameter("name two ships or more.")
    project = Project.open(context.obj)
    with showing_progress() as progress:
        runner.run(context.obj, "publish", progress=progress)
    with database(context) as connection:
        _check_known(connection, ships)
        facts = dict(ship_facts(project, connection, set(ships)))
    hulls = compared([facts[ship] for ship in dict.fromkeys(ships)], one_length=one_length)
    units = facts[ships[0]].units
    write_own(project, out, draw_comparison(hulls, units).encode())
    table = differences(hulls, units)
    titles = [f"{heading.title} {heading.unit}".strip() for heading in table.headings]
    print(format_rows(titles, table.rows), table.caption, out, sep="\n")


def _check_known(connection: "Connection", ships: list[str]) -> None:
    known = {ship for (ship,) in connection.sql("SELECT ship_id FROM ships").fetchall()}
    if unknown := [ship for ship in ships if ship not in known]:
        raise CarenaError(f"There is no ship {unknown[0]!r}. {suggestion(unknown[0], known)}")


def _draw(project: Project, ships: list[str], every: bool, progress: runner.Progress) -> None:
    from carena.build import exclusive
    from carena.report.site import write_site
    from carena.store.database import reading

    with exclusive(project, progress), closing(reading(project.database)) as connection:
        _check_known(connection, ships)
        stamp = Stamp.load(project, "report")
        files = write_site(project, connection, partial(progress, "report"), ships, every=every)
        if stamp.key:
            # The next run then watches the new pages, and does not take the new index for damage.
            outputs = {
                name: signature
                for name, signature in stamp.outputs.items()
                if not name.endswith((".html", ".svg"))
            }
            replace(stamp, outputs=outputs | signatures(project, files)).save(project, "report")
