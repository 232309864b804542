"""Settling a suspect cell, by a row in its record's corrections.csv."""

import codecs
import csv
import io
from contextlib import closing
from pathlib import Path
from typing import Any

from carena.editing.versions import content_of, version_of, write_if_unchanged
from carena.errors import CarenaError, suggestion
from carena.ingest.files import read_sheet
from carena.ingest.files.encoding import encoding_of
from carena.ingest.record.corrections import CORRECTION_FIELDS, CORRECTIONS_FILE, named_block
from carena.ingest.settings import Saving
from carena.project import RECORD_FILE, Project
from carena.store.frames import layout_of
from carena.store.tables import Stored
from carena_schemas.suspects import Suspects


def _suspects(project: Project) -> list[dict[str, Any]]:
    with closing(Stored(project, ["proofreading"])) as stored:
        return stored.rows(layout_of(Suspects)).to_pylist()


def accept(
    project: Project,
    table: str,
    row: int,
    column: int,
    *,
    reading: str | None = None,
    right: bool = False,
    reason: str | None = None,
) -> dict[str, str]:
    """Add the correction and return it. `table` is RECORD/FILE, with or without data/raw before."""
    record_id, _, file = table.replace("\\", "/").split("data/raw/")[-1].partition("/")
    place = {"record_id": record_id, "file": file, "file_row": row, "file_column": column}
    printed = _printed(project, place)
    suspects = (s for s in _suspects(project) if place.items() <= s.items())
    suspect = next(suspects, {"suggested": None, "reason": None})
    correction = correction_for(
        place, printed, suspect, reading=reading, right=right, reason=reason
    )
    path = project.raw / record_id / CORRECTIONS_FILE
    write_if_unchanged(path, version_of(content_of(path)), with_correction(path, correction))
    return correction


def correction_for(
    place: dict[str, Any],
    printed: str,
    suspect: dict[str, Any],
    *,
    reading: str | None,
    right: bool,
    reason: str | None,
) -> dict[str, str]:
    """The row of corrections.csv: by default, the suspect's suggestion with its reason."""
    corrected = printed if right else suspect["suggested"] if reading is None else reading
    if corrected is None:
        raise CarenaError(
            f"There is no suggestion for this cell, which reads {printed!r}. "
            "Give its true reading with --as, or mark it with --right."
        )
    if right:
        reason = reason or "Looked at, and right as printed."
    elif not (reason := reason or (suspect["reason"] and f"Proofreading: {suspect['reason']}")):
        raise CarenaError("This cell is not suspect. Say with --reason why it should change.")
    cell = (str(place[name]) for name in ("file", "file_row", "file_column"))
    return dict(zip(CORRECTION_FIELDS, (*cell, printed, corrected, reason), strict=True))


def _printed(project: Project, place: dict[str, Any]) -> str:
    with closing(Stored(project, [])) as stored:
        found = stored.connection.execute(
            "SELECT printed, corrected FROM cells WHERE (record_id, file, file_row, file_column) "
            "= ($record_id, $file, $file_row, $file_column)",
            place,
        ).fetchall()
        files = stored.connection.sql("SELECT DISTINCT record_id || '/' || file FROM headings")
        known = {name for (name,) in files.fetchall() if not name.endswith(RECORD_FILE)}
    table = f"{place['record_id']}/{place['file']}"
    if place["file"] in (RECORD_FILE, CORRECTIONS_FILE):
        raise CarenaError(f"{place['file']} is not as printed, and takes no correction. Edit it.")
    if not found and table not in known:
        raise CarenaError(f"No record without errors reads {table!r}. {suggestion(table, known)}")
    if not found:
        raise CarenaError(f"That cell of {table} is empty. Check its row and column.")
    if found[0][1] is not None:
        raise CarenaError(f"That cell has a correction already. Edit it in {CORRECTIONS_FILE}.")
    return found[0][0]


def with_correction(path: Path, correction: dict[str, str]) -> bytes:
    """The file's bytes, and then a row in its own columns, separator and encoding."""
    held = content_of(path)
    sheet = read_sheet(path, path.name, Saving()) if held else None
    encoding, line_end = encoding_of(held), "\r\n" if b"\r\n" in held.replace(b"\0", b"") else "\n"
    rows, separator = [list(CORRECTION_FIELDS), list(correction.values())], ","
    if sheet and sheet.filled.any():
        places = named_block(sheet, CORRECTION_FIELDS)[1]
        cells = {places[name]: text for name, text in correction.items()}
        rows, separator = (
            [[cells.get(at, "") for at in range(1, sheet.width + 1)]],
            sheet.separator or "",
        )
    added = io.StringIO()
    try:
        if held and not held.decode(encoding).endswith(("\n", "\r")):
            added.write(line_end)
        csv.writer(added, delimiter=separator, lineterminator=line_end).writerows(rows)
        return (held or codecs.BOM_UTF8) + added.getvalue().encode(encoding)
    except (TypeError, ValueError) as error:
        raise CarenaError(
            f"The row cannot be added to {path} as it is saved. Save it as CSV in UTF-8."
        ) from error
