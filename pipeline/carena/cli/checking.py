"""`check` and `accept`."""

import shlex
import sys
from pathlib import Path
from typing import Annotated

import typer

from carena import runner
from carena.cli.building import print_contents, showing_progress
from carena.project import Project
from carena.report.text import show
from carena.summary import describe_problem


def command_in(project: Project) -> str:
    """How a command that we suggest must begin, to work on this project."""
    return "carena" if project.root == Path() else f"carena -C {shlex.quote(str(project.root))}"


def check(context: typer.Context) -> None:
    """Validate the records; list their problems and suspect cells."""
    from carena.report.checked import checked

    project = Project.open(context.obj)
    with showing_progress() as progress:
        summary = runner.run(project.root, "proofreading", progress=progress)
    problems, suspects = checked(project)
    for problem in problems:
        print(show(describe_problem(problem)), file=sys.stderr)
    for suspect in suspects:
        guess = f", perhaps {suspect['suggested']!r}" if suspect["suggested"] else ""
        message = f"{suspect['offset']}reads {suspect['printed']!r}{guess}. {suspect['reason']}"
        print(show(describe_problem(suspect | {"severity": "suspect", "message": message})))
    if suspects:
        first = suspects[0]
        table = shlex.quote(f"{first['record_id']}/{first['file']}")
        command = f"{command_in(project)} accept {table} {first['file_row']} {first['file_column']}"
        print(f"\nLook at the page. Then settle a cell like this: {show(command)}")
        print("Add --right if it is right as printed, or --as TEXT for another reading.\n")
    print_contents(project, summary)
    raise typer.Exit(0 if summary.ok else 1)


def accept(
    context: typer.Context,
    table: Annotated[str, typer.Argument(metavar="RECORD/FILE", help="The table.")],
    row: Annotated[int, typer.Argument(min=1, help="The cell's row, from 1.")],
    column: Annotated[int, typer.Argument(min=1, help="Its column, from 1.")],
    reading: Annotated[
        str | None, typer.Option("--as", metavar="TEXT", help="Instead of the suggested reading.")
    ] = None,
    right: Annotated[bool, typer.Option("--right", help="It is right as printed.")] = False,
    reason: Annotated[str | None, typer.Option(help="Your evidence.")] = None,
) -> None:
    """Accept a suspect cell's suggestion into corrections.csv, or mark the cell as right.

    Example: carena accept cutter/offsets.csv 5 3 --reason "Checked against the page."
    """
    from carena.build import exclusive
    from carena.editing import accepting

    if right and reading is not None:
        raise typer.BadParameter("give --as or --right, not both.")
    project = Project.open(context.obj)
    with showing_progress() as progress:
        runner.run(project.root, "proofreading", progress=progress)
        with exclusive(project, progress):
            done = accepting.accept(
                project, table, row, column, reading=reading, right=right, reason=reason
            )
    outcome = "is marked as right" if right else f"is now read as {done['corrected']!r}"
    print(f"{done['printed']!r} {outcome}. Next: {command_in(project)} run")
