"""A ship's page: whatever her record allows."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from carena.project import Project
from carena.report.own_units import units_by_ship
from carena.report.site import text
from carena.report.site.layout import OUT_OF_RANGE, Figure, Link, render
from carena.report.site.rows import Facts, Row, columns_of, gather, own_tables, owned
from carena.report.site.sections import hydrostatics, lines, notes, propellers, stability
from carena.report.site.sections.floating import floating
from carena.report.site.sections.launching import launching
from carena.report.site.sections.maxims import maxims
from carena.report.site.sections.period import period_methods, without_period_methods
from carena.report.site.sections.resistance import resistance
from carena.report.site.sections.sailing import sailing
from carena.report.site.sections.service import limits, under_sail
from carena.report.site.sections.shape import Shape
from carena.report.site.summary import (
    FROM_HULL,
    FROM_RECORD,
    GUESSED_TABLES,
    MAIN_ROWS,
    head_figures,
)
from carena.store.database import Connection
from carena.store.tables import packed_hulls
from carena_schemas.base import ShipInput
from carena_schemas.catalogue import tables


def ship_facts(
    project: Project, connection: Connection, ships: Collection[str]
) -> Iterator[tuple[str, Facts]]:
    """What each ship's page is drawn from: rows of the database, and her faired hull."""
    if not ships:
        return
    hulls, filled = packed_hulls(project, ships), own_tables(connection)
    query = "SELECT ship_id, displacement_t FROM ship_summary WHERE list_contains(?, ship_id)"
    tonnes = dict(connection.execute(query, [list(ships)]).fetchall())
    units = units_by_ship(connection, ships, tonnes)
    for ship, facts in gather(connection, "ship_id", ships, _queries(filled)):
        faired = [{"hull": hulls.pop(ship)}] if ship in hulls else []
        yield ship, Facts(facts.rows | {"faired_hulls": faired}, units[ship])


def _queries(filled: list[str]) -> dict[str, str]:
    """Her own rows, and those of her source and her screws."""
    queries = {name: owned(name, "ship_id") for name in filled if "ship_id" in columns_of(name)}
    for name in filled:
        if name not in queries and "propeller_id" in columns_of(name):
            queries[name] = f"""
                SELECT ship_id, t.* FROM {name} t JOIN propulsion USING (propeller_id)
                WHERE ship_id IN (FROM owners) ORDER BY t.rowid
            """
    for name, source in {
        "summary": f"({MAIN_ROWS})",
        "guessed_tables": f"({GUESSED_TABLES})",
        "period_against_modern": "period_against_modern",
        "best_resistance": "best_resistance",
        "records": "(SELECT ship_id, title, author, year FROM records NATURAL JOIN ships)",
    }.items():
        queries[name] = f"FROM {source} WHERE ship_id IN (FROM owners) ORDER BY ALL"
    queries["problems"] = _problems(filled)
    return queries | (lines.QUERIES if "offsets" in filled else {})


def _problems(filled: list[str]) -> str:
    """Those that name her; and of those that name no ship, the ones in her lines of a file.

    A record's only ship has them all.
    """
    places = " UNION ALL ".join(
        f"SELECT ship_id, record_id, file, file_row, file_column FROM {name}"
        for name in {"ships", *filled}
        if issubclass(tables()[name], ShipInput)
    )
    return f"""
        WITH unnamed AS (
            SELECT rowid AS problem, * EXCLUDE (ship_id) FROM problems WHERE ship_id IS NULL
        ),
        places AS (FROM ({places}) WHERE ship_id IN (FROM owners)),
        hers AS (
            SELECT ship_id, rowid AS problem FROM problems
            UNION SELECT ship_id, problem FROM unnamed JOIN places USING (record_id, file, file_row)
            UNION SELECT ship_id, problem FROM unnamed
                JOIN (FROM places WHERE file_row IS NULL) USING (record_id, file, file_column)
            UNION SELECT ship_id, problem FROM unnamed JOIN (
                SELECT record_id, min(ship_id) AS ship_id FROM ships
                GROUP BY ALL HAVING count(*) = 1
            ) USING (record_id)
        )
        SELECT hers.ship_id, p.* EXCLUDE (ship_id) FROM hers JOIN problems p ON p.rowid = problem
        WHERE hers.ship_id IN (FROM owners) ORDER BY problem
    """


def draw_ship(facts: Facts, methods: list[Row]) -> dict[str, str]:
    """Her page in her record's units and, if those are not SI, another in SI."""
    (summary,), shape = facts["summary"], Shape.of(facts)
    own_page, si_page = (text.ship_page(summary["ship_id"], in_si=si) for si in (False, True))
    si = facts.units.in_si(summary["displacement_t"])
    if (facts.units.system.by_name, facts.units.length) == (si.system.by_name, si.length):
        return _page(own_page, facts, shape, methods, [])
    own = Link("Her units", own_page)
    return _page(own_page, facts, shape, methods, [replace(own, page=""), Link("SI", si_page)]) | (
        _page(si_page, replace(facts, units=si), shape, methods, [own, Link("SI", "")])
    )


def _page(
    page: str, facts: Facts, shape: Shape | None, methods: list[Row], switch: list[Link]
) -> dict[str, str]:
    (ship,), (record,), (summary,) = facts["ships"], facts["records"], facts["summary"]
    own_problems = [row | {"ship_id": None} for row in facts["problems"]]
    leading = without_period_methods(facts)
    sections = [
        lines.lines_plan(leading, shape),
        hydrostatics.period_beside_modern(leading),
        hydrostatics.curves(leading),
        floating(leading, shape),
        stability.stability(leading),
        under_sail(leading),
        limits(leading),
        stability.strength(leading),
        resistance(leading),
        propellers.propellers(leading),
        sailing(leading),
        launching(leading),
        maxims(leading),
        period_methods(facts),
    ]
    # With nothing to draw, her tables are the page.
    bare = not any(isinstance(part, Figure) for section in sections for part in section.parts)
    remarks = [
        notes.assumptions(leading),
        notes.problems(own_problems, (), facts.units).add(notes.suspects(facts["suspects"])),
        notes.methods(facts, methods),
    ]
    listings = [notes.results(facts, inputs=inputs, unfolded=bare) for inputs in (False, True)]
    sections += listings + remarks if bare else remarks + listings
    basis = f"Of {FROM_HULL}." if summary["hull_length_m"] else f"{FROM_RECORD.capitalize()}."
    return render(
        "ship.html",
        page,
        sections,
        title=ship["name"],
        ship_id=ship["ship_id"],
        source=Link(ship["record_id"], text.source_page(ship["record_id"])),
        switch=switch,
        citation=", ".join(
            str(part) for name in ("author", "title", "year") if (part := record[name])
        ),
        main_figures=head_figures(summary, facts.units),
        basis=basis + f" {OUT_OF_RANGE}" * (summary["factor_in_range"] is False),
        guesses=facts["guessed_cells"],
        alert=_alert(own_problems, len(facts["suspects"])),
    )


def _alert(problems: list[Row], suspects: int) -> str:
    counts = {
        name: sum(row["severity"] == name for row in problems) for name in ("error", "warning")
    }
    found = [
        text.counted(n, noun) for noun, n in (counts | {"suspect cell": suspects}).items() if n
    ]
    return f"This ship has {text.listed(found)}." if found else ""
