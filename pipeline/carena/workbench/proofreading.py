"""Going through a record's suspect cells, and settling them in its corrections.csv."""

import re
from typing import Any

import pyarrow.compute as pc
from pydantic import BaseModel, Field

from carena.editing.accepting import correction_for, with_correction
from carena.editing.preview import Preview, reading_units
from carena.editing.versions import content_of, unchanged_content, version_of, write_if_unchanged
from carena.errors import CarenaError
from carena.ingest.record.checks import validate
from carena.ingest.record.corrections import CORRECTIONS_FILE
from carena.ingest.record.entries import read_record
from carena.report.checked import named_suspects
from carena.report.site.rows import Row
from carena.workbench.desk import Desk
from carena.workbench.showing import MOST_ROWS, Json, shown_hull, shown_problems, shown_sheet
from carena_schemas.notes import Problems
from carena_schemas.offsets import Offsets
from carena_schemas.records import Cells
from carena_schemas.suspects import Suspects


class RecordRequest(BaseModel):
    record: str


class CellRequest(RecordRequest):
    """`reading` is what the cell should read; with `right`, it is as it should be."""

    file: str
    file_row: int
    file_column: int
    reading: str | None = None
    right: bool = False
    reason: str | None = None
    version: str = ""

    @property
    def place(self) -> dict[str, Any]:
        return self.model_dump(include={"file", "file_row", "file_column"})


class UndoRequest(RecordRequest):
    """`length` is that of corrections.csv before the row was added."""

    version: str
    length: int = Field(ge=0)


def list_suspects(desk: Desk, request: RecordRequest) -> Json:
    version = version_of(content_of(desk.file(request.record, CORRECTIONS_FILE)))
    validate([reading := read_record(desk.record(request.record))])
    preview = Preview.of(reading).proofread()
    suspects = _doubted(preview)
    units = {ship: reading_units(reading, ship) for ship in {row["ship_id"] for row in suspects}}
    return {
        "suspects": named_suspects(suspects, preview.rows(Offsets) if suspects else [], units),
        "problems": [each for each in shown_problems(preview) if each["severity"] != "note"],
        "hull": None if suspects else shown_hull(preview),
        "scans": desk.scans(request.record),
        "version": version,
    }


def show_suspect(desk: Desk, request: CellRequest) -> Json:
    """Its sheet, her lines as printed, and her lines with the reading taken."""
    preview, suspect = _suspect(desk, request)
    folder, cells = desk.record(request.record), preview.tables[Cells]
    mended = None
    if (reading := request.reading or suspect["suggested"]) is not None:
        texts = {"printed": suspect["printed"], "corrected": reading, "reason": "On trial."}
        mended = Preview.of(read_record(folder, None, [request.place | texts]), suspect["ship_id"])
    own = cells.filter(pc.field("file") == request.file).to_pandas()
    return {
        "sheet": shown_sheet(own, max(request.file_row - MOST_ROWS + 20, 1)),
        "before": shown_hull(preview),
        "after": mended and shown_hull(mended),
        "errors": [p for p in shown_problems(mended) if p["severity"] == "error"] if mended else [],
    }


def settle(desk: Desk, request: CellRequest) -> Json:
    path = desk.file(request.record, CORRECTIONS_FILE)
    before = unchanged_content(path, request.version)
    preview, suspect = _suspect(desk, request)
    correction = correction_for(
        request.place,
        suspect["printed"],
        suspect,
        reading=request.reading,
        right=request.right,
        reason=request.reason,
    )
    texts = {name: correction[name] for name in ("printed", "corrected", "reason")}
    tried = read_record(path.parent, None, [request.place | texts])
    elsewhere = {_cell_of(row) for row in preview.rows(Problems) if row["severity"] == "error"}
    elsewhere -= {_cell_of(suspect)}
    for problem in tried.problems:
        if problem["severity"] == "error" and _cell_of(problem) not in elsewhere:
            raise CarenaError(f"Nothing was saved. {problem['message']}")
    version = write_if_unchanged(path, request.version, with_correction(path, correction))
    return {"version": version, "length": len(before), "corrected": correction["corrected"]}


def undo(desk: Desk, request: UndoRequest) -> Json:
    path = desk.file(request.record, CORRECTIONS_FILE)
    earlier = unchanged_content(path, request.version)[: request.length]
    return {"version": write_if_unchanged(path, request.version, earlier)}


def _cell_of(row: Row) -> tuple[object, ...]:
    return tuple(row.get(name) for name in ("file", "file_row", "file_column"))


def _doubted(preview: Preview) -> list[Row]:
    """The cells that cannot be read, as suspects that have no suggestion; or else the suspects."""
    errors = {_cell_of(row): row for row in preview.rows(Problems) if row["severity"] == "error"}
    unread = [
        cell
        | {"ship_id": None, "suggested": None, "score": 0, "unreadable": True}
        | {"reason": re.split(r"(?<=\.) ", errors[_cell_of(cell)]["message"])[0]}
        for cell in (preview.rows(Cells) if errors else ())
        if _cell_of(cell) in errors
        and cell["corrected"] is None
        and cell["file"] != CORRECTIONS_FILE
    ]
    return unread or preview.rows(Suspects)


def _suspect(desk: Desk, request: CellRequest) -> tuple[Preview, Row]:
    reading = read_record(desk.record(request.record))
    preview = Preview.of(reading).proofread()
    found = (row for row in _doubted(preview) if request.place.items() <= row.items())
    if (suspect := next(found, None)) is None:
        raise CarenaError("That cell is no longer suspect. Load the page again.")
    if suspect["ship_id"] not in (None, *(ship["ship_id"] for ship in preview.facts["ships"])):
        preview = Preview.of(reading, suspect["ship_id"]).proofread()
    return preview, suspect
