"""Reading one table without building a database, which is quick enough to do hundreds of times."""

import json
import tempfile
from pathlib import Path

from carena.ingest.record.checks import validate
from carena.ingest.record.entries import kinds, read_record
from projects import Scratch


def toml_value(value):
    if isinstance(value, dict):
        pairs = (f"{json.dumps(key)} = {toml_value(item)}" for key, item in value.items())
        return "{ " + ", ".join(pairs) + " }"
    return json.dumps(value)


def entry(table, /, **keys):
    return f"[[{table}]]\n" + "".join(f"{k} = {toml_value(v)}\n" for k, v in keys.items())


def table_entry(**keys):
    return entry("tables", **keys)


class Read:
    """A record of one table. `content` is its file, as text or bytes; `keys` are its entry's."""

    def __init__(self, content, file="table.csv", kind="offsets", files=None, **keys):
        self.kind = kind
        with tempfile.TemporaryDirectory() as folder:
            files = {file: content, **(files or {})}
            project = Scratch(Path(folder))
            project.record("boat", table_entry(kind=kind, file=file, **keys), files)
            self.reading = read_record(project.raw / "boat")

    def validated(self):
        validate([self.reading])
        return self

    def rows(self, *names, kind=None):
        """These columns, with numbers to nine decimals. There must have been no error."""
        assert self.messages("error") == []
        kind = kind or self.kind
        plain = self.reading.plain_tables
        table = plain[0][1] if kind == "table" else self.reading.table(kinds()[kind])
        rounded = [
            [round(value, 9) if isinstance(value, float) else value for value in column.to_pylist()]
            for column in map(table.column, names)
        ]
        return rounded[0] if len(names) == 1 else list(zip(*rounded, strict=True))

    @property
    def points(self):
        return self.rows("x_m", "y_m", "z_m")

    def messages(self, severity="error"):
        """Each problem as `ROW,COLUMN: message`."""
        return [
            f"{problem['file_row']},{problem['file_column']}: {problem['message']}"
            for problem in self.reading.problems
            if problem["severity"] == severity
        ]

    @property
    def error(self):
        return self.messages()[0]
