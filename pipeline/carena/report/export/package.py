"""A folder of exported tables, with a Frictionless datapackage.json that describes them."""

import json
import re
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import duckdb

from carena.report.cells import inert
from carena.report.export.unit_systems import SI, UnitSystem
from carena.report.export.writers import Rows, write_csv, write_parquet, write_workbook
from carena.report.written import claim
from carena.store.atomic import replacing
from carena.store.database import (
    THREADS,
    Connection,
    another,
    column_comments,
    quoted,
    relations,
    scratch,
)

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

    def write(
        self, queries: Mapping[str, str], progress: Callable[[str], None] = lambda name: None
    ) -> list[Path]:
        """Write the result of each query under its name, and return the files."""
        if self.file_format == "xlsx":
            self._claim([self.folder / "carena.xlsx"])
            sheets = ((name, self._rows(self.connection, queries[name])) for name in queries)
            write_workbook(sheets, self.folder / "carena.xlsx")
            return [self.folder / "carena.xlsx"]
        paths = {name: self.folder / self._file_name(name) for name in queries}
        self._claim([*paths.values(), self.folder / "datapackage.json"])

        def write_one(name: str) -> None:
            progress(name)
            with closing(another(self.connection)) as source, closing(writer.cursor()) as own:
                rows = self._rows(source, queries[name])
                if self.file_format == "parquet":
                    write_parquet(rows, paths[name])
                else:
                    write_csv(own, rows, paths[name], decimal_comma=self.decimal_comma)

        with closing(scratch()) as writer, ThreadPoolExecutor(THREADS) as threads:
            list(threads.map(write_one, queries))
        with replacing(self.folder / "datapackage.json") as aside:
            text = json.dumps(self._descriptor(queries), indent=2, ensure_ascii=False)
            aside.write_text(text + "\n", encoding="utf-8")
        return [*paths.values(), self.folder / "datapackage.json"]

    def _file_name(self, name: str) -> str:
        return f"{name}{'_' * bool(_DEVICES.fullmatch(name))}.{self.file_format}"

    def _claim(self, paths: list[Path]) -> None:
        if not self.is_ours:
            claim(self.folder, paths)

    def _rows(self, connection: Connection, query: str) -> Rows:
        result = connection.sql(f"FROM ({query})")
        chosen = (
            f"{expression} AS {quoted(heading)}"
            for expression, heading, _ in map(self._column, result.columns, _kinds(result))
        )
        return result.select(", ".join(chosen)).to_arrow_reader(_BATCH_ROWS)

    def _column(self, name: str, kind: str) -> tuple[str, str, str]:
        """Its SQL, heading and unit. What is neither number nor truth is written as text."""
        if kind in ("number", "integer"):
            return self.units.convert(name)
        return quoted(name) + "::VARCHAR" * (kind == "string"), name, ""

    def _descriptor(self, queries: Mapping[str, str]) -> dict[str, Any]:
        descriptions, comments = relations(self.connection), column_comments(self.connection)
        resources = []
        for name, query in queries.items():
            result = self.connection.sql(f"FROM ({query})")
            fields = [
                self._field(column, kind, comments.get(name, {}).get(column, ""))
                for column, kind in zip(result.columns, _kinds(result), strict=True)
            ]
            resource = {
                "name": _resource_name(name),
                "path": self._file_name(name),
                "format": self.file_format,
                "description": descriptions.get(name, query.strip()),
                "schema": {"fields": fields},
            }
            dialect = {"delimiter": ";" if self.decimal_comma else ","}
            text = {"encoding": "utf-8", "dialect": dialect} if self.file_format == "csv" else {}
            resources.append(resource | text)
        return {"name": "carena-export", "sources": self._sources(), "resources": resources}

    def _field(self, column: str, kind: str, comment: str) -> dict[str, str]:
        _, name, unit = self._column(column, kind)
        parts = _COMMENTED_UNIT.fullmatch(comment)
        assert parts
        kind = "number" if name != column else kind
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


def _resource_name(name: str) -> str:
    """The standard allows only ASCII."""
    return name if name.isascii() else name.encode("punycode").decode().lower()


def _kinds(result: duckdb.DuckDBPyRelation) -> list[str]:
    """The Frictionless type of each column."""
    return [
        next((kind for kind, names in _TYPES.items() if names.fullmatch(str(own))), "string")
        for own in result.types
    ]
