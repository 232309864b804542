"""A folder of exported tables, with a Frictionless datapackage.json that describes them."""

import json
import re
from collections.abc import Callable, Collection, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

from carena.publish.stage import REWRITTEN_WHOLE
from carena.report.cells import inert
from carena.report.export.revising import revise
from carena.report.export.unit_systems import SI, UnitSystem
from carena.report.export.writers import Rows, csv_header, write_csv, write_parquet, write_workbook
from carena.report.written import claim
from carena.store.atomic import beside, replacing
from carena.store.database import (
    THREADS,
    Connection,
    another,
    empty_tables,
    quoted,
    relations,
    scratch,
)
from carena_schemas.catalogue import columns, tables

FileFormat = Literal["csv", "xlsx", "parquet"]

_COMMENTED_UNIT = re.compile(r"(.*?)(?: \[([^\[\]]+)\])?", re.DOTALL)
_TYPES = {
    "boolean": re.compile("BOOLEAN"),
    "integer": re.compile("U?(TINY|SMALL|BIG|HUGE)?INT(EGER)?"),
    "number": re.compile(r"DOUBLE|FLOAT|DECIMAL\([\d, ]+\)"),
}
# Windows allows no file these names.
_DEVICES = re.compile(r"(?i)con|prn|aux|nul|(com|lpt)\d")
_BATCH_ROWS = 100_000


class _Field(NamedTuple):
    """A column, with its Frictionless type."""

    name: str
    kind: str
    comment: str = ""


@dataclass(frozen=True)
class Package:
    """Where and how to write. `record_ids` are the sources to cite; by default, all."""

    connection: Connection
    folder: Path
    file_format: FileFormat = "csv"
    units: UnitSystem = SI
    decimal_comma: bool = False
    record_ids: list[str] | None = None
    is_ours: bool = False
    """The folder is the project's reports, in which these names are carena's."""
    stale: Collection[str] = ()
    """If its files are as they were last written: the records that have changed since."""

    def write(
        self, queries: Mapping[str, str], progress: Callable[[str], None] = lambda name: None
    ) -> list[Path]:
        """Write the result of each query under its name, and return the files."""
        fields = self._fields(queries)
        if self.file_format == "xlsx":
            self._claim([self.folder / "carena.xlsx"])
            sheets = ((n, self._rows(self.connection, queries[n], fields[n])) for n in queries)
            write_workbook(sheets, self.folder / "carena.xlsx")
            return [self.folder / "carena.xlsx"]
        paths = {name: self.folder / file_name(name, self.file_format) for name in queries}
        self._claim([*paths.values(), self.folder / "datapackage.json"])

        def write_one(name: str) -> None:
            progress(name)
            with closing(another(self.connection)) as source, closing(writer.cursor()) as own:
                self._write_table(source, own, name, queries[name], fields[name])

        # Most of the tables are empty in most projects, and need no query.
        headed = (
            queries.keys() & empty_tables(self.connection) if self.file_format == "csv" else set()
        )
        for name in headed:
            headings = (self._column(field)[1] for field in fields[name])
            with replacing(paths[name]) as aside:
                aside.write_bytes(csv_header(headings, decimal_comma=self.decimal_comma).encode())
        with closing(scratch()) as writer, ThreadPoolExecutor(THREADS) as threads:
            list(threads.map(write_one, [name for name in queries if name not in headed]))
        with replacing(self.folder / "datapackage.json") as aside:
            # With `indent`, Python's encoder would be ten times slower.
            described = self._descriptor(queries, fields)
            text = json.dumps(described, ensure_ascii=False, separators=(",\n", ": "))
            aside.write_text(text + "\n", encoding="utf-8")
        return [*paths.values(), self.folder / "datapackage.json"]

    def _claim(self, paths: list[Path]) -> None:
        if not self.is_ours:
            claim(self.folder, paths)

    def _write_table(
        self, source: Connection, writer: Connection, name: str, query: str, fields: list[_Field]
    ) -> None:
        path = self.folder / file_name(name, self.file_format)

        def lines_of(part: str) -> bytes:
            with beside(path.with_suffix(".part")) as aside:
                write_csv(writer, self._rows(source, part, fields), aside)
                return aside.read_bytes().partition(b"\n")[2]

        by_record = name in tables() and "record_id" in columns(tables()[name])
        by_record &= name not in REWRITTEN_WHOLE
        if by_record and self.stale and revise(source, name, path, self.stale, lines_of):
            return
        rows = self._rows(source, query, fields)
        if self.file_format == "parquet":
            write_parquet(rows, path)
        else:
            write_csv(writer, rows, path, decimal_comma=self.decimal_comma)

    def _fields(self, queries: Mapping[str, str]) -> dict[str, list[_Field]]:
        """A query that is named after a table or a view has its columns."""
        known: dict[str, list[_Field]] = {}
        for table, name, kind, comment in self.connection.execute("""
            SELECT table_name, column_name, data_type, comment FROM duckdb_columns()
            WHERE database_name = 'carena' ORDER BY column_index
        """).fetchall():
            known.setdefault(table, []).append(_Field(name, _kind(kind), comment or ""))
        for name in queries.keys() - known.keys() | {"query"} & queries.keys():
            result = self.connection.sql(f"FROM ({queries[name]})")
            known[name] = list(map(_Field, result.columns, map(_kind, map(str, result.types))))
        return known

    def _rows(self, connection: Connection, query: str, fields: list[_Field]) -> Rows:
        chosen = (f"{sql} AS {quoted(heading)}" for sql, heading, _ in map(self._column, fields))
        result = connection.sql(f"SELECT {', '.join(chosen)} FROM ({query})")
        return result.to_arrow_reader(_BATCH_ROWS)

    def _column(self, field: _Field) -> tuple[str, str, str]:
        """Its SQL, heading and unit. What is neither number nor truth is written as text."""
        if field.kind in ("number", "integer"):
            return self.units.convert(field.name)
        return quoted(field.name) + "::VARCHAR" * (field.kind == "string"), field.name, ""

    def _descriptor(
        self, queries: Mapping[str, str], fields: dict[str, list[_Field]]
    ) -> dict[str, Any]:
        descriptions, resources = relations(self.connection), []
        for name, query in queries.items():
            resource = {
                "name": _resource_name(name),
                "path": file_name(name, self.file_format),
                "format": self.file_format,
                "description": descriptions.get(name, query.strip()),
                "schema": {"fields": list(map(self._described, fields[name]))},
            }
            dialect = {"delimiter": ";" if self.decimal_comma else ","}
            text = {"encoding": "utf-8", "dialect": dialect} if self.file_format == "csv" else {}
            resources.append(resource | text)
        return {"name": "carena-export", "sources": self._sources(), "resources": resources}

    def _described(self, column: _Field) -> dict[str, str]:
        _, name, unit = self._column(column)
        parts = _COMMENTED_UNIT.fullmatch(column.comment)
        assert parts
        kind = "number" if name != column.name else column.kind
        field = {
            "name": inert(name) if self.file_format == "csv" else name,
            "type": kind,
            "description": parts[1],
            "unit": unit or parts[2],
            "decimalChar": "," if self.decimal_comma and kind == "number" else "",
        }
        return {key: value for key, value in field.items() if value}

    def _sources(self) -> list[dict[str, Any]]:
        records = self.connection.sql("FROM records ORDER BY record_id").to_arrow_table()
        return [
            {key: value for key, value in record.items() if value is not None}
            for record in records.to_pylist()
            if self.record_ids is None or record["record_id"] in self.record_ids
        ]


def file_name(table: str, suffix: str) -> str:
    return f"{table}{'_' * bool(_DEVICES.fullmatch(table))}.{suffix}"


def _resource_name(name: str) -> str:
    """The standard allows only ASCII."""
    return name if name.isascii() else name.encode("punycode").decode().lower()


@cache
def _kind(sql_type: str) -> str:
    return next((kind for kind, names in _TYPES.items() if names.fullmatch(sql_type)), "string")
