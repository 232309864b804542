"""What a file of another program needs that it does not hold."""

from carena.editing.adding.draft import Draft
from carena.errors import BadInput
from carena.ingest.files.section_blocks import SHIPX, find_blocks
from carena.ingest.files.sheet import Program, Sheet
from carena.ingest.tables.offsets.programs.delftship import stated_draft

_TABLE_KEYS = ("layout", "stations", "notation", "decimal_mark", "columns")
_WITH_A_UNIT = (Program.GHS, Program.FREESHIP, Program.DXF)


def work_out_program(sheet: Sheet, draft: Draft) -> None:
    draft.find("kind", "offsets", f"a hull, as {sheet.program}")
    draft.has_ship = True
    if key := next(filter(draft.has, _TABLE_KEYS), None):
        raise BadInput(
            f"The file is in the format {sheet.program}, so `{key}` is of no use. Remove it."
        )
    blocks = find_blocks(sheet.rows()) if sheet.program is Program.SECTIONS else None
    if blocks and blocks.opening == SHIPX:
        draft.ship.setdefault("draft", "0 m")
    elif sheet.program not in _WITH_A_UNIT:
        draft.ask("unit", "In what unit are the lengths, like m, mm or ft?")
    if sheet.program is Program.DELFTSHIP and draft.has("unit") and (depth := stated_draft(sheet)):
        draft.ship.setdefault("draft", f"{depth} {draft.table['unit']}")
