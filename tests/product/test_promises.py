"""What was released keeps working: its names, and what users stored with it."""

import json
import tarfile
from pathlib import Path

import typer

import carena
from carena.cli import app
from projects import Scratch, shared

RELEASED = json.loads(Path(__file__).with_name("released_surface.json").read_text(encoding="utf-8"))
COLUMNS = "SELECT table_name, column_name, data_type FROM duckdb_columns() WHERE NOT internal"


def test_every_python_name_is_there():
    assert set(RELEASED["python"]) <= set(carena.__all__)


def test_every_command_has_its_options():
    commands = typer.main.get_command(app).commands
    for name, released in RELEASED["commands"].items():
        options = {option for each in commands[name].params for option in each.opts}

        assert set(released) - {"--help"} <= options, name


def test_every_table_has_its_columns_with_their_types(bundled):
    released = {
        (table, column, kind)
        for table, columns in RELEASED["tables"].items()
        for column, kind in columns.items()
    }

    assert released - set(bundled().rows(COLUMNS)) == set()


def test_a_released_project_opens_and_rebuilds_with_its_own_files_unchanged(tmp_path):
    with tarfile.open(shared("released/format-1/project.tar.xz")) as archive:
        archive.extractall(tmp_path, filter="data")
    project = Scratch(tmp_path / "project")
    own = [*project.raw.rglob("*.*"), *project.root.glob("queries/*")]
    files = {path: path.read_bytes() for path in own}
    corrected = "SELECT record_id, file, file_row, corrected FROM cells WHERE corrected NOT NULL"
    columns, corrections = set(project.rows(COLUMNS)), project.rows(corrected)

    assert project.run("report").ok

    assert columns - set(project.rows(COLUMNS)) == set()
    assert project.rows(corrected) == corrections != []
    assert {path: path.read_bytes() for path in own} == files
