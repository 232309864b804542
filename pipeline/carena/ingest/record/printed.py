"""printed.csv: the figures that a source printed, as numbers with their precision."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any, cast, get_args

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Sheet
from carena.ingest.reading import Reading
from carena.ingest.record.corrections import named_rows
from carena.ingest.record.glossary import glossary
from carena.ingest.settings import AuditSettings
from carena.ingest.tables.numbers import marks_shown, only_mark
from carena.notation.numbers import (
    DecimalMark,
    Notation,
    Number,
    Style,
    in_doubt,
    read_number,
    tidy,
)
from carena.notation.quantities import read_quantity
from carena.units import find_unit
from carena_schemas.audit import PrintedFigures

PRINTED_FILE = "printed.csv"
_REQUIRED = ("locator", "quantity", "printed", "recompute")
_KEPT = ("subject", "unit", "note", "label", "follows", "working", "line", "assumes")
_OTHERS = ("notation", "decimal_mark", "units", "approximate", "scale")
_YES_OR_NO = {"yes": True, "true": True, "no": False, "false": False, "": False}
# However coarse a fraction is, it stands for a value within this share of its own.
_FRACTION_STANDS_FOR = 0.1


def read_printed(reading: Reading, settings: AuditSettings) -> None:
    files = settings.files or [PRINTED_FILE] * (reading.folder / PRINTED_FILE).exists()
    tolerances = {"": 0.0}
    for name, working in settings.workings.items():
        with reading.at_key(("audit", "workings", name, "tolerance")):
            tolerances[name] = read_quantity(working.tolerance, "", {})
            if not 0 <= tolerances[name] < 1:
                raise BadInput('A tolerance is a small fraction. Write it like "0.5%".')
    default = next((name for name, working in settings.workings.items() if working.default), "")
    figures: list[dict[str, Any]] = []
    labels: set[str] = set()
    for sheet in filter(None, (reading.sheet(file, ("audit", "files")) for file in files)):
        with reading.in_file(sheet.file):
            rows = list(named_rows(sheet, _REQUIRED, (*_KEPT, *_OTHERS), reading))
            column = sheet.strip([row for row, _, _ in rows], rows[0][2]["printed"] if rows else 1)
            mark = settings.decimal_mark or only_mark(marks_shown(column))
            for row, cells, places in rows:
                cells["working"] = cells["working"] or default
                cells["decimal_mark"] = cells["decimal_mark"] or mark or ""
                cells["units"] = cells["units"].lower() or settings.units
                cells["approximate"] = cells["approximate"].lower()
                with reading.in_file(sheet.file):
                    if not cells["decimal_mark"] and in_doubt(cells["printed"]):
                        cells["decimal_mark"] = _likely_mark(reading, sheet, row, places["printed"])
                    _check(cells, row, places, tolerances, labels)
                    figure = _figure(reading, sheet, row, cells, places)
                    labels.add(figure["label"])
                    figures.append(figure | {"tolerance": tolerances[cells["working"]]})
    reading.add_each(PrintedFigures, figures)


def _likely_mark(reading: Reading, sheet: Sheet, row: int, column: int) -> DecimalMark:
    """A wrong guess cannot pass unseen here, since the figure would be a thousand times out."""
    mark: DecimalMark = "," if sheet.separator == ";" else "."
    reading.complain(
        f"No figure shows whether {sheet.printed(row, column)!r} has decimals or thousands, so "
        f"{mark!r} is taken for the decimal mark. Set decimal_mark under [audit] in record.toml.",
        sheet.file,
        row,
        column,
        "warning",
    )
    return mark


def _check(
    cells: dict[str, str],
    row: int,
    places: dict[str, int],
    tolerances: dict[str, float],
    labels: set[str],
) -> None:
    choices = {"working": tolerances, "notation": get_args(Notation), "decimal_mark": ".,"}
    choices |= {"units": ("si", "printed"), "approximate": _YES_OR_NO}
    for name, known in choices.items():
        if cells[name] and cells[name] not in list(known):
            message = f"There is no {name} {cells[name]!r}. {suggestion(cells[name], known)}"
            raise BadInput(message, row, places.get(name))
    if cells["label"] in labels:
        raise BadInput("An earlier figure has this label. Choose another.", row, places["label"])
    if cells["line"] and not (cells["line"].isdecimal() and len(cells["line"]) < 10):
        raise BadInput("The line is not a whole number. Correct it.", row, places["line"])
    if not cells["recompute"] and not cells["note"]:
        message = "Give a query in recompute, or a note that says which input the source lacks."
        raise BadInput(message, row, places["recompute"])


def _figure(
    reading: Reading, sheet: Sheet, row: int, cells: dict[str, str], places: dict[str, int]
) -> dict[str, Any]:
    with _at(row, places.get("unit")):
        unit = find_unit(cells["unit"], reading.units)
    style = Style(cast(Notation, cells["notation"] or "decimal"), parts=unit.parts)
    style = replace(style, decimal_mark=cast(DecimalMark, cells["decimal_mark"]) or None)
    printed = sheet.printed(row, places["printed"])
    corrected = cells["printed"] if cells["printed"] != printed else None
    numbers: dict[str, Number] = {}
    try:
        numbers["value"] = _number(cells["printed"], style)
    except BadInput as error:
        # A figure that nothing recomputes may be past reading.
        if cells["recompute"]:
            raise BadInput(str(error), row, places["printed"]) from error
    with suppress(BadInput):
        numbers["uncorrected_value"] = _number(printed, style)
    with _at(row, places.get("scale")):
        scale = abs(read_number(cells["scale"], Style()).value) if cells["scale"] else None
    with _at(row, places["recompute"]):
        meanings = glossary(reading, f"{cells['recompute']} {cells['follows']}")
    return {
        **{name: cells[name] or None for name in (*_REQUIRED, *_KEPT)},
        **{name: number.value for name, number in numbers.items()},
        **{name.replace("value", "step"): number.step for name, number in numbers.items()},
        "line": int(cells["line"]) if cells["line"] else None,
        "printed": printed,
        "corrected": corrected,
        "approximate": _YES_OR_NO[cells["approximate"]],
        "scale": scale,
        "in_printed_units": cells["units"] == "printed",
        "glossary": meanings,
        "unit_size": unit.size,
        "unit_zero": unit.zero,
        "unit_dimension": unit.powers,
        "file": sheet.file,
        "file_row": row,
    }


def _number(printed: str, style: Style) -> Number:
    number = read_number(printed, style)
    if "/" not in tidy(printed) or not number.value:
        return number
    return Number(number.value, min(number.step, 2 * _FRACTION_STANDS_FOR * abs(number.value)))


@contextmanager
def _at(row: int, column: int | None) -> Iterator[None]:
    try:
        yield
    except BadInput as error:
        raise BadInput(str(error), row, column) from error
