"""Rows as CSV, Parquet or XLSX. Text stays text: nothing in a cell runs when it is opened."""

from collections.abc import Iterable
from itertools import chain
from pathlib import Path
from typing import TypeAlias

import pyarrow as pa

from carena.errors import CarenaError
from carena.report.cells import FORMULA, PRINTED_NUMBER, csv_text, plain
from carena.store.atomic import replacing
from carena.store.database import Connection, literal

Rows: TypeAlias = pa.RecordBatchReader

# Without this mark, Excel reads UTF-8 in the system's code page.
_BYTE_ORDER_MARK = "\ufeff"


def csv_header(names: Iterable[str], *, decimal_comma: bool = False) -> str:
    delimiter = ";" if decimal_comma else ","
    return f"{_BYTE_ORDER_MARK}{delimiter.join(csv_text(name, delimiter) for name in names)}\n"


def write_csv(writer: Connection, rows: Rows, path: Path, *, decimal_comma: bool = False) -> None:
    """`writer` is a scratch connection: the one that gave the rows may touch no file."""
    delimiter = ";" if decimal_comma else ","
    start = csv_header(rows.schema.names, decimal_comma=decimal_comma)
    batches = filter(len, rows)
    with replacing(path) as aside:
        if (first := next(batches, None)) is None:
            aside.write_bytes(start.encode())
            return
        numbers = [f"c{number}" for number in range(len(rows.schema))]
        renamed = (batch.rename_columns(numbers) for batch in chain([first], batches))
        schema = first.rename_columns(numbers).schema
        writer.register("incoming", Rows.from_batches(schema, renamed))
        cells = ", ".join(_csv_cell(field.name, field.type, decimal_comma) for field in schema)
        writer.execute(f"""
            COPY (SELECT {cells} FROM incoming) TO {literal(aside)} (FORMAT csv,
                HEADER false, DELIMITER '{delimiter}', PREFIX {literal(start)}, SUFFIX '\n')
        """)


def _csv_cell(column: str, kind: pa.DataType, decimal_comma: bool) -> str:
    if pa.types.is_floating(kind) or pa.types.is_decimal(kind):
        return f"replace({column}::VARCHAR, '.', ',')" if decimal_comma else column
    if pa.types.is_integer(kind) or pa.types.is_boolean(kind):
        return column
    runs = f"regexp_matches({column}, '{FORMULA}')"
    number = f"regexp_matches({column}, '{PRINTED_NUMBER}')"
    return f"CASE WHEN {runs} AND NOT {number} THEN '''' || {column} ELSE {column} END"


def write_parquet(rows: Rows, path: Path) -> None:
    import pyarrow.parquet as pq

    with replacing(path) as aside, pq.ParquetWriter(aside, rows.schema) as file:
        for batch in rows:
            file.write_batch(batch)


def write_workbook(sheets: Iterable[tuple[str, Rows]], path: Path) -> None:
    """A worksheet for each table."""
    from xlsxwriter.exceptions import FileCreateError

    try:
        _write_sheets(sheets, path)
    except FileCreateError as error:
        raise CarenaError(f"Writing {path} failed: {error}. Free some space.") from error


def _write_sheets(sheets: Iterable[tuple[str, Rows]], path: Path) -> None:
    import xlsxwriter

    options = {"constant_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with replacing(path) as aside, xlsxwriter.Workbook(aside, options) as workbook:
        bold = workbook.add_format({"bold": True})
        for number, (name, rows) in enumerate(sheets, 1):
            # Excel allows a name 31 characters, and keeps one for itself.
            allowed = len(name) <= 31 and name != "history"
            sheet = workbook.add_worksheet(name if allowed else f"{name[:26]}~{number}")
            # Otherwise `{=1+1}` would be written as an array formula.
            sheet.add_write_handler(str, lambda into, *cell: into.write_string(*cell))
            sheet.freeze_panes(1, 0)
            sheet.write_row(0, 0, rows.schema.names, bold)
            for row, values in enumerate(_tuples(rows), 1):
                # It fails on too many rows or columns, or too long a text.
                if sheet.write_row(row, 0, map(plain, values)):
                    raise CarenaError(
                        f"{name} has more than a worksheet can hold. Export it as CSV."
                    )


def _tuples(rows: Rows) -> Iterable[tuple[object, ...]]:
    for batch in rows:
        yield from zip(*(column.to_pylist() for column in batch.columns), strict=True)
