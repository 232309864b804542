"""The index: the sources with their verdicts, the ships, the hull factors and the problems."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import compress

from carena.project import Project
from carena.publish.views import LINEAGE_VIEWS
from carena.report.export.package import file_name
from carena.report.own_units import OwnUnits
from carena.report.site import text
from carena.report.site.drawing.perspective import small_body_plan
from carena.report.site.layout import GUESSED, OUT_OF_RANGE, Heading, Link, Section, Table, render
from carena.report.site.rows import Row, grouped, select
from carena.report.site.sections import aledo, notes
from carena.report.site.source import KIND, KINDS
from carena.report.site.summary import (
    FROM_HULL,
    FROM_RECORD,
    MAIN_FIGURES,
    MAIN_ROWS,
    main_figure,
    subjects,
)
from carena.report.subjects import by_subject
from carena.store.database import Connection, empty_tables, relations
from carena.store.tables import packed_hulls
from carena.transforms.hull.fairing import FairedHull
from carena.transforms.packing import unpack

# The rows of a list that are in the page as HTML. A script shows as many of the rest at a time.
MOST_ROWS = 500
MOST_PICTURES = 200
_FIGURES = (
    "length_m",
    "beam_m",
    "draft_m",
    "displacement_t",
    "block_coefficient",
    "gm_m",
    "hull_factor",
)


@dataclass(frozen=True)
class Index:
    """What the index is drawn from. `hulls` are those that get a small body plan."""

    ships: list[Row]
    hulls: dict[str, bytes]
    sources: list[Row]
    verdicts: list[Row]
    problems: list[Row]
    factors: list[Row]
    drawn_ships: list[str]
    drawn_sources: list[str]
    tables: dict[str, str]
    empty: list[str]

    @classmethod
    def read(
        cls,
        project: Project,
        connection: Connection,
        filled: list[str],
        ships: Collection[str],
        sources: Collection[str],
    ) -> "Index":
        """`ships` and `sources` are those that have pages."""
        summary = select(
            connection,
            f"""
            SELECT *, nullif(problems + suspects, 0) AS doubts
            FROM ({MAIN_ROWS}) LEFT JOIN ({subjects(filled)}) USING (ship_id)
            ORDER BY NOT list_contains(?, ship_id), kb_m IS NULL, displacement_t IS NULL,
                record_id, ship_id
            """,
            list(ships),
        )
        pictured = [row["ship_id"] for row in summary[:MOST_PICTURES] if row["hull_length_m"]]
        queries = (
            """
            SELECT record_id, title, author, year, count(ship_id) AS ships
            FROM records LEFT JOIN ships USING (record_id) GROUP BY ALL ORDER BY year, record_id
            """,
            f"SELECT record_id, {KIND} AS kind, count(*) AS figures FROM audit "
            "GROUP BY ALL ORDER BY ALL",
            f"""
            SELECT *, count(*) OVER () AS total, count_if(severity = 'error') OVER () AS errors
            FROM problems
            ORDER BY list_position({list(notes.SEVERITIES)}, severity), record_id, ship_id, rowid
            LIMIT {notes.MOST_PROBLEMS}
            """,
        )
        records, verdicts, problems = (select(connection, query) for query in queries)
        factors = aledo.fleet_factors(connection)
        return cls(
            summary,
            packed_hulls(project, pictured),
            records,
            verdicts,
            problems,
            factors,
            sorted(ships),
            sorted(sources),
            {
                name: about
                for name, about in relations(connection).items()
                if name not in LINEAGE_VIEWS
            },
            empty_tables(connection),
        )

    def draw(self, most_pages: int) -> dict[str, str]:
        drawn_ships = set(self.drawn_ships)
        table, more = self._ships(drawn_ships)
        return render(
            "index.html",
            "index.html",
            [
                Section("Hull factors").add(aledo.all_hull_factors(self.factors)),
                notes.problems(self.problems, drawn_ships, OwnUnits(), of_records=True),
            ],
            title="Ships and sources",
            sources=self._sources(),
            source_count=len(self.sources),
            kinds=KINDS,
            ships=table,
            more_ships=more,
            ship_count=len(self.ships),
            without_pages=len(self.ships) - len(drawn_ships),
            most_pages=most_pages,
            tables={
                subject: [(name, file_name(name, "csv"), self.tables[name]) for name in names]
                for subject, names in by_subject(self.tables.keys() - self.empty).items()
            },
            empty=self.empty,
            errors=self.problems[0]["errors"] if self.problems else 0,
        )

    def _sources(self) -> list[Row]:
        """The first sources, each with its page if it has one, and its count of each verdict."""
        drawn, verdicts = set(self.drawn_sources), grouped(self.verdicts, "record_id")
        sources = []
        for row in self.sources[:MOST_ROWS]:
            record = row["record_id"]
            counts = {found["kind"]: found["figures"] for found in verdicts.get(record, ())}
            every_kind = dict.fromkeys(KINDS, 0) | counts if counts else {}
            page = text.source_page(record) if record in drawn else ""
            sources.append(row | {"page": page, "verdicts": every_kind})
        return sources

    def _ships(self, drawn: set[str]) -> tuple[Table, list[tuple[str, ...]]]:
        """The first ships, headed by those that have pages, and the rest for the script."""
        si, headings, columns = OwnUnits(), [Heading("Ship")], []
        for name in _FIGURES:
            figure = MAIN_FIGURES[name]
            headings.append(Heading(figure.bare or figure.title, figure.unit, True, figure.meaning))
            columns.append([main_figure(row, name, si) for row in self.ships])
        headings += [Heading("Doubts", "", True, "Errors, warnings and suspect cells.")]
        headings += [Heading("Results")]
        columns += [
            [text.shown(row[name]) for row in self.ships] for name in ("doubts", "subjects")
        ]
        filled = [any(column) for column in columns]
        rows = [
            (
                text.ship_page(ship["ship_id"]) * (ship["ship_id"] in drawn),
                f"{ship['ship_id']} · {ship['record_id']}",
                ship["name"],
                *compress(cells, filled),
            )
            for ship, *cells in zip(self.ships, *columns, strict=True)
        ]
        first: list[list[str | Link]] = [
            [Link(name, page, remark, self._picture(ship["ship_id"])), *cells]
            for ship, (page, remark, name, *cells) in zip(
                self.ships, rows[:MOST_ROWS], strict=False
            )
        ]
        caption = (
            f"With offsets, the figures are of {FROM_HULL}: moulded, on the design waterline, and "
            f"with the GM of her first loading condition. Without, they are {FROM_RECORD}."
        )
        figures = "".join(map("".join, columns[: len(_FIGURES)]))
        caption += f" {OUT_OF_RANGE}" * ("(" in figures) + f" {GUESSED}" * ("†" in figures)
        return Table(list(compress(headings, [True, *filled])), first, caption=caption), rows[
            MOST_ROWS:
        ]

    def _picture(self, ship: str) -> str:
        return (
            small_body_plan(unpack(FairedHull, self.hulls[ship]).surface)
            if ship in self.hulls
            else ""
        )
