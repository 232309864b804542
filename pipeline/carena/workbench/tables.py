"""Reading a table: a file that is dropped in, or one of a record's."""

import re
import tempfile
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow.compute as pc
from pydantic import BaseModel

from carena.editing.adding import add_table, drafted_reading, record_name
from carena.editing.adding.draft import Draft
from carena.editing.manifests import changed_manifest
from carena.editing.pointing import Meaning, Selection, pointed
from carena.editing.preview import Preview
from carena.editing.versions import content_of, unchanged_content, version_of, write_if_unchanged
from carena.errors import BadInput, CarenaError
from carena.ingest.files import read_sheet
from carena.ingest.files.encoding import encoding_of
from carena.ingest.files.workbooks import SeveralSheets
from carena.ingest.reading import Reading
from carena.ingest.record.checks import validate
from carena.ingest.record.entries import read_record
from carena.ingest.settings import Saving
from carena.notation.quantities import read_length
from carena.project import RECORD_FILE
from carena.units import LENGTH, find_unit
from carena.workbench.desk import Desk
from carena.workbench.showing import Json, shown_hull, shown_problems, shown_sheet
from carena_schemas.offsets import Offsets
from carena_schemas.records import Cells

_Value = str | int | bool | None
_LENGTHS = ("draft", "kg", "station_spacing", "waterline_spacing", "half_beam", "measured_aft_from")


class TableRequest(BaseModel):
    """A dropped file or a record's table, and the keys that the user has changed but not saved."""

    upload: str | None = None
    record: str = ""
    index: int = 0
    version: str | None = None
    table: dict[str, _Value] = {}
    ship: dict[str, str | None] = {}
    meaning: Meaning | None = None
    selection: Selection | None = None


@dataclass
class _Tried:
    """How the table reads with those changes. `questions` are by the key that would answer each."""

    path: Path
    settings: dict[str, Any]
    ship: dict[str, Any]
    reading: Reading | None = None
    questions: dict[str, str] = field(default_factory=dict)
    fault: str = ""


def try_table(desk: Desk, request: TableRequest) -> Json:
    """Nothing is saved. If the request points at cells, the answer has the changes that follow."""
    tried = _try(desk, request)
    if (measured := _with_units(request, tried.settings)) != request:
        return try_table(desk, measured)
    preview = _preview(tried)
    if request.meaning and request.selection:
        offsets = preview.tables[Offsets].to_pandas(integer_object_nulls=False)
        cells = _cells(tried, preview)
        own = offsets[offsets["file"] == cells["file"].iloc[0]] if len(cells) else offsets
        changes = pointed(request.meaning, request.selection, tried.settings, cells, own)
        return try_table(
            desk, request.model_copy(update={"table": request.table | changes, "meaning": None})
        )
    problems = shown_problems(preview)
    problems[:0] = [{"severity": "error", "place": "", "message": tried.fault}] * bool(tried.fault)
    hull = shown_hull(preview)
    if hull and tried.questions:
        hull["figures"] = []
    manifest = b"" if request.upload else content_of(desk.file(request.record, RECORD_FILE))
    return {
        "file": tried.path.name,
        "name": request.record or record_name(tried.path),
        "version": request.version or version_of(manifest),
        "changes": {"table": request.table, "ship": request.ship},
        "settings": {
            key: value for key, value in tried.settings.items() if isinstance(value, _Value)
        },
        "ship": {key: str(value) for key, value in tried.ship.items()},
        "sheets": _sheet_names(tried.path),
        "sheet": shown_sheet(_cells(tried, preview)),
        "questions": tried.questions,
        "problems": problems,
        "hull": hull,
    }


def save_table(desk: Desk, request: TableRequest) -> Json:
    if request.upload:
        draft = _draft(request, lambda *_: None)
        added = add_table(desk.project, desk.upload(request.upload), request.record, draft)
        if added is None:
            raise CarenaError(f"Answer this first: {next(iter(draft.unanswered.values()))}")
        if added.folder is None:
            raise CarenaError("The table cannot be read so. Mend the errors that are listed first.")
        path = added.folder / RECORD_FILE
    else:
        request = _with_units(request, _try_record(desk, request).settings)
        path = desk.file(request.record, RECORD_FILE)
        content = unchanged_content(path, request.version or "")
        encoding, text = _changed(content, request)
        try:
            write_if_unchanged(path, request.version or "", text.encode(encoding))
        except UnicodeError as error:
            raise CarenaError("record.toml cannot hold those letters. Save it as UTF-8.") from error
    return {"record": request.record, "version": version_of(content_of(path))}


def _with_units(request: TableRequest, settings: dict[str, Any]) -> TableRequest:
    """A length that is typed with no unit is in the table's own, and is saved with that."""
    if not isinstance(name := settings.get("unit"), str):
        return request

    def measured(key: str, value: Any) -> Any:
        with suppress(BadInput):
            if key in _LENGTHS and isinstance(value, str) and not re.search(r"[^\W\d]", value):
                unit = find_unit(name, like=LENGTH)
                metres = read_length(value, unit, settings.get("notation", "decimal"), {})
                return f"{metres / unit.size:.6g} {name}"
        return value

    parts: dict[str, dict[str, Any]] = {"table": request.table, "ship": request.ship}
    return request.model_copy(
        update={part: {k: measured(k, v) for k, v in keys.items()} for part, keys in parts.items()}
    )


def _try(desk: Desk, request: TableRequest) -> _Tried:
    return _try_upload(desk, request) if request.upload else _try_record(desk, request)


def _try_upload(desk: Desk, request: TableRequest) -> _Tried:
    """As `add` would read it. Until the unit is given, any will do to show her shape."""
    source, questions = desk.upload(request.upload or ""), {}

    def answer(question: str, default: str | None) -> str | None:
        if question.startswith(("In what unit are the lengths", "Whose feet")):
            questions["unit"] = question
            return default or "m"
        return None

    draft = _draft(request, answer)
    tried = _Tried(source, draft.table, draft.ship, questions=questions)
    with tempfile.TemporaryDirectory(dir=desk.uploads) as folder:
        try:
            tried.reading = drafted_reading(source, Path(folder) / record_name(source), draft)
        except CarenaError as error:
            cause, options, _ = (
                str(error).replace(str(source), source.name).partition(" Give its place")
            )
            tried.fault = cause + " Select the table's cells, and press “The table”." * bool(
                options
            )
    tried.settings = {key: value for key, value in draft.table.items() if key not in questions}
    tried.questions |= draft.unanswered
    for warning in draft.warnings if tried.reading else ():
        assert tried.reading
        tried.reading.complain(warning, severity="warning")
    return tried


def _draft(request: TableRequest, answer: Any) -> Draft:
    table, ship = (
        {k: v for k, v in keys.items() if v is not None} for keys in (request.table, request.ship)
    )
    return Draft(answer, table, ship, bow_known="measured_aft_from" in request.table)


def _try_record(desk: Desk, request: TableRequest) -> _Tried:
    content = content_of(desk.file(request.record, RECORD_FILE))
    text = _changed(content, request)[1].removeprefix("\ufeff")
    validate([reading := read_record(desk.record(request.record), text)])
    if not reading.manifest.content:
        raise CarenaError(f"{RECORD_FILE}: {reading.problems[0]['message']}")
    settings = reading.manifest.content["tables"][request.index]
    ships = reading.manifest.content.get("ships", [])
    hers = [ship for ship in ships if settings.get("ship") in (None, ship.get("id"))]
    path = desk.file(request.record, str(settings.get("file")))
    return _Tried(path, settings, hers[0] if len(hers) == 1 else {}, reading)


def _changed(content: bytes, request: TableRequest) -> tuple[str, str]:
    """The encoding of a record.toml, and its text with the changes."""
    encoding = encoding_of(content)
    text = content.decode(encoding, "replace")
    mark = "\ufeff" * text.startswith("\ufeff")
    changes = request.index, request.table, request.ship, request.record
    return encoding, mark + changed_manifest(text.removeprefix(mark), *changes)


def _preview(tried: _Tried) -> Preview:
    reading = tried.reading or Reading(tried.path.parent)
    return Preview.of(reading, tried.settings.get("ship"))


def _cells(tried: _Tried, preview: Preview) -> pd.DataFrame:
    """With their roles; or, if the file was not read so far, as it holds them."""
    sheet = tried.settings.get("sheet")
    name = f"{tried.settings.get('file', tried.path.name)}{f'#{sheet}' if sheet else ''}"
    if tried.reading is None or name not in tried.reading.sheets:
        reading = Reading(tried.path.parent)
        with suppress(CarenaError, OSError):
            saving = Saving(sheet=sheet and str(sheet))
            reading.sheets[name] = read_sheet(tried.path, name, saving)
        cells = Preview.of(reading).tables[Cells].to_pandas()
        return cells.assign(role="value")
    cells = preview.tables[Cells]
    return cells.filter(pc.field("file") == name).to_pandas()


def _sheet_names(path: Path) -> list[str]:
    with suppress(CarenaError, OSError):
        try:
            if path.suffix.lower().startswith((".xl", ".ods")):
                read_sheet(path, path.name, Saving())
        except SeveralSheets as several:
            return list(several.names)
    return []
