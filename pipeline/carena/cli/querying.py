"""`sql`, `tables`, `export` and `explain`."""

import re
import shutil
import sys
import textwrap
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from carena.errors import CarenaError, suggestion
from carena.freshness import is_stale
from carena.project import Project
from carena.report.text import TextFormat, format_rows, show

if TYPE_CHECKING:
    from carena.store.database import Connection

_SENTENCE_END = re.compile(r"(?<=\w\w\.) ")


def warn_if_stale(project: Project) -> None:
    if is_stale(project):
        message = "the database may be older than the records. Update it with `carena run`."
        print(f"warning: {message}", file=sys.stderr)


@contextmanager
def database(context: typer.Context) -> Iterator["Connection"]:
    """The project's database, with no access to files, and a warning if it is out of date."""
    import duckdb

    from carena.store.database import lock_down, query_fault, reading, relations

    project = Project.open(context.obj)
    with closing(lock_down(reading(project.database))) as connection:
        warn_if_stale(project)
        try:
            yield connection
        except duckdb.Error as error:
            raise CarenaError(query_fault(error, relations(connection))) from error


def sql(
    context: typer.Context,
    query: Annotated[
        str, typer.Argument(help="A query, a .sql file, or - for standard input.")
    ] = "-",
    file: Annotated[Path | None, typer.Option(help="Read the query from this file.")] = None,
    form: Annotated[TextFormat, typer.Option("--format", help="How to print it.")] = "table",
) -> None:
    """Query the database, read-only.

    Example: carena sql "SELECT name, volume_m3 FROM ship_summary"
    """
    if file or (query.lower().endswith(".sql") and (" " not in query or Path(query).is_file())):
        from carena.ingest.files import read_text

        query, _ = read_text(file or Path(query))
    elif query == "-":
        query = "" if sys.stdin.isatty() else sys.stdin.read().removeprefix("\ufeff")
    if not query.strip():
        raise typer.BadParameter("give a query, or a file that holds one.")
    with database(context) as connection:
        if sum(part.type.name == "SELECT" for part in connection.extract_statements(query)) > 1:
            raise CarenaError("There are several queries here. Give one at a time.")
        result = connection.sql(query)
        if result is None:
            raise CarenaError("The query gives no rows, and the database is read-only. Use SELECT.")
        print(format_rows(result.columns, result.fetchall(), form))


def tables(
    context: typer.Context,
    table: Annotated[str | None, typer.Argument(help="List this table's columns.")] = None,
) -> None:
    """List the tables, or one table's columns with their units and meanings."""
    from carena.report.subjects import by_subject
    from carena.store.database import column_comments, empty_tables, relations

    with database(context) as connection:
        known = relations(connection)
        if table is None:
            empty = set(empty_tables(connection))
            for title, names in by_subject(set(known) - empty).items():
                print(title, "-" * len(title), sep="\n")
                _print_meanings({name: _SENTENCE_END.split(known[name])[0] for name in names})
                print()
            print(textwrap.fill(f"With no rows here: {', '.join(sorted(empty))}.", _width()))
        elif table in known:
            print(textwrap.fill(show(known[table]), _width()), end="\n\n")
            _print_meanings(column_comments(connection)[table])
        else:
            raise CarenaError(f"There is no table {table!r}. {suggestion(table, known)}")


def _width() -> int:
    return shutil.get_terminal_size((120, 0)).columns


def _print_meanings(meanings: dict[str, str]) -> None:
    indent = max(map(len, meanings)) + 2
    for name, meaning in meanings.items():
        lines = textwrap.wrap(show(meaning), max(_width() - indent, 40))
        print(show(name).ljust(indent) + f"\n{' ' * indent}".join(lines))


def export(
    context: typer.Context,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write to.")],
    names: Annotated[
        list[str] | None, typer.Argument(metavar="[TABLE]...", help="By default, all.")
    ] = None,
    query: Annotated[
        str | None, typer.Option(metavar="SQL", help="Write this query's rows, as `query`.")
    ] = None,
    ships: Annotated[
        list[str] | None, typer.Option("--ship", help="Only this ship; may be repeated.")
    ] = None,
    units: Annotated[
        Literal["si", "imperial", "source"], typer.Option(help="Convert, and rename the columns.")
    ] = "si",
    form: Annotated[Literal["csv", "xlsx", "parquet"], typer.Option("--format")] = "csv",
    decimal_comma: Annotated[
        bool, typer.Option("--decimal-comma", help="Write 1,5 with semicolons between cells.")
    ] = False,
) -> None:
    """Write tables or a query as CSV, XLSX or Parquet.

    Example: carena export hydrostatics --ship juan_60_gun --units source --out tables
    """
    from carena.report.export import selection
    from carena.report.export.package import Package

    if out.resolve().is_relative_to(Project.open(context.obj).raw.resolve()):
        raise CarenaError(
            "An export could overwrite a record's tables there. Choose another --out."
        )
    with database(context) as connection:
        package = Package(connection, out, form, decimal_comma=decimal_comma)
        for path in selection.export(
            package, names or (), query=query, ships=ships or (), units=units
        ):
            print(path)


def explain(
    context: typer.Context,
    ship: Annotated[str, typer.Argument(help="A ship; or a propeller, or a record.")],
    result: Annotated[str | None, typer.Argument(metavar="[TABLE.COLUMN]")] = None,
) -> None:
    """Show the method, assumptions, corrections and cells behind a result.

    With no result: what is known of the ship, and which input would unlock which table.

    Example: carena explain juan_60_gun hydrostatics.volume_m3
    """
    from carena.report.explain.result import explain_result
    from carena.report.explain.subject import Subject
    from carena.report.explain.survey import survey

    with database(context) as connection:
        subject = Subject.find(connection, ship)
        sections = explain_result(subject, result) if result else survey(subject)
        for title, lines in sections:
            if lines:
                print(show(title))
                for line in lines:
                    wrapped = textwrap.wrap(line, _width() - 2, subsequent_indent="  ")
                    print(textwrap.indent(line if "\n" in line else "\n".join(wrapped), "  "))
                print()
