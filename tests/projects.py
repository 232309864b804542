"""Projects for tests to write records into, run and query."""

import os
import subprocess
import sys
import textwrap
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

import carena

REPOSITORY = Path(__file__).parents[1]
HEAD = 'format = 1\n[source]\ntitle = "A test"\n'

# Stations 0 and 10, waterlines 0, 1 and 2, every half-breadth 1.
BOX_GRID = ",0,1,2\n0,1,1,1\n10,1,1,1\n"


def box_record(ship="box", more=""):
    return f"""
        [[ships]]
        id = "{ship}"
        draft = "1 m"
        {more}
        [[tables]]
        kind = "offsets"
        file = "offsets.csv"
        unit = "m"
    """


def shared(name):
    """A file of the reference material beside the checkout. Skips the test where it is absent."""
    path = REPOSITORY.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"no {name} beside the checkout")
    return path


class Scratch:
    def __init__(self, root):
        self.root = root
        self.raw = root / "data" / "raw"
        self.processed = root / "data" / "processed"
        self.raw.mkdir(parents=True, exist_ok=True)

    def record(self, record_id, toml, files=None):
        """Write a record. `format` and `[source]` are supplied; `files` are text or bytes."""
        body = textwrap.dedent(toml).lstrip("\n")
        manifest = body if body.startswith("format") else HEAD + body
        for name, content in {"record.toml": manifest, **(files or {})}.items():
            path = self.raw / record_id / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content.encode() if isinstance(content, str) else content)
        return self

    def box(self, record_id="box", more="", files=None):
        return self.record(
            record_id, box_record(record_id, more), {"offsets.csv": BOX_GRID, **(files or {})}
        )

    def run(self, stage="publish", **options):
        return carena.run(self.root, stage, **options)

    def frame(self, query, *parameters):
        with closing(carena.connect(self.root)) as connection:
            return connection.execute(query, parameters).df()

    def rows(self, query, *parameters):
        with closing(carena.connect(self.root)) as connection:
            return connection.execute(query, parameters).fetchall()

    def value(self, query, *parameters):
        ((value,),) = self.rows(query, *parameters)
        return value

    def command(self, *arguments):
        return [sys.executable, "-m", "carena", "-C", str(self.root), *map(str, arguments)]

    def cli(self, *arguments, env=None, **options):
        """Run a command as a user would, and see that it ends with no traceback."""
        options = {"capture_output": True, "encoding": "utf-8"} | options
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run(self.command(*arguments), env=user_environment(env), **options)
        assert "Traceback" not in done.stderr
        return done

    @contextmanager
    def workbench(self):
        """This project, with its workbench running at its `address`."""
        command = self.command("open", "--no-browser")
        options = {"stdout": subprocess.PIPE, "text": True, "env": user_environment()}
        with subprocess.Popen(command, **options) as server:
            try:
                self.address = server.stdout.readline().strip()
                yield self
            finally:
                server.kill()


def user_environment(more=None):
    return {name: value for name, value in os.environ.items() if name != "CARENA_DEBUG"} | (
        more or {}
    )


def contents(project):
    """The rows of every table, by name. A record's rows keep their order."""
    with closing(carena.connect(project.root)) as connection:
        names = connection.sql("""
            SELECT table_name FROM duckdb_tables() JOIN duckdb_columns() USING (table_name)
            WHERE column_name = 'record_id'
        """).fetchall()
        query = 'FROM "{}" ORDER BY record_id, rowid'
        return {name: connection.sql(query.format(name)).fetchall() for (name,) in names}
