"""`explain SHIP TABLE.COLUMN`."""

from collections.abc import Iterator
from itertools import groupby
from operator import itemgetter
from typing import Any

from carena.errors import CarenaError, suggestion
from carena.project import RECORD_FILE
from carena.report.explain.subject import (
    Row,
    Section,
    Subject,
    describe_assumption,
    describe_source,
)
from carena.report.explain.survey import unlocking
from carena.report.own_units import OwnUnits
from carena.report.text import format_rows, show
from carena_schemas.base import Input
from carena_schemas.catalogue import TRACE_COLUMNS, Column, columns, tables

_MOST_ROWS = 40


def explain_result(subject: Subject, result: str) -> Iterator[Section]:
    table, _, column = result.partition(".")
    known = [name for name in tables() if "record_id" in subject.comments.get(name, ())]
    if table == "ship_summary":
        raise CarenaError(
            "ship_summary only gathers figures. Explain one in its own table, such as "
            "hydrostatics.volume_m3 or hydrostatics.waterline_beam_m."
        )
    if table not in known:
        raise CarenaError(f"There is no table {table!r} to explain. {suggestion(table, known)}")
    if column not in (meanings := subject.comments[table]):
        raise CarenaError(f"Name a column, as {table}.COLUMN. {suggestion(column, meanings)}")
    rows = subject.query("*", table)
    if not rows:
        remedy = " ".join(unlocking(subject, table)) or f"See `carena explain {subject.name}`."
        raise CarenaError(f"{subject.name} has no rows in {table}. {remedy}")
    yield (
        f"{result} of {subject.name}",
        [show(meanings[column]), *_values(subject, table, column, rows)],
    )

    methods = _methods(subject, table, [row for row in rows if row[column] is not None] or rows)
    for description, found in groupby(methods, itemgetter("description")):
        cited = {method["method"]: method["citation"] for method in found}
        yield f"Method {', '.join(cited)}", [description, *(f"{n}: {c}" for n, c in cited.items())]
    names = [method["method"] for method in methods]
    sources = subject.connection.execute(
        "SELECT source_table, source_method FROM lineage "
        "WHERE table_name = ? AND list_contains(?, method)",
        [table, names],
    ).fetchall()
    read = {table, *(source for source, _ in sources)}
    guessed = subject.query("*", "guessed_cells") if "guessed_cells" in subject.comments else []
    places = (row for row in guessed if row["table_name"] in read)
    yield (
        "This rests on a guess",
        [
            show(f"{row['file']}, row {row['file_row']}, column {row['file_column']}")
            for row in places
        ],
    )
    yield "Assumptions", _assumptions(subject, [*sources, *((table, name) for name in names)])

    where = "AND list_contains($p1, table_name) ORDER BY table_name, file, file_row, file_column"
    cells = subject.query("*", "value_cells", where, [table, *(source for source, _ in sources)])
    if issubclass(tables()[table], Input):
        cells = [cell for cell in cells if cell["column_name"] == column]
    yield "Corrections", _corrections(subject, cells)
    yield "Cells", [describe_source(subject), *_cells(cells)]
    if "offsets" in read and "traced_lines" in subject.comments:
        yield "On the drawing", list(map(_on_drawing, subject.query("*", "traced_lines")))
    yield subject.problems()


def _on_drawing(line: Row) -> str:
    first, last = (f"({line[f'{end}_across']}, {line[f'{end}_down']})" for end in ("first", "last"))
    place = f"{line['image']}, from pixel {first} to {last}"
    return show(f"{line['line']}: {place}; {line['share_on_ink']:.0%} on ink")


def _values(subject: Subject, table: str, column: str, rows: list[Row]) -> list[str]:
    model = tables()[table]
    key = (
        model.to_schema().unique
        or [name for name in columns(model) if name not in TRACE_COLUMNS][:5]
    )
    varied = [name for name in key if len({row[name] for row in rows}) > 1]
    shown = [name for name in columns(model) if name in (*varied, "method", "in_range", column)]
    shown.sort(key=lambda name: name == column)
    chosen = [row for row in rows if row.get("at_design_draft")] or rows
    chosen = chosen[:: -(-len(chosen) // _MOST_ROWS)]
    cells = {name: [row[name] for row in chosen] for name in shown}
    own = dict(_in_own_units(columns(model)[name], cells[name], subject.units) for name in shown)
    # The column that was asked for stands in SI too, as the database has it.
    own |= {column: cells[column]}
    lines = [format_rows(list(own), list(zip(*own.values(), strict=True)))]
    if len(chosen) < len(rows):
        lines.append(f"These are {len(chosen)} of its {len(rows)} rows in {table}.")
    return lines


def _in_own_units(column: Column, values: list[Any], units: OwnUnits) -> tuple[str, list[Any]]:
    """A column's heading and its cells."""
    if column.name == "x_m" and all(names := [x is not None and units.station(x) for x in values]):
        return "station", names
    if units.unit(column.unit) == column.unit:
        return column.name, values
    figures = [units.figure(value, column.unit, 5) for value in values]
    return f"{column.field} [{units.label(column.unit)}]", figures


def _methods(subject: Subject, table: str, rows: list[Row]) -> list[Row]:
    declared = subject.connection.sql("FROM methods WHERE table_name = ?", params=[table])
    methods = declared.to_arrow_table().to_pylist()
    used = {row.get("method") for row in rows}
    named = [method for method in methods if method["method"] in used]
    if used <= {method["method"] for method in named}:
        return named
    # The table has no `method`, or its rows are named after the method of their input.
    others = {name for (name,) in _methods_in(subject, table)}
    return named + [method for method in methods if method["method"] not in others]


def _methods_in(subject: Subject, table: str) -> list[tuple[str]]:
    if "method" not in subject.comments[table]:
        return []
    return subject.connection.sql(f"SELECT DISTINCT method FROM {table}").fetchall()


def _assumptions(subject: Subject, sources: list[tuple[str, str | None]]) -> list[str]:
    """An assumption is stored with the first table of its transform, and holds for them all."""
    if ("offsets", None) in sources:
        # What was assumed in fairing a hull is stated once, for all that is derived from it.
        sources = [*sources, ("hydrostatics", "modern")]
    siblings = subject.connection.sql("""
        SELECT a.table_name, a.method, b.table_name
        FROM methods a JOIN methods b USING (method, description)
    """).fetchall()
    reached = {(other, method) for table, method, other in siblings if (table, method) in sources}
    lines = (
        describe_assumption(row, subject.units)
        for row in subject.query("*", "assumptions")
        if any(row["table_name"] == table and row["method"] in (None, by) for table, by in reached)
    )
    return list(dict.fromkeys(lines))


def _corrections(subject: Subject, cells: list[Row]) -> list[str]:
    """Those in the part of each file that was used, where two tables may repeat a cell."""

    def is_used(correction: Row) -> bool:
        of_file = [cell for cell in cells if cell["file"] == correction["file"]]
        places = {name: [cell[name] for cell in of_file] for name in ("file_row", "file_column")}
        return all(at and min(at) <= correction[name] <= max(at) for name, at in places.items())

    return [
        show(
            f"{row['file']}, row {row['file_row']}, column {row['file_column']}: "
            f"{row['printed']!r} is read as {row['corrected']!r}. {row['reason']}"
        )
        for row in subject.query("*", "corrections")
        if is_used(row)
    ]


def _cells(cells: list[Row]) -> Iterator[str]:
    for (table, file), found in groupby(cells, itemgetter("table_name", "file")):
        group = list(found)
        if file == RECORD_FILE:
            stated = (
                f"{cell['column_name']} {cell['printed']!r} (line {cell['file_row']})"
                for cell in group
                if not cell["column_name"].endswith("_id")
            )
            if listed := ", ".join(stated):
                yield show(f"{table}: {file}: {listed}")
            continue
        rows, across = ({cell[name] for cell in group} for name in ("file_row", "file_column"))
        locators = "; ".join(sorted({cell["locator"] for cell in group if cell["locator"]}))
        yield show(
            f"{table}: {file}, rows {_spans(rows)}, columns {_spans(across)}"
            + (f" ({locators})" if locators else "")
        )


def _spans(numbers: set[int]) -> str:
    """
    >>> _spans({1, 3, 4, 5})
    '1, 3-5'
    """
    starts = sorted(number for number in numbers if number - 1 not in numbers)
    ends = sorted(number for number in numbers if number + 1 not in numbers)
    return ", ".join(f"{a}-{b}" if a < b else str(a) for a, b in zip(starts, ends, strict=True))
