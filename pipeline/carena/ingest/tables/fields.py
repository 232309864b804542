"""Which column of a printed list holds which field of its kind."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from carena.errors import BadInput, suggestion
from carena.ingest.files.sheet import Block, Role, lengths_of
from carena.ingest.reading import Entry
from carena.ingest.settings import FieldSettings, ListSettings
from carena.ingest.tables.headings import (
    Heading,
    as_field,
    fields_named,
    read_headings,
    units_beneath,
)
from carena.ingest.vocabulary import slug
from carena.notation.numbers import looks_numeric
from carena.units import Unit, find_unit, names_a_unit
from carena_schemas.catalogue import Column


def named_headings(
    block: Block, columns: Mapping[str, Column], own: Mapping[str, Unit], *, header: bool = True
) -> list[Heading]:
    """Each heading under the name of the field that its words and its unit fit best, if any."""
    beneath = units_beneath(block, own) if header else {}
    named = []
    for heading in read_headings(block, header=header):
        readings = [
            replace(each, unit=each.unit or beneath.get(each.at))
            for each in fields_named(heading, columns, own)
        ]
        fitting = (each for each in readings if measures(each.unit, columns[each.name], own))
        unfit = next((each for each in readings if each.exact), None)
        best = next(fitting, unfit) or as_field(heading, (), own)
        unit = best.unit or beneath.get(best.at)
        # A heading such as `rpm` or `knots` is its own unit.
        if not unit and not best.exact and len(best.name) > 1 and len(best.printed) > 2:
            is_unit = names_a_unit(best.printed, own) and measures(
                best.printed, columns[best.name], own
            )
            unit = best.printed if is_unit else None
        named.append(replace(best, unit=unit))
    return named


def measures(unit: str | None, column: Column, own: Mapping[str, Unit]) -> bool:
    """Whether the unit could be the column's. One that is unknown is not held against it."""
    with suppress(BadInput):
        wanted = find_unit(column.unit).dimension
        return not unit or find_unit(unit, own, wanted).dimension == wanted
    return True


def is_needed(column: Column) -> bool:
    return not column.nullable and column.default is None


def match_fields(
    entry: Entry, block: Block, settings: ListSettings, columns: Mapping[str, Column]
) -> dict[str, Heading]:
    """The heading of each field that the table has: as the record maps it, else by its name."""
    reading = entry.reading
    printed = read_headings(block, header=settings.header)
    headings = {
        h.at: h for h in named_headings(block, columns, reading.units, header=settings.header)
    }
    found = {}
    for name, field in settings.fields.items():
        with reading.at_key((*entry.path, "fields", name)):
            if name not in columns:
                raise BadInput(f"There is no field {name!r}. {suggestion(name, columns)}")
            own = [heading for heading in headings.values() if heading.name == name]
            own = [heading for heading in own if heading.exact] or own
            mapped = mapped_heading(
                name, field, printed if field.heading or field.at else own or printed
            )
            found[name] = headings[mapped.at]
    # Where the record maps headings, the others are the source's own, such as its working.
    selective = any(field.heading or field.at for field in settings.fields.values())
    spelt_so = {heading.at for heading in printed if heading.name in columns}
    for heading in sorted(headings.values(), key=lambda heading: not heading.exact):
        if heading in found.values():
            continue
        column = columns.get(heading.name) if heading.printed else None
        stated = heading.name in settings.values or (heading.name == "ship" and settings.ship)
        if selective:
            wanted = column and (heading.at in spelt_so or (is_needed(column) and not stated))
            if not wanted or found.setdefault(heading.name, heading) is not heading:
                block.mark(Role.SKIPPED, block.lines, heading.at)
        elif column and heading.name in found and heading.exact:
            place = block.strip(block.lines[0], heading.at).place(0)
            reading.complain(f"A second column is {heading.name!r}. Choose with `fields`.", *place)
        elif column and heading.exact:
            found[heading.name] = heading
        elif column and (
            fault := _fault(heading, column, settings, taken=heading.name in found or bool(stated))
        ):
            entry.leave_out_field(
                block, heading.at, f"{heading.printed!r} is not read, as {fault}."
            )
        elif column:
            found[heading.name] = heading
        elif heading.printed:
            _complain_of_unknown(
                entry, block, heading, settings, set(columns) - {h.name for h in headings.values()}
            )
        else:
            _complain_of_unheaded(entry, block, heading)
    return found


def _fault(heading: Heading, column: Column, settings: ListSettings, *, taken: bool) -> str | None:
    """Why a heading that has one of a field's other names is not taken for it."""
    if taken:
        return f"the table has its {heading.name} already"
    shared = settings.unit and measures(settings.unit, column, {})
    if column.unit and not (heading.unit or shared or is_needed(column)):
        return f"it has no unit. If it is the {heading.name}, give fields.{heading.name}.unit"
    return None


def _complain_of_unknown(
    entry: Entry, block: Block, heading: Heading, settings: ListSettings, free: set[str]
) -> None:
    message = f"The heading {heading.printed!r} is no field of {settings.kind}, so it is not read."
    message += f" {suggestion(heading.name, free)}"
    if get_close_matches(heading.name, free, cutoff=0.8):
        entry.reading.complain(message, *block.strip(block.lines[0], heading.at).place(0))
    else:
        entry.leave_out_field(block, heading.at, message)


def _complain_of_unheaded(entry: Entry, block: Block, heading: Heading) -> None:
    strip = block.strip(block.lines, heading.at)
    first = int(np.argmax(lengths_of(strip.text) > 0))
    if heading.at == block.fields[-1] and looks_numeric(strip.text[first].as_py()):
        entry.reading.complain(
            "This row has a figure beyond the last heading. If a comma in a number has split a "
            "cell, put the number in quotes; else give the column a heading.",
            *strip.place(first),
        )
    else:
        message = "This column has no heading, so it is not read. Give it one."
        entry.leave_out_field(block, heading.at, message)


def mapped_heading(name: str, field: FieldSettings, headings: list[Heading]) -> Heading:
    """The heading at that place, or with that text, or the only one that begins with it."""
    if field.at:
        matches = [heading for heading in headings if heading.at == field.at]
        wanted = f"at {field.at}"
    else:
        text = field.heading or name
        wanted = f"headed {text!r}"
        matches = (
            [heading for heading in headings if heading.printed == text]
            or [heading for heading in headings if heading.name == slug(text)]
            or [heading for heading in headings if slug(heading.printed) == slug(text)]
            or [heading for heading in headings if heading.name.startswith(slug(text))]
        )
    if len(matches) != 1:
        count = "More than one field is" if matches else "No field is"
        raise BadInput(f"{count} {wanted}. Give its full `heading`, or its number with `at`.")
    return matches[0]
