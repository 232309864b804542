"""Starting the record of a drawing, and writing the clicks that are made on it."""

import shutil
from collections.abc import Iterable
from pathlib import Path

import pyarrow as pa

from carena.editing.adding import new_record
from carena.editing.adding.draft import Draft
from carena.editing.versions import unchanged_content, write_if_unchanged
from carena.errors import CarenaError
from carena.ingest.files import read_sheet
from carena.ingest.files.images import read_scan
from carena.ingest.settings import Saving
from carena.ingest.tables.offsets.tracing.clicks import FIELDS, Traced, read_clicks
from carena.project import RECORD_FILE, Project
from carena.report.cells import csv_text
from carena.units import conversion

TRACING_FILE = "tracing.csv"


def start_tracing(project: Project, scan: Path, name: str, unit: str) -> None:
    """Make a record of the scan, with nothing traced on it yet."""
    read_scan(scan)
    conversion(unit, "m")
    table = {"kind": "offsets", "file": TRACING_FILE, "layout": "tracing", "image": scan.name}
    draft = Draft(
        lambda *_: None, table | {"unit": unit}, title=scan.name, name=name, has_ship=True
    )
    with new_record(project, name) as folder:
        folder.mkdir()
        shutil.copyfile(scan, folder / scan.name)
        (folder / TRACING_FILE).write_bytes(_written([], []))
        (folder / RECORD_FILE).write_text(draft.toml(), encoding="utf-8")
        folder.rename(project.raw / name)


def traced_in(path: Path) -> list[Traced]:
    return read_clicks(read_sheet(path, path.name, Saving()))[0]


def save_tracing(path: Path, version: str, traced: Iterable[Traced]) -> str:
    """Write the file again, with the user's own comments at its head. Returns its version."""
    unchanged_content(path, version)
    sheet = read_sheet(path, path.name, Saving())
    read_clicks(sheet)
    comments: dict[int, list[str]] = {}
    parts = (
        pa.table({name: part[name] for name in ("file_row", "printed", "role")})
        for part in sheet.cells()
    )
    for cell in (cell for part in parts for cell in part.to_pylist()):
        if cell["role"] in ("skipped", "unused"):
            raise CarenaError(
                f"Row {cell['file_row']} of {path.name} has a cell of your own, which saving would "
                "lose. Move it into a row that begins with #."
            )
        if cell["role"] in ("note", "title"):
            comments.setdefault(cell["file_row"], []).append(cell["printed"])
    return write_if_unchanged(
        path, version, _written([comments[row] for row in sorted(comments)], traced)
    )


def _written(comments: list[list[str]], traced: Iterable[Traced]) -> bytes:
    rows = [*comments, list(FIELDS)]
    for each in traced:
        clicks = [[f"{c.across:.1f}", f"{c.down:.1f}", "yes" * c.corner] for c in each.clicks]
        stated = [each.at.get(axis, "").strip() for axis in "xyz"]
        for click in clicks or [["", "", ""]] * bool(stated[0]):
            rows.append([each.view, each.line, each.name.strip(), *click, *stated])
    return ("\ufeff" + "".join(",".join(map(csv_text, row)) + "\n" for row in rows)).encode()
