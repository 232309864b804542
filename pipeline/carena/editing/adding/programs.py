"""What a file of another program needs that it does not hold."""

from carena.editing.adding.draft import Draft
from carena.ingest.files.sheet import Sheet


def work_out_program(sheet: Sheet, draft: Draft) -> None:
    draft.find("kind", "offsets", f"a {sheet.program} file, which has its own unit")
    draft.has_ship = True
