"""A ship's page: whatever her record allows."""

from collections.abc import Collection, Iterator

from carena.project import Project
from carena.report.site import text
from carena.report.site.layout import Figure, Link, render
from carena.report.site.rows import Facts, Row, columns_of, gather, own_tables, owned
from carena.report.site.sections import hydrostatics, lines, notes, propellers, stability
from carena.report.site.sections.floating import floating
from carena.report.site.sections.launching import launching
from carena.report.site.sections.maxims import maxims
from carena.report.site.sections.resistance import resistance
from carena.report.site.sections.sailing import sailing
from carena.report.site.sections.service import limits, under_sail
from carena.report.site.sections.shape import Shape
from carena.report.site.summary import FROM_HULL, FROM_RECORD, MAIN_FIGURES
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
    for ship, facts in gather(connection, "ship_id", ships, _queries(filled)):
        if ship in hulls:
            facts["faired_hulls"] = [{"hull": hulls.pop(ship)}]
        yield ship, facts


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
        "summary": "ship_summary",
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
    (ship,), (record,), (summary,) = facts["ships"], facts["records"], facts["summary"]
    shape = Shape.of(facts)
    own_problems = [row | {"ship_id": None} for row in facts["problems"]]
    sections = [
        lines.lines_plan(facts, shape),
        hydrostatics.period_beside_modern(facts),
        hydrostatics.curves(facts),
        floating(facts, shape),
        stability.stability(facts),
        under_sail(facts),
        limits(facts),
        stability.strength(facts),
        resistance(facts),
        propellers.propellers(facts),
        sailing(facts),
        launching(facts),
        maxims(facts),
    ]
    # With nothing to draw, her tables are the page.
    bare = not any(isinstance(part, Figure) for section in sections for part in section.parts)
    remarks = [
        notes.assumptions(facts["assumptions"]),
        notes.problems(own_problems, ()).add(notes.suspects(facts["suspects"])),
        notes.methods(facts, methods),
    ]
    listings = [notes.results(facts, inputs=inputs, unfolded=bare) for inputs in (False, True)]
    sections += listings + remarks if bare else remarks + listings
    return render(
        "ship.html",
        text.ship_page(ship["ship_id"]),
        sections,
        title=ship["name"],
        ship_id=ship["ship_id"],
        source=Link(ship["record_id"], text.source_page(ship["record_id"])),
        citation=", ".join(
            str(part) for name in ("author", "title", "year") if (part := record[name])
        ),
        main_figures=[
            (heading, text.shown(summary[name]))
            for name, heading in MAIN_FIGURES.items()
            if summary[name] is not None
        ],
        basis=FROM_HULL if summary["kb_m"] is not None else FROM_RECORD,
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
