"""Thin commands over the library. Each imports what is slow inside itself."""

import io
import signal
import sys
from pathlib import Path
from typing import Annotated

import typer

from carena.cli import adding, building, checking, lofting, opening, querying, reporting, units
from carena.errors import CarenaError, debugging
from carena.startup import tune_process

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

for command in (
    building.init,
    adding.add,
    checking.check,
    checking.accept,
    building.run,
    querying.sql,
    querying.tables,
    querying.export,
    querying.explain,
    reporting.report,
    reporting.compare,
    lofting.offsets,
    lofting.lines,
    lofting.stl,
    units.units,
):
    app.command()(command)
app.command("open")(opening.open_workbench)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(f"carena {version('carena')}")
        raise typer.Exit


@app.callback()
def options(
    context: typer.Context,
    folder: Annotated[
        Path, typer.Option("-C", metavar="DIR", help="Work on the project in this folder.")
    ] = Path(),
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """From printed ship tables to a database of what follows from them.

    Start with: carena init demo && carena -C demo run
    """
    context.obj = folder


def main() -> None:
    tune_process()
    for stream in (sys.stdout, sys.stderr):
        # A console that lacks a character must not stop the run.
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    interrupts = []

    def interrupt(number: int, _: object) -> None:
        interrupts.append(number)
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, interrupt)
    try:
        app(prog_name="carena")
    except Exception as error:
        # DuckDB and imports turn Ctrl-C into errors of their own.
        if interrupts:
            sys.exit(128 + signal.SIGINT)
        if debugging() or not isinstance(error, CarenaError | OSError):
            raise
        print(f"error: {error}", file=sys.stderr)
        sys.exit(1)
