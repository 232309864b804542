"""`carena add`: from a user's own file to a record, by the evidence in it and by asking."""

import re
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from carena.editing.adding.draft import Draft
from carena.editing.adding.evidence import work_out
from carena.editing.adding.settling import checked_reading, settled_reading
from carena.editing.adding.sheets import chosen_sheet
from carena.errors import BadInput, CarenaError
from carena.ingest.reading import Reading
from carena.ingest.vocabulary import slug
from carena.project import RECORD_FILE, Project, start_project

# More errors than this come from a wrong setting, not from wrong cells.
_MOST_ERRORS = 40
_OUR_FILES = (RECORD_FILE, "corrections.csv", "printed.csv")


@dataclass(frozen=True)
class Added:
    """What came of it. `folder` is None if the file could not be read, and nothing was written."""

    folder: Path | None
    reading: Reading


def record_name(source: Path) -> str:
    """The name of a record, and of its ship, after its file."""
    return source.stem if re.fullmatch(r"\w[\w-]*", source.stem) else slug(source.stem) or "table"


def add_table(project: Project, source: Path, name: str, draft: Draft) -> Added | None:
    """Copy the file into a new record, starting the project if there is none.

    None if the draft is left with questions unanswered.
    """
    started = project.raw.is_dir()
    with new_record(project, name) as folder:
        if (reading := drafted_reading(source, folder, draft)) is None:
            return None
        errors = [problem for problem in reading.problems if problem["severity"] == "error"]
        in_cells = all(error["file"] != RECORD_FILE and error["file_column"] for error in errors)
        if not in_cells or len(errors) > _MOST_ERRORS:
            return Added(None, reading)
        if not started:
            start_project(project.root, empty=True)
        return Added(Path(shutil.move(folder, project.raw / name)), reading)


@contextmanager
def new_record(project: Project, name: str) -> Iterator[Path]:
    """A place at which to make a record of that name, until it is moved among the others."""
    if not re.fullmatch(r"\w[\w.-]{0,99}", name):
        raise CarenaError(
            f"{name!r} cannot name a record. Give a name (--id) of letters, digits and _."
        )
    started = project.raw.is_dir()
    if started and name.lower() in (path.name.lower() for path in project.raw.iterdir()):
        raise CarenaError(f"There is a record {name!r} already. Give another name (--id).")
    # Hidden, so that no run takes it for a record, and beside them, so that it can be renamed.
    with tempfile.TemporaryDirectory(prefix=".", dir=project.raw if started else None) as aside:
        yield Path(aside) / name


def drafted_reading(
    source: Path, folder: Path, draft: Draft, *, as_given: bool = False
) -> Reading | None:
    """Make a record of the file in that folder, and read it. None if a question is unanswered.

    With `as_given`, the draft is taken as it stands and nothing is worked out.
    """
    if not source.is_file():
        raise CarenaError(f"There is no file {source}.")
    file = f"table-{source.name}" if source.name.lower() in _OUR_FILES else source.name
    draft.name, draft.table["file"] = folder.name, file
    try:
        if not as_given and (sheet := chosen_sheet(source, draft)):
            work_out(sheet, draft)
            _refuse_unused(draft)
    except BadInput as error:
        place = f", row {error.row}" if error.row else ""
        raise CarenaError(f"{source}{place}: {error}") from error
    folder.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, folder / file)
    return checked_reading(folder, draft) if as_given else settled_reading(folder, draft)


def _refuse_unused(draft: Draft) -> None:
    if draft.ship and not draft.has_ship and not draft.unanswered:
        raise BadInput(
            f"The file is read as {draft.table['kind']}, not as one ship's table, so "
            f"--{next(iter(draft.ship))} is of no use. Remove it, or give the file's --kind."
        )
