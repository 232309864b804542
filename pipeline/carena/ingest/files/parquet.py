"""Parquet files, whose cells may be numbers already."""

from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from carena.errors import BadInput
from carena.ingest.files import limits
from carena.ingest.files.sheet import Sheet


def read_parquet(path: Path, file: str) -> Sheet:
    """The columns' names are the first row, as they would be in a spreadsheet."""
    import pyarrow.parquet as pq

    columns, typed = [], []
    try:
        with pq.ParquetFile(path) as source:
            about = source.metadata
            limits.check_cells(about.num_rows + 1, about.num_columns)
            size = sum(about.row_group(i).total_byte_size for i in range(about.num_row_groups))
            limits.check_bytes(size, limits.MOST_FILE_BYTES, "Unpacked, the file")
            # An index that pandas added is no part of the table.
            for name in (n for n in source.schema_arrow.names if not n.startswith("__index_")):
                values = source.read([name]).column(0)
                kind = values.type
                text = pc.fill_null(values.cast(pa.string()), "")
                columns.append(pa.chunked_array([pa.array([name]), *text.chunks]))
                typed.append(pa.types.is_floating(kind) or pa.types.is_decimal(kind))
        sheet = Sheet.from_columns(file, columns)
    except (pa.ArrowException, OSError, UnicodeError) as error:
        message = f"The Parquet file cannot be read as a table ({error}). Write it again."
        raise BadInput(message) from error
    sheet.typed = np.repeat(np.array(typed, bool), sheet.height)
    sheet.typed[:: max(sheet.height, 1)] = False
    return sheet
