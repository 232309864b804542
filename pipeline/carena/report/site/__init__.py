"""The HTML report: a site that opens from disk, with an index and a page a ship and a source."""

from collections.abc import Callable, Collection
from functools import partial
from pathlib import Path

from carena.errors import debugging
from carena.project import Project
from carena.report.site.index import Index
from carena.report.site.layout import Section, render
from carena.report.site.redrawing import Ledger
from carena.report.site.rows import Facts, Row, gather, own_tables, select
from carena.report.site.ship import draw_ship, ship_facts
from carena.report.site.source import draw_source, source_queries
from carena.report.site.text import ship_page
from carena.store.database import Connection

# Beyond this many ships, or this many records, their pages are drawn only on request.
MOST_PAGES = 200


def write_site(
    project: Project,
    connection: Connection,
    progress: Callable[[str], None],
    requested: Collection[str] = (),
    *,
    every: bool = False,
) -> list[Path]:
    """Bring the site up to date, and return all of its files. The caller holds the lock.

    A ship in `requested` gets her page however large the fleet. Once drawn, a page is kept up to
    date for as long as its ship or record is there, so that none shows figures of an earlier run.
    """
    ledger, filled = (
        Ledger(project),
        own_tables(connection),
    )
    methods = select(connection, "FROM methods ORDER BY ALL")
    record_of = dict(connection.sql("SELECT ship_id, record_id FROM ships").fetchall())
    records = [record for (record,) in connection.sql("SELECT record_id FROM records").fetchall()]
    ships = _to_draw(record_of, record_of if every else [*requested, *ledger.owners("ships")])
    cited = [*(record_of[ship] for ship in ships), *ledger.owners("sources")]
    sources = _to_draw(records, records if every else cited)

    for done, (ship, facts) in enumerate(ship_facts(project, connection, ships)):
        progress(f"page {done + 1:,} of {len(ships):,} ships")
        ledger.keep("ships", ship, facts, partial(_ship_or_notice, ship, facts, methods))
    for record, facts in gather(connection, "record_id", sources, source_queries(filled)):
        progress(f"page of {record}")
        named = [row["ship_id"] for row in facts["ships"] + facts["problems"]]
        linked = sorted(ships.intersection(named))
        ledger.keep(
            "sources", record, (facts, linked), partial(draw_source, facts, methods, linked)
        )
    index = Index.read(project, connection, filled, ships, sources)
    ledger.keep("index", "", index, partial(index.draw, MOST_PAGES))
    return ledger.close()


def _ship_or_notice(ship: str, facts: Facts, methods: list[Row]) -> dict[str, str]:
    """As in the calculations, a fault of ours with one ship does not cost the others."""
    try:
        return draw_ship(facts, methods)
    except Exception as error:
        if debugging():
            raise
        notice = (
            f"This page could not be drawn, through a fault in carena: {error!r}. "
            "The ship's results are in the database and the CSV files."
        )
        return render("page.html", ship_page(ship), [Section("Not drawn").add(notice)], title=ship)


def _to_draw(known: Collection[str], wanted: Collection[str]) -> set[str]:
    return set(known) if len(known) <= MOST_PAGES else set(known).intersection(wanted)
