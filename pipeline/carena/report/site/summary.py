"""A ship's main figures, for the head of her page and her row of the index."""

from typing import NamedTuple

from carena.report.own_units import OwnUnits
from carena.report.site.layout import Heading, marked
from carena.report.site.rows import Row
from carena.store.database import literal
from carena_schemas.base import Ingested, ShipTable
from carena_schemas.catalogue import tables


class MainFigure(NamedTuple):
    """`table` is the one from which a hull with offsets has it; `bare` is its title without."""

    title: str
    unit: str
    table: str
    meaning: str
    bare: str = ""


MAIN_FIGURES = {
    "hull_length_m": MainFigure("Length of hull", "m", "hulls", "From end to end of her offsets."),
    "length_m": MainFigure(
        "Waterline length", "m", "hydrostatics", "At the design draft.", "Length"
    ),
    "hull_beam_m": MainFigure("Greatest beam", "m", "hulls", "Moulded: inside the planking."),
    "beam_m": MainFigure("Waterline beam", "m", "hydrostatics", "Moulded.", "Beam"),
    "draft_m": MainFigure("Design draft", "m", "", "The water's height above z = 0.", "Draft"),
    "displacement_t": MainFigure(
        "Moulded displacement", "t", "hydrostatics", "At the design draft.", "Displacement"
    ),
    "extreme_displacement_t": MainFigure(
        "With planking", "t", "hydrostatics", "Her displacement with planking and appendages."
    ),
    "block_coefficient": MainFigure(
        "Block coefficient", "", "hydrostatics", "On the waterline's length and beam."
    ),
    "gm_m": MainFigure("GM", "m", "loading_conditions", "As in her first loading condition."),
    "hull_factor": MainFigure("Hull factor", "", "hull_factors", "Aledo's: her best trial's."),
}
FROM_HULL = "the faired hull, by today's methods"
FROM_RECORD = "as the record gives them, or its trials, model or period rules"

# The tables of each ship that hold a guessed cell, or are derived from one that does.
GUESSED_TABLES = """
    SELECT ship_id, table_name FROM guessed_cells UNION
    SELECT ship_id, lineage.table_name
    FROM guessed_cells JOIN lineage ON source_table = guessed_cells.table_name
"""
MAIN_ROWS = f"""
    SELECT s.* EXCLUDE (gm_m), hulls.length_m AS hull_length_m, hulls.beam_m AS hull_beam_m,
        extreme_displacement_t, first.gm_m, condition, factor_in_range, guessed
    FROM ship_summary s LEFT JOIN hulls USING (ship_id)
    LEFT JOIN (
        SELECT ship_id, extreme_displacement_t FROM hydrostatics
        WHERE method = 'modern' AND at_design_draft
    ) USING (ship_id)
    LEFT JOIN (
        SELECT ship_id, arg_min(gm_m, rowid) AS gm_m, arg_min(condition, rowid) AS condition
        FROM loading_conditions WHERE gm_m IS NOT NULL GROUP BY ship_id
    ) first USING (ship_id)
    LEFT JOIN (
        SELECT ship_id, arg_min(in_range, hull_factor) AS factor_in_range
        FROM hull_factors WHERE method = 'trial' GROUP BY ship_id
    ) USING (ship_id)
    LEFT JOIN (
        SELECT ship_id, list(table_name ORDER BY table_name) AS guessed FROM ({GUESSED_TABLES})
        GROUP BY ship_id
    ) USING (ship_id)
"""


def main_figure(row: Row, name: str, units: OwnUnits) -> str:
    """One figure of a row of `MAIN_ROWS`, marked if it is out of range or rests on a guess."""
    figure = MAIN_FIGURES[name]
    derived = name == "hull_factor" or row["hull_length_m"] is not None
    return marked(
        units.figure(row[name], figure.unit),
        guessed=derived and figure.table in (row["guessed"] or ()),
        in_range=name != "hull_factor" or row["factor_in_range"] is not False,
    )


def head_figures(row: Row, units: OwnUnits) -> list[tuple[Heading, str]]:
    has_waterline, found = row["kb_m"] is not None, []
    for name, figure in MAIN_FIGURES.items():
        title = figure.title if has_waterline else figure.bare or figure.title
        title += f", {row['condition']}" * (name == "gm_m")
        meaning = figure.meaning * (has_waterline or not figure.bare)
        if value := main_figure(row, name, units):
            label = "" if "″" in value else units.label(figure.unit)
            found.append((Heading(title, label, True, meaning), value))
    return found


def subjects(filled: list[str]) -> str:
    """A query of the subjects in which each ship has results: the modules of their schemas."""
    modules = {name: model.__module__.rpartition(".")[2] for name, model in tables().items()}
    parts = ["SELECT NULL::VARCHAR AS ship_id, NULL::VARCHAR AS subject"]
    for name in filled:
        if issubclass(tables()[name], ShipTable) and not issubclass(tables()[name], Ingested):
            family = modules[name].partition("_")[0]
            subject = family if family in modules.values() else modules[name].replace("_", " ")
            named = literal("Juan's rules" if subject == "juan" else subject)
            parts.append(f"SELECT DISTINCT ship_id, {named} FROM {name}")
    return f"""
        SELECT ship_id, array_to_string(list_sort(list_distinct(list(subject))), ', ') AS subjects
        FROM ({" UNION ALL ".join(parts)}) GROUP BY ship_id
    """
