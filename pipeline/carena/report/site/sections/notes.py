"""What qualifies the results, and the tables that no figure draws."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import replace

from carena.report.own_units import OwnUnits
from carena.report.site import text
from carena.report.site.layout import Heading, Link, Section, Table
from carena.report.site.rows import Facts, Row, columns_of, grouped, total
from carena_schemas.base import Ingested, Input
from carena_schemas.catalogue import TRACE_COLUMNS, description, tables

MOST_PROBLEMS = 500
SEVERITIES = ("error", "warning", "note")
_MOST_ROWS, _MOST_TURNED = 30, 3
_SHOWN_ELSEWHERE = ("problems", "assumptions", "suspects", "audit", "offsets")


def problems(
    rows: list[Row], drawn_ships: Collection[str], units: OwnUnits, *, of_records: bool = False
) -> Section:
    """Errors first. Each names its ship, and its record if `of_records`."""
    first = sorted(rows, key=lambda row: SEVERITIES.index(row["severity"]))[:MOST_PROBLEMS]
    columns: dict[str, list[str | Link]] = {
        "Severity": [row["severity"] for row in first],
        "Record": [row["record_id"] or "" if of_records else "" for row in first],
        "Ship": [ship_link(row["ship_id"], drawn_ships) for row in first],
        "Where": [_place(row) for row in first],
        "Cause and remedy": [units.reworded(row["message"]) for row in first],
    }
    filled = {title: cells for title, cells in columns.items() if any(cells)}
    cells = list(zip(*filled.values(), strict=True))
    return Section("Problems").add(
        Table(list(map(Heading, filled)), cells, name="problems", total=total(rows))
    )


def ship_link(ship_id: str | None, drawn: Collection[str], name: str = "") -> str | Link:
    label = name or ship_id or ""
    return Link(label, text.ship_page(ship_id)) if ship_id and ship_id in drawn else label


def _place(row: Row) -> str:
    numbers = {"row": row["file_row"], "column": row["file_column"]}
    if row["file"] == "record.toml":
        numbers = {"line": row["file_row"]}
    parts = [row["file"], *(f"{name} {number}" for name, number in numbers.items() if number)]
    return ", ".join(filter(None, parts))


def suspects(rows: list[Row]) -> Table:
    """Each leads to its cell on the source's page."""
    headings = [*map(Heading, ("Cell", "Printed", "Suggested", "Why"))]
    cells: list[list[str | Link]] = []
    for row in sorted(rows, key=lambda row: -row["score"])[:MOST_PROBLEMS]:
        anchor = text.cell_anchor(row["file"], row["file_row"], row["file_column"])
        cell = Link(_place(row), f"{text.source_page(row['record_id'])}#{anchor}")
        cells.append([cell, row["printed"], row["suggested"] or "", row["reason"]])
    caption = "They are calculated as printed until the record corrects them."
    return Table(headings, cells, "Suspect cells", caption, "suspects", len(rows))


def assumptions(facts: Facts) -> Section:
    rows, units = facts["assumptions"], facts.units
    headings = [*map(Heading, ("Assumed", "Value", "In", "Why, and how to state otherwise"))]
    cells = [
        [
            row["quantity"],
            "" if row["value"] is None else units.quantity(row["value"], row["unit"] or "", 5),
            ", ".join(filter(None, (row["table_name"], row["method"]))),
            units.reworded(row["note"]),
        ]
        for row in rows[:MOST_PROBLEMS]
    ]
    return Section("Assumptions").add(Table(headings, cells, name="assumptions", total=total(rows)))


def methods(facts: Facts, known: list[Row]) -> Section:
    """The citation of each method that made rows here. `known` are the rows of `methods`."""
    made: dict[tuple[str, str], list[str]] = defaultdict(list)
    for table, candidates in grouped(known, "table_name").items():
        used = {row.get("method") for row in facts[table]}
        cited = [row for row in candidates if row["method"] in used]
        # The rows may name no method, or that of their input, as Aledo's hull factors do.
        if used and not cited and len({row["citation"] for row in candidates}) == 1:
            cited = candidates[:1]
        for row in cited:
            made[row["method"], row["citation"]].append(table)
    headings = [*map(Heading, ("Method", "Citation", "Tables"))]
    cells = [[*method, ", ".join(names)] for method, names in sorted(made.items())]
    return Section("Methods").add(Table(headings, cells))


def results(facts: Facts, *, inputs: bool = False, unfolded: bool = False) -> Section:
    """The first rows of each derived table, or else of each table that the record gives."""
    section = Section("Inputs" if inputs else "Derived tables", foldable=True, unfolded=unfolded)
    for name, model in tables().items():
        wanted = issubclass(model, Input) if inputs else not issubclass(model, Ingested)
        if wanted and name not in _SHOWN_ELSEWHERE and (rows := facts[name]):
            hidden = ("record_id", "ship_id", "name" * (name == "ships"), *TRACE_COLUMNS)
            chosen = [column for column in columns_of(name) if column not in hidden]
            table = Table.of(name, facts, chosen, most=_MOST_ROWS)
            if len(rows) <= _MOST_TURNED and len(table.headings) > 2 * _MOST_TURNED:
                table = table.turned()
            if table.headings:
                section.add(
                    replace(table, title=name, caption=f"{description(model)} {table.caption}")
                )
    return section
