"""A table of lines whose heights are not all measured up from its base."""

from carena.errors import BadInput
from carena.ingest.settings import LineSettings
from carena.ingest.tables.offsets.blocks import Datum, PrintedLine, line_key
from carena.ingest.tables.offsets.labels import read_label
from carena.ingest.tables.offsets.scales import Scales
from carena.ingest.vocabulary import BASE, DESIGN_WATERLINE, KEEL, WATERLINE

_BASE = BASE | KEEL


def datum_levels(
    scales: Scales, rows: list[PrintedLine], options: dict[str, LineSettings]
) -> dict[PrintedLine, tuple[float, int]]:
    """For each row of heights, the height that it starts from, and 1 if up or -1 if down."""
    heights = [row for row in rows if row.measure == "height"]
    names = {line_key(row.datum.name) for row in heights} - {""}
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
        name = line_key(row.datum.name)
        stated = options.get(name, LineSettings()).height
        if stated is None and several and name and not _BASE.begins(row.datum.name):
            raise BadInput(
                f"The heights are measured from more than one line. To place {row.datum.name!r}, "
                + scales.entry.addition("lines", row.datum.name, {"height": "2 ft"})
            )
        level = 0.0 if stated is None else scales.length(stated)
        levels[row] = level, -1 if row.datum.downward else 1
    _report_senses(scales, heights)
    return levels


def design_waterline_name(rows: list[PrintedLine]) -> str:
    """What the table calls its design waterline."""
    names = (name for row in rows for name in (row.name, row.datum.name))
    return next(filter(DESIGN_WATERLINE.is_all_of, names), "LWL")


def design_level(
    scales: Scales, rows: list[PrintedLine], options: dict[str, LineSettings]
) -> float | None:
    """The height of the design waterline, if the record gives it or the table counts from it."""
    name = design_waterline_name(rows)
    if (stated := options.get(line_key(name), LineSettings()).height) is not None:
        return scales.length(stated)
    datums = {row.datum.name for row in rows if row.measure == "height"} - {""}
    if datums and all(map(WATERLINE.is_all_of, datums)):
        return 0.0
    if not (relative := [row for row in rows if read_label(row.name).relative]):
        return None
    cause = f"{relative[0].name!r} counts from the {name}, and the table does not give its height."
    if datums:
        remedy = scales.entry.addition("lines", name, {"height": "2 ft"})
        raise BadInput(f"{cause} To give it, {remedy}")
    remedy = scales.entry.addition("lines", name, {"height": "0 m"})
    scales.entry.reading.complain(
        f"{cause} It is taken as 0. To confirm or change that, {remedy}",
        *scales.block.strip(relative[0].at, relative[0].label_at).place(0),
        "warning",
    )
    return 0.0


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
