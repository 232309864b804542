"""A source's page: its citation, its tables as printed, and the audit."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from carena.report.site import text
from carena.report.site.layout import render
from carena.report.site.rows import Facts, Row, columns_of, grouped, owned, total
from carena.report.site.sections import notes, propellers

MOST_FILES, MOST_ROWS, MOST_COLUMNS = 100, 200, 60
MOST_FIGURES = 5000
_MOST_SHIPS, _MOST_OTHER_ROWS = 60, 5000

# The verdicts, with `inconsistent` divided into clear first slips, their heirs, and the rest.
KINDS = {
    "first": "Clear first slip",
    "inherited": "Inherits a slip",
    "doubtful": "Marginal or assumed",
    "garbled": "Garbled",
    "agrees": "Agrees",
    "not_recomputable": "Not recomputable",
}
KIND = "CASE WHEN certainty <> 'clear' THEN 'doubtful' ELSE coalesce(slip, verdict) END"

# What each cell was read as.
ROLES = {
    "value": "value",
    "label": "label",
    "heading": "heading",
    "unit": "unit",
    "no_value": "no value",
    "total": "total",
    "title": "title",
    "note": "note",
    "skipped": "left out by the record",
    "unused": "not read",
}

# A list of printed figures is shown as the audit.
_TABLE_CELLS = """
    FROM cells ANTI JOIN printed_figures USING (record_id, file)
    WHERE record_id IN (FROM owners) AND file NOT IN ('record.toml', 'corrections.csv')
"""
_AMONG_FIRST_FILES = f"dense_rank() OVER (PARTITION BY record_id ORDER BY file) <= {MOST_FILES}"


def source_queries(filled: list[str]) -> dict[str, str]:
    """What a source's page is drawn from: the rows that are no ship's, within bounds."""
    queries = {}
    for name in set(filled) - {"printed_figures"}:
        ship = columns_of(name).get("ship_id")
        if "record_id" in columns_of(name) and (ship is None or ship.nullable):
            shipless = (
                "true" if ship is None or name in ("problems", "suspects") else "ship_id IS NULL"
            )
            queries[name] = owned(name, "record_id", shipless, most=_MOST_OTHER_ROWS)
    return dict(sorted(queries.items())) | {
        "ships": owned("ships", "record_id", most=_MOST_SHIPS),
        "audit": owned("audit", "record_id", most=MOST_FIGURES),
        "verdicts": f"""
            SELECT record_id, {KIND} AS kind, count(*) AS figures FROM audit
            WHERE record_id IN (FROM owners) GROUP BY ALL ORDER BY ALL
        """,
        "headings": """
            SELECT record_id, file, locator FROM headings
            WHERE record_id IN (FROM owners) AND locator IS NOT NULL
            GROUP BY ALL ORDER BY min(entry), file, locator
        """,
        "files": f"""
            SELECT record_id, file, max(file_row) AS height, max(file_column) AS width,
                count(*) OVER (PARTITION BY record_id) AS total
            {_TABLE_CELLS} GROUP BY record_id, file QUALIFY {_AMONG_FIRST_FILES} ORDER BY file
        """,
        "cells": f"""
            SELECT record_id, file, file_row, file_column, printed, role {_TABLE_CELLS}
            AND file_row <= {MOST_ROWS} AND file_column <= {MOST_COLUMNS}
            QUALIFY {_AMONG_FIRST_FILES} ORDER BY file, file_row, file_column
        """,
    }


@dataclass(frozen=True)
class Mark:
    """A cell that is corrected, confirmed or suspect."""

    kind: str
    file: str
    row: int
    column: int
    printed: str
    reading: str | None
    reason: str

    @classmethod
    def of(cls, kind: str, row: Row, reading: str | None) -> "Mark":
        place = row["file"], row["file_row"], row["file_column"]
        return cls(kind, *place, row["printed"], reading, row["reason"])

    @property
    def anchor(self) -> str:
        return text.cell_anchor(self.file, self.row, self.column)


class Cell(NamedTuple):
    printed: str = ""
    role: str = ""
    mark: Mark | None = None


@dataclass(frozen=True)
class PrintedFile:
    """The first part of a file, or all of it, by the number of each row that is not empty."""

    name: str
    locators: list[str]
    height: int
    width: int
    rows: dict[int, list[Cell]]
    marks: list[Mark]

    @property
    def columns(self) -> range:
        return range(1, min(self.width, MOST_COLUMNS) + 1)

    @property
    def is_cut(self) -> bool:
        return self.height > MOST_ROWS or self.width > MOST_COLUMNS

    def shows(self, mark: Mark) -> bool:
        return mark.row in self.rows and mark.column in self.columns


def draw_source(facts: Facts, methods: list[Row], drawn_ships: Collection[str]) -> dict[str, str]:
    (record,) = facts["records"]
    return render(
        "source.html",
        text.source_page(record["record_id"]),
        [
            notes.problems(facts["problems"], drawn_ships, facts.units),
            propellers.propellers(facts),
            notes.assumptions(facts),
            notes.methods(facts, methods),
            notes.results(facts),
        ],
        title=record["title"],
        record=record,
        ships=[
            (ship["name"], text.ship_page(ship["ship_id"]) * (ship["ship_id"] in drawn_ships))
            for ship in facts["ships"]
        ],
        ship_count=total(facts["ships"]),
        printed=_printed_files(facts),
        file_count=total(facts["files"]),
        mark_counts=[(n, len(facts[n]), total(facts[n])) for n in ("corrections", "suspects")],
        kinds=KINDS,
        roles=ROLES,
        verdicts=Counter({row["kind"]: row["figures"] for row in facts["verdicts"]}),
        audit=_audit(facts),
    )


def _marks(facts: Facts) -> list[Mark]:
    """In order of place. A corrected cell that is still suspect is shown as suspect."""
    marks = [
        Mark.of(
            "confirmed" if row["corrected"] == row["printed"] else "corrected",
            row,
            row["corrected"],
        )
        for row in facts["corrections"]
    ]
    marks += [Mark.of("suspect", row, row["suggested"]) for row in facts["suspects"]]
    return sorted(marks, key=lambda mark: (mark.row, mark.column))


def _printed_files(facts: Facts) -> list[PrintedFile]:
    cells, headings = grouped(facts["cells"], "file"), grouped(facts["headings"], "file")
    marks, files = _marks(facts), []
    for extent in facts["files"]:
        name = extent["file"]
        locators = [heading["locator"] for heading in headings.get(name, ())]
        own = [mark for mark in marks if mark.file == name]
        file = PrintedFile(name, locators[:4], extent["height"], extent["width"], {}, own)
        for cell in cells.get(name, ()):
            row = file.rows.setdefault(cell["file_row"], [Cell()] * len(file.columns))
            row[cell["file_column"] - 1] = Cell(cell["printed"], cell["role"])
        for mark in filter(file.shows, own):
            row = file.rows[mark.row]
            row[mark.column - 1] = row[mark.column - 1]._replace(mark=mark)
        files.append(file)
    return files


def _audit(facts: Facts) -> list[Row]:
    rows = facts["audit"]
    places = {row["label"]: f"{row['locator']}, {row['quantity']}" for row in rows if row["label"]}
    heirs = Counter(row["first_slip"] for row in rows if row["slip"] == "inherited")
    reasons = {(row["file"], row["file_row"]): row["reason"] for row in facts["corrections"]}
    return [
        row
        | {
            "kind": (row["slip"] or row["verdict"])
            if row["certainty"] in (None, "clear")
            else "doubtful",
            "origin": places.get(row["first_slip"]) if row["slip"] == "inherited" else None,
            "heirs": heirs[row["label"]] if row["label"] else 0,
            "reason": reasons.get((row["file"], row["file_row"]), ""),
        }
        for row in rows
    ]
