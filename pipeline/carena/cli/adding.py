"""`add`."""

import inspect
import re
import sys
import tomllib
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from carena.cli.books import table_file
from carena.cli.checking import command_in
from carena.errors import CarenaError
from carena.project import RECORD_FILE, Project
from carena.report.text import show
from carena.summary import describe_problem

if TYPE_CHECKING:
    from carena.editing.adding.draft import Draft
    from carena.ingest.reading import Reading
    from carena.report.own_units import OwnUnits

_PLACING = {"station_spacing", "station_positions"}


def _option(metavar: str, text: str, *names: str) -> Any:
    return typer.Option(*names, metavar=metavar, help=text)


def add(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The table. It is copied in.")],
    name: Annotated[
        str | None, _option("ID", "Of record and ship; else the file's.", "--id")
    ] = None,
    title: Annotated[str | None, _option("TEXT", "Of the source.")] = None,
    draft: Annotated[str | None, _option("LENGTH", 'Design waterline, like "2.6 m".')] = None,
    kg: Annotated[str | None, _option("LENGTH", "Height of G, for righting arms.")] = None,
    unit: Annotated[
        list[str] | None, _option("[FIELD=]UNIT", "Like ft, or speed=kn. May be repeated.")
    ] = None,
    kind: Annotated[str | None, _option("KIND", "offsets, ships, trials, table...")] = None,
    layout: Annotated[str | None, _option("LAYOUT", "Of offsets: grid, points or lines.")] = None,
    notation: Annotated[str | None, _option("NOTATION", "Like feet-inches-eighths.")] = None,
    decimal_mark: Annotated[str | None, _option(".|,", "If no cell shows which.")] = None,
    sheet: Annotated[str | None, _option("NAME", "Of a workbook with several tables.")] = None,
    chosen: Annotated[
        str | None, _option("N", "Of a book: the table's number, or its lines.", "--table")
    ] = None,
    stations: Annotated[str | None, _option("rows|columns", "Where the stations are.")] = None,
    station_spacing: Annotated[str | None, _option("LENGTH", "If they are numbered.")] = None,
    waterline_spacing: Annotated[str | None, _option("LENGTH", "If they are numbered.")] = None,
    half_beam: Annotated[str | None, _option("LENGTH", "If cells are fractions of it.")] = None,
    from_bow: Annotated[
        bool, typer.Option("--from-bow", help="The stations are counted from the bow.")
    ] = False,
    from_stern: Annotated[
        bool, typer.Option("--from-stern", help="They are counted from the stern.")
    ] = False,
    more: Annotated[
        list[str] | None, _option("KEY=VALUE", "Any other key of [[tables]].", "--set")
    ] = None,
) -> None:
    """Copy a table in and write its record, asking for what the file does not show.

    It starts a project in the folder, if there is none.

    Example: carena add offsets.xlsx --unit ft --draft "2 ft 6 in"
    """
    from carena.editing.adding import add_table, record_name
    from carena.editing.adding.draft import Draft
    from carena.editing.preview import reading_units

    project = Project(context.obj)
    new = not project.raw.is_dir()
    if new:
        refuse_inner_folder(project.root)
    if from_bow and from_stern:
        raise CarenaError("The stations are counted from one end. Give --from-bow or --from-stern.")
    table = {
        "kind": kind,
        "layout": layout,
        "notation": notation,
        "decimal_mark": decimal_mark,
        "sheet": sheet,
        "stations": stations,
        "station_spacing": station_spacing,
        "waterline_spacing": waterline_spacing,
        "half_beam": half_beam,
        "measured_aft_from": "0 m" if from_bow else None,
    }
    for field, _, text in (stated.rpartition("=") for stated in unit or ()):
        table[f"fields.{field}.unit" if field else "unit"] = text
    table |= dict(map(_setting, more or ()))
    record = Draft(_ask, _given(table), _given({"draft": draft, "kg": kg}), title, from_stern)
    with table_file(file, chosen, record) as source:
        added = add_table(project, source, name or record_name(source), record)
    if added is None:
        print(f"error: {file} does not show all that is needed to read it.", file=sys.stderr)
        for key, question in record.unanswered.items():
            print(f"  {question} Give {_option_for(key)}.", file=sys.stderr)
        raise typer.Exit(2)

    units = reading_units(added.reading, added.reading.record_id)
    _show(record, added.reading, units)
    for warning in record.warnings:
        print(f"warning: {file}: {warning}", file=sys.stderr)
    for problem in added.reading.problems:
        problem["message"] = units.reworded(problem["message"])
        if added.folder is None:
            print(_in_source(problem, file), file=sys.stderr)
        else:
            owner = {"record_id": added.reading.record_id, "ship_id": ""}
            print(describe_problem(problem | owner), file=sys.stderr)
    if added.folder is None:
        remedy = "Correct the file, or the options; a key is given like --set 'rows = \"3-\"'."
        print(f"Nothing was added. {remedy}", file=sys.stderr)
    else:
        if new:
            folder = project.root if project.root.name else project.root.resolve()
            print(f"{'Started':<19}a project in {folder}")
        print(f"{'Wrote':<19}{added.folder / RECORD_FILE}")
        mend = "mend those cells in its corrections.csv, then " if added.reading.failed else ""
        print(f"{'Next':<19}{mend}{command_in(project)} run")
    raise typer.Exit(int(added.reading.failed))


def _in_source(problem: dict[str, Any], file: Path) -> str:
    """A problem of a record that was not kept, at its place in the user's own file."""
    places = () if problem["file"] == RECORD_FILE else ("row", "column")
    where = [f"{name} {problem[f'file_{name}']}" for name in places if problem[f"file_{name}"]]
    return f"{problem['severity']}: {', '.join([str(file), *where])}: {problem['message']}"


def refuse_inner_folder(folder: Path) -> None:
    """No project is started among another's data, as when the user stands in a record."""
    folder = folder.resolve()
    inside = (root for root in folder.parents if folder.is_relative_to(root / "data"))
    if outer := next((root for root in inside if Project(root).raw.is_dir()), None):
        raise CarenaError(f"This folder is inside a project. Name that with `carena -C {outer}`.")


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}


def _setting(text: str) -> tuple[str, Any]:
    """A list, a table, true and false are as in TOML; anything else is text."""
    if not (parts := re.fullmatch(r'\s*((?:"(?:[^"\\]|\\.)*"|[^="])+?)\s*=(.*)', text, re.DOTALL)):
        raise typer.BadParameter(f"write {text!r} as KEY=VALUE", param_hint="--set")
    key, value = parts[1], parts[2].strip() or parts[2]
    if not (value.startswith(("[", "{", '"')) or value in ("true", "false")):
        return key, value
    try:
        return key, tomllib.loads(f"value = {value}")["value"]
    except tomllib.TOMLDecodeError as error:
        raise typer.BadParameter(f"{value} is not TOML: {error}", param_hint="--set") from error


def _ask(question: str, default: str | None) -> str | None:
    return typer.prompt(question, default, prompt_suffix=" ") if sys.stdin.isatty() else None


def _option_for(key: str) -> str:
    """The option that sets a key of record.toml.

    >>> [_option_for(key) for key in ("half_beam", "fields.speed.unit", "values.length")]
    ['--half-beam', '--unit speed=UNIT', "--set 'values.length=...'"]
    """
    if key.startswith("fields.") and key.endswith(".unit"):
        return f"--unit {key.split('.')[1]}=UNIT"
    has_own = key in inspect.signature(add).parameters
    return f"--{key.replace('_', '-')}" if has_own else f"--set '{key}=...'"


def _show(record: "Draft", reading: "Reading", units: "OwnUnits") -> None:
    """What was understood, and the size of the hull that follows, for the user to check."""
    import pyarrow.compute as pc

    from carena_schemas.offsets import Offsets

    for key in record.keys:
        reason = f"  ({record.reasons[key]})" if key in record.reasons else ""
        print(f"{key:<18} {record.table[key]}{reason}")
    if record.table.get("kind") == "table" and "kind" in record.reasons:
        example = "--kind trials --set fields.speed.heading=Velocidad --unit speed=kn"
        print(f"{'Results':<19}none from this kind; map its headings to another, like {example}")
    points = reading.table(Offsets)
    if not len(points) or reading.failed:
        return
    if (ships := pc.count_distinct(points["ship_id"]).as_py()) > 1:
        print(f"{'Hulls':<19}{ships:,}, of {len(points):,} points")
        return
    x, y, z = (points[name].to_numpy() for name in ("x_m", "y_m", "z_m"))
    sizes = (x.max() - x.min(), 2 * y.max(), z.max() - z.min())
    length, beam, depth = (units.quantity(float(size), "m") for size in sizes)
    print(f"{'Hull':<19}{len(set(x))} stations; {length} long, {beam} broad, {depth} deep")
    in_a_table = not any(sheet.program for sheet in reading.sheets.values())
    labelled = in_a_table and record.table.get("layout") != "points"
    if labelled and not _PLACING & record.table.keys():
        print(f"{'Stations':<19}placed as labelled; if those are numbers, set station_spacing")
    blunt = y[x == x.max()].max() > 3 * y[x == x.min()].max() + 0.1 * y.max()
    doubt = ", which is her blunt end" if blunt else ""
    name = units.station(x.max())
    bow = show(f"station {name}") if name else f"x = {units.quantity(float(x.max()), 'm')}"
    print(f"{'Bow':<19}at {bow}{doubt}; if that is the stern, set measured_aft_from")
    if record.has_ship and "draft" not in record.ship:
        print(f"{'Draft':<19}none given: set it in {RECORD_FILE} for stability and resistance")
