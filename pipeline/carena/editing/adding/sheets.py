"""Choosing the sheet of a workbook that holds the table."""

from contextlib import suppress
from pathlib import Path

import pyarrow.compute as pc

from carena.editing.adding.draft import Draft
from carena.editing.adding.evidence import work_out
from carena.errors import BadInput
from carena.ingest.files import read_sheet
from carena.ingest.files.sheet import Sheet, lengths_of
from carena.ingest.files.workbooks import SeveralSheets
from carena.ingest.settings import Saving, spans
from carena.ingest.vocabulary import HALF_BREADTH, OFFSETS

_MOST_SHEETS = 40
# Guesses are made from so much of each cell, since searching a longer one costs out of proportion.
_TELLING_CHARACTERS = 500


def chosen_sheet(source: Path, draft: Draft) -> Sheet | None:
    """The file's cells; None if the user must say which sheet, and cannot be asked."""
    try:
        return _read(source, draft)
    except SeveralSheets as several:
        kinds = {name: _kind(source, name, draft) for name in several.names[:_MOST_SHEETS]}
    known = [name for name, kind in kinds.items() if kind]
    hulls = [name for name in known if kinds[name] == "offsets"]
    called_so = [name for name in hulls if (OFFSETS | HALF_BREADTH).is_in(name)]
    if len(likely := called_so or hulls or known) == 1:
        reason = "its name says so" if len(hulls) > 1 else f"the only one of {kinds[likely[0]]}"
        draft.find("sheet", likely[0], reason)
    names = ", ".join(map(repr, dict.fromkeys([*likely, *kinds])))
    chosen = draft.ask("sheet", f"The workbook has several tables. Which is it: {names}?")
    return _read(source, draft) if chosen else None


def _read(source: Path, draft: Draft) -> Sheet:
    stated = {key: str(draft.table[key]) for key in Saving.model_fields if key in draft.table}
    rows = None
    with suppress(ValueError):
        rows = spans(stated.pop("rows", ""))
    if not rows and draft.table.get("kind", "offsets") != "offsets":
        rows = spans("1-")
    sheet = read_sheet(source, source.name, Saving.model_construct(None, rows=rows, **stated))
    if lengths_of(sheet.text).max(initial=0) > _TELLING_CHARACTERS:
        sheet.text = pc.utf8_slice_codeunits(sheet.text, 0, _TELLING_CHARACTERS)
    return sheet


def _kind(source: Path, name: str, draft: Draft) -> str | None:
    """What `add` would make of that sheet, asking nothing; None for a plain table."""
    trial = Draft(lambda *_: None, draft.table | {"sheet": name}, dict(draft.ship))
    with suppress(BadInput):
        work_out(_read(source, trial), trial)
        found = (
            "kind" in trial.reasons
            or len(trial.table) + len(trial.unanswered) > len(draft.table) + 1
        )
        if (found or trial.has_ship) and trial.table.get("kind") != "table":
            return trial.table.get("kind")
    return None
