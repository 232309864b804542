"""A table of lines whose heights are not all measured up from its base."""

import re

from carena.errors import BadInput
from carena.ingest.settings import LineSettings
from carena.ingest.tables.headings import slug
from carena.ingest.tables.offsets.blocks import Datum, PrintedLine
from carena.ingest.tables.offsets.scales import Scales

_BASE = re.compile(r"base|b_?l$|datum|keel")


def datum_levels(
    scales: Scales, rows: list[PrintedLine], options: dict[str, LineSettings]
) -> dict[PrintedLine, tuple[float, int]]:
    """For each row of heights, the height that it starts from, and 1 if up or -1 if down."""
    heights = [row for row in rows if row.measure == "height"]
    names = {slug(row.datum.name) for row in heights} - {""}
    senses = {row.datum.downward for row in heights}
    if scales.settings.measured_down_from is not None:
        if len(names) > 1 or (len(senses) > 1 and all(row.datum.name for row in heights)):
            raise BadInput("The table has its heights in two ways. Remove `measured_down_from`.")
        return {}
    if senses == {True}:
        raise BadInput(
            "The heights are measured downward. Give the z that they start from as "
            '`measured_down_from`, like "0 m".'
        )
    # Heights that name no line are from the base, and depths from the line that heights name.
    several = len(names) + any(row.datum == Datum() for row in heights) > 1
    levels = {}
    for row in heights:
        name = slug(row.datum.name)
        stated = options.get(name, LineSettings()).height
        if stated is None and several and name and not _BASE.match(name):
            raise BadInput(
                f"The heights are measured from more than one line. To place {row.datum.name!r}, "
                f'add under [tables.lines]: "{row.datum.name}" = {{ height = "2 ft" }}'
            )
        level = 0.0 if stated is None else scales.length(stated)
        levels[row] = level, -1 if row.datum.downward else 1
    _report_senses(scales, heights)
    return levels


def _report_senses(scales: Scales, heights: list[PrintedLine]) -> None:
    complain = scales.entry.reading.complain
    if downward := [row.name for row in heights if row.datum.downward]:
        message = f"These lines are read as measured downward: {', '.join(downward)}."
        complain(message, scales.block.sheet.file, severity="note")
    if any(row.datum.either_way for row in heights):
        message = (
            "The heights run above and below a line, and all are read as above it. Give those "
            "below a minus sign, or a heading of their own, like 'Heights below LWL'."
        )
        complain(message, scales.block.sheet.file, severity="warning")
