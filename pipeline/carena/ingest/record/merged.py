"""A merged cell gives its value to each of its items, which is wrong where values add up."""

from carena.ingest.reading import Reading
from carena.notation.cells import cell_name
from carena_schemas.catalogue import table_name
from carena_schemas.stability import Weights


def doubt_merged_masses(reading: Reading) -> None:
    """Warn of each mass that is counted again because its cell is merged."""
    for heading in reading.headings:
        sheet = reading.sheets.get(heading["file"])
        is_mass = (heading["table_name"], heading["column_name"]) == (table_name(Weights), "mass_t")
        if not (is_mass and sheet):
            continue
        corrected = {
            (correction["file_row"], correction["file_column"])
            for correction in reading.corrections
            if correction["file"] == sheet.file
        }
        for first, copies in sheet.copies.items():
            for row, column in sorted(set(copies) - corrected):
                if row == heading.get("file_row") or column == heading.get("file_column"):
                    message = (
                        f"This mass is merged with the one at {cell_name(*first)}, and is counted "
                        "for each item. If it is their sum, correct this cell to 0; if not, "
                        "unmerge the cells and give each its mass."
                    )
                    reading.complain(message, sheet.file, row, column, "warning")
