"""Reading the draft as a run would, and settling in it what that reading doubts or lacks."""

from pathlib import Path

from carena.editing.adding.draft import Draft
from carena.ingest.reading import Doubt, Reading
from carena.ingest.record.checks import validate
from carena.ingest.record.entries import read_record
from carena.project import RECORD_FILE
from carena_schemas.offsets import Offsets

# Words of an error that asks for a setting, that setting, and the question that gets it.
_QUESTIONS = {
    "decimal_mark": ("decimal_mark", "Is the decimal mark a point or a comma (. or ,)?"),
    "Set `station_spacing`": ("station_spacing", "How far apart are the stations, like 2 ft?"),
    "Set `waterline_spacing`": (
        "waterline_spacing",
        "How far apart are the waterlines, like 6 in?",
    ),
    "The offsets have no unit": ("unit", "In what unit are the lengths, like m, mm or ft?"),
    "start from as `measured_down_from`": (
        "measured_down_from",
        "The heights are measured downward. How far above the base do they start, like 0.8 m?",
    ),
}
# For a hull that is the wrong way round: the key that turns her, along what, and why.
_TURNS = {
    Doubt.UPSIDE_DOWN: ("measured_down_from", "z_m", "upward, she would be broadest at the keel"),
    Doubt.BACKWARDS: ("measured_aft_from", "x_m", "from the stern, she would sail transom first"),
}


def settled_reading(folder: Path, draft: Draft) -> Reading | None:
    """None if a question is left unanswered."""
    while not draft.unanswered:
        reading, known = _read(folder, draft), len(draft.table)
        for key, value, reason in reading.guesses:
            draft.find(key, value, reason)
        if len(draft.table) == known:
            _ask_for_wanted(reading, draft)
            _turn_if_wrong(folder, reading, draft)
        if len(draft.table) == known and not draft.unanswered:
            reading = _read(folder, draft) if reading.doubts else reading
            validate([reading])
            return reading
    return None


def checked_reading(folder: Path, draft: Draft) -> Reading:
    validate([reading := _read(folder, draft)])
    return reading


def _read(folder: Path, draft: Draft) -> Reading:
    (folder / RECORD_FILE).write_text(draft.toml(), encoding="utf-8")
    return read_record(folder)


def _ask_for_wanted(reading: Reading, draft: Draft) -> None:
    errors = " ".join(p["message"] for p in reading.problems if p["severity"] == "error")
    for words, (key, question) in _QUESTIONS.items():
        if words in errors and "no ship has" not in errors:
            draft.ask(key, question)
    question = "Are her sections straight from keel to chine to sheer (yes or no)?"
    if Doubt.CHINES in reading.doubts and (answer := draft.offer("chines", question, "yes")):
        draft.table["chines"] = not str(answer).lower().startswith("n")


def _turn_if_wrong(folder: Path, reading: Reading, draft: Draft) -> None:
    """Build her the other way, and keep that if it is a ship."""
    for doubt, (key, column, reason) in _TURNS.items():
        said = draft.has(key) or (doubt is Doubt.BACKWARDS and draft.bow_known)
        # Of all forms, only a table of waterlines is commonly counted downward.
        in_a_grid = not draft.has("layout") and not any(s.program for s in reading.sheets.values())
        unlikely = doubt is Doubt.UPSIDE_DOWN and not in_a_grid
        if doubt not in reading.doubts or said or unlikely or not draft.has_ship:
            continue
        farthest = reading.table(Offsets)[column].to_numpy().max()
        draft.find(key, f"{farthest:.10g} m", f"measured {reason}")
        turned = _read(folder, draft)
        if turned.failed or doubt in turned.doubts:
            del draft.table[key], draft.reasons[key]
        else:
            draft.warnings.append(f"Measured {reason}, so `{key}` is set. If she is so, remove it.")
            return
