"""Ready views for the first questions, and the way from a result back to its cells."""

from dataclasses import dataclass, field

from carena.publish.quoted import BEST_RESISTANCE
from carena.store.database import Connection, literal, quoted
from carena.store.frames import Layout
from carena.store.tables import describe
from carena_schemas.base import Input
from carena_schemas.catalogue import TRACE_COLUMNS, Column, columns, tables


@dataclass(frozen=True)
class View:
    """A column is described by `own`, else as it is in the first of `like` that has it."""

    name: str
    description: str
    query: str
    like: tuple[str, ...] = ()
    own: dict[str, str] = field(default_factory=dict)


_SHIP_SUMMARY = View(
    "ship_summary",
    "A row a ship, with her main figures. With offsets, they are the moulded hull's at the design "
    "draft, by today's methods; without, those of the heaviest state that her record gives.",
    """
    SELECT s.record_id, s.ship_id, s.name, r.year,
        coalesce(h.waterline_length_m, size.length_m) AS length_m,
        coalesce(h.waterline_beam_m, size.beam_m) AS beam_m,
        coalesce(s.draft_m, size.draft_m) AS draft_m, h.volume_m3,
        coalesce(h.displacement_t, s.displacement_t, size.displacement_t) AS displacement_t,
        h.block_coefficient, h.kb_m, h.kmt_m, h.kmt_m - s.kg_m AS gm_m, f.hull_factor,
        coalesce(p.problems, 0) AS problems, coalesce(c.suspects, 0) AS suspects
    FROM ships s JOIN records r USING (record_id)
    LEFT JOIN (FROM hydrostatics WHERE method = 'modern' AND at_design_draft) h USING (ship_id)
    LEFT JOIN (
        FROM (
            SELECT ship_id, displacement_t, length_m, beam_m, draft_m FROM sea_trials
            UNION ALL SELECT ship_id, displacement_t, length_m, beam_m, draft_m FROM juan_flotation
            UNION ALL SELECT ship_id, displacement_t, length_m, NULL, NULL FROM trials
            UNION ALL SELECT ship_id, displacement_t, length_m, NULL, NULL FROM model_ships
        ) ANTI JOIN hulls USING (ship_id)
        QUALIFY 1 = row_number() OVER (
            PARTITION BY ship_id ORDER BY displacement_t DESC, length_m, beam_m, draft_m
        )
    ) size USING (ship_id)
    LEFT JOIN (
        SELECT ship_id, min(hull_factor) AS hull_factor
        FROM hull_factors WHERE method = 'trial' GROUP BY ALL
    ) f USING (ship_id)
    LEFT JOIN (
        SELECT ship_id, count(*) AS problems FROM problems WHERE severity <> 'note' GROUP BY ALL
    ) p USING (ship_id)
    LEFT JOIN (SELECT ship_id, count(*) AS suspects FROM suspects GROUP BY ALL) c USING (ship_id)
    ORDER BY s.record_id, s.ship_id
    """,
    ("ships", "records", "hydrostatics"),
    {
        "length_m": "With offsets, on the design waterline. [m]",
        "beam_m": "With offsets, on the design waterline. [m]",
        "displacement_t": "With offsets, of the moulded hull. [t]",
        "gm_m": "Metacentric height, if the record states kg. [m]",
        "hull_factor": "The best hull factor of her trials.",
        "problems": "How many errors and warnings name her.",
        "suspects": "How many of her cells are suspect.",
    },
)

_COMPARED = ["volume_m3", "displacement_t", "kb_m", "lcb_m", "waterplane_area_m2", "bmt_m", "bml_m"]
# Not by UNPIVOT, which the clients from 1.5.0 to 1.5.2 cannot read in a view.
_PERIOD_AGAINST_MODERN = View(
    "period_against_modern",
    "Each hydrostatic figure at the design draft by a period method, beside today's.",
    f"""
    WITH figures AS (
        SELECT record_id, ship_id, method, unnest({_COMPARED}) AS quantity,
            unnest([{", ".join(_COMPARED)}]) AS figure
        FROM hydrostatics WHERE at_design_draft
    )
    SELECT p.record_id, p.ship_id, p.method, p.quantity, p.figure AS period, m.figure AS modern,
        CASE WHEN quantity <> 'lcb_m' THEN 100 * (p.figure / nullif(m.figure, 0) - 1) END
            AS difference_percent
    FROM figures p JOIN figures m USING (ship_id, quantity)
    WHERE p.method <> 'modern' AND m.method = 'modern'
        AND p.figure IS NOT NULL AND m.figure IS NOT NULL ORDER BY 1, 2, 3, 4
    """,
    ("ships",),
    {
        "method": "The period method.",
        "quantity": "The column of hydrostatics; its name ends in the unit.",
        "period": "Its value by the period method.",
        "modern": "Its value on the faired hull.",
        "difference_percent": "Period less modern, over modern; null for a position. [%]",
    },
)

_DISCREPANCIES = View(
    "discrepancies",
    "Each clear first slip once. The table audit has the marginal and the assumed ones too.",
    """
    SELECT record_id, locator, subject, quantity, printed, recomputed, unit, difference_percent,
        (
            SELECT count(*) FROM audit heir
            WHERE heir.record_id = a.record_id AND heir.first_slip = a.label
        ) AS heirs, label, note, certainty
    FROM audit a WHERE slip = 'first' AND certainty = 'clear'
    ORDER BY record_id, file, file_row
    """,
    ("audit",),
    {"heirs": "How many later figures inherit it."},
)

_BEST_RESISTANCE = View(
    "best_resistance",
    "For each ship and speed, the one method of resistance to quote; null if none applies.",
    BEST_RESISTANCE,
    ("resistance",),
    {
        "method": "The first method that is in range, in the order of the manual.",
        "mean_error_percent": "Its mean absolute error against towing tanks, in its range. [%]",
        "worst_error_percent": "Its worst. [%]",
        "note": "What those errors were measured on, or that no method applies.",
    },
)
_BEST_POWERING = View(
    "best_powering",
    "The rows of powering that rest on the method to quote.",
    "FROM powering SEMI JOIN best_resistance USING (ship_id, method, speed_kn)",
    ("powering",),
)

_ITEM = {"item_id": "The propeller or other thing, if the row is about one."}
_RESULT_CELLS = View(
    "result_cells",
    "The cells that each method of each derived table draws on. Filter it by ship and table.",
    """
    SELECT c.record_id, c.ship_id, c.item_id, l.table_name, l.method, l.source_table,
        c.* EXCLUDE (record_id, ship_id, item_id, table_name)
    FROM lineage l JOIN value_cells c ON c.table_name = l.source_table
    """,
    ("ships", "lineage", "cells", "headings"),
    _ITEM,
)


def _value_cells() -> View:
    parts = []
    for name, model in tables().items():
        if issubclass(model, Input):
            names = [column.name for column in columns(model).values() if column.is_name]
            ship = "ship_id" if "ship_id" in names else "NULL::VARCHAR AS ship_id"
            item = next((other for other in names if other != "ship_id"), "NULL::VARCHAR")
            parts.append(
                f"SELECT record_id, {ship}, {item} AS item_id, {literal(name)} AS table_name, "
                f"{', '.join(TRACE_COLUMNS)} FROM {quoted(name)}"
            )
    query = f"""
        SELECT DISTINCT r.record_id, r.ship_id, r.item_id, r.table_name, h.column_name, c.file,
            c.file_row, c.file_column, c.printed, c.corrected, h.unit, h.locator
        FROM ({" UNION ALL ".join(parts)}) r JOIN headings h USING (record_id, entry, table_name)
        JOIN cells c ON c.record_id = r.record_id AND c.file = h.file
            AND c.file_row = coalesce(h.file_row, r.file_row)
            AND c.file_column = coalesce(h.file_column, r.file_column)
    """
    description = "The cell of each value that was ingested."
    return View("value_cells", description, query, ("ships", "cells", "headings"), _ITEM)


# These have a row for every cell, or several, and are for filtering rather than for reports.
LINEAGE_VIEWS = ("value_cells", "result_cells")
# These need nothing from the audit, so its queries may use them.
AUDITABLE_VIEWS = (_SHIP_SUMMARY, _PERIOD_AGAINST_MODERN)


def ready_views() -> list[View]:
    return [
        *AUDITABLE_VIEWS,
        _DISCREPANCIES,
        _BEST_RESISTANCE,
        _BEST_POWERING,
        _value_cells(),
        _RESULT_CELLS,
    ]


def create_view(connection: Connection, view: View) -> None:
    connection.execute(f"CREATE VIEW {quoted(view.name)} AS {view.query}")
    known = {name: Column(name, str, meaning) for name, meaning in view.own.items()}
    for table in view.like:
        known = columns(tables()[table]) | known
    names = connection.sql(f"FROM {quoted(view.name)}").columns
    described = (known.get(name, Column(name, str, "As its query says.")) for name in names)
    describe(connection, "VIEW", Layout(view.name, view.description, tuple(described)))
