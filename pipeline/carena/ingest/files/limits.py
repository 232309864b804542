"""How much is read from one file. Each limit is far above real use, and is checked early."""

from carena.errors import BadInput

MEGABYTE = 2**20

MOST_FILE_BYTES = 1024 * MEGABYTE
MOST_CELLS = 100_000_000
MOST_COLUMNS = 16_384
# These are read cell by cell: workbooks, and text that is not regular CSV.
MOST_IRREGULAR_BYTES = 100 * MEGABYTE
MOST_IRREGULAR_CELLS = 20_000_000
MOST_UNPACKED_BYTES = 500 * MEGABYTE
MOST_MANIFEST_BYTES = 20 * MEGABYTE
MOST_PIXELS = 100_000_000


def check_bytes(size: int, most: int, what: str = "The file") -> None:
    if size > most:
        raise BadInput(
            f"{what} is {size / MEGABYTE:,.0f} MB, and the limit is {most // MEGABYTE:,} MB. "
            "Divide it into several files."
        )


def check_cells(height: int, width: int, most: int = MOST_CELLS) -> None:
    if height * width > most or width > MOST_COLUMNS:
        raise BadInput(
            f"The table has {height:,} rows and {width:,} columns, and the limits are {most:,} "
            f"cells and {MOST_COLUMNS:,} columns. Remove any stray cell far outside the table, "
            "or divide it into several files."
        )
