"""Whether the labels of stations and waterlines are numbers or lengths, and in what unit."""

from typing import NamedTuple

import numpy as np

from carena.editing.adding.draft import Draft
from carena.editing.adding.writing import label_figures, notation_of, roughly, unit_named_in
from carena.ingest.tables.offsets.labels import lettered, read_labels
from carena.ingest.vocabulary import HEIGHT, POSITION, STATION
from carena.methods.arrays import Floats
from carena.notation.numbers import Notation

# Over her beam, the length and the depth that a hull is likely to have.
_LIKELY = {"station": (1.4, 16), "waterline": (1 / 10, 2.5)}
_FIELDS = {"station": "x", "waterline": "z"}
_LISTS = {"station": "station_positions", "waterline": "waterline_heights"}
# A unit that labels may be in where the cells are in another, and how many of that it is.
_OTHER_UNITS = {"m": ("mm", 1e-3), "mm": ("m", 1e3), "cm": ("m", 100), "in": ("ft", 12)}


class Axis(NamedTuple):
    """The labels of the stations or of the waterlines, and the words that stand before them."""

    name: str
    labels: list[str]
    heading: str

    @property
    def is_measured(self) -> bool:
        """Whether its words say that its labels are lengths."""
        figures = [label.figure for label in read_labels(self.labels) if label.has_figure]
        with_units = 2 * sum(text[-1].isalpha() or text[-1] in "'\"" for text in figures) > len(
            figures
        )
        measure = POSITION if self.name == "station" else HEIGHT
        return with_units or measure.is_in(self.heading) or measure.begins(self.labels[-1])


def is_numbered(labels: list[str]) -> bool:
    """Letters; figures that mostly go up by one; or the usual 10 or 20 stations, with halves."""
    values = roughly([label.figure for label in read_labels(labels)], "decimal")
    values = values[np.isfinite(values)]
    steps = np.abs(np.diff(values))
    by_one = len(steps) > 0 and 2 * (steps == 1).sum() >= len(steps)
    usual = (
        len(steps) > 5 and not (steps * 8 % 1).any() and steps.max() <= 2 and {0, 10} <= {*values}
    )
    return len(lettered(labels)) > 1 or bool(by_one or (usual and values.max() // 1 in (10, 20)))


def place_stations(draft: Draft, axis: Axis, notation: Notation, beam: float) -> None:
    called_numbers = STATION.is_in(axis.heading) and not unit_named_in(axis.heading)
    _place(draft, axis, notation, beam, called_numbers=called_numbers)


def place_waterlines(
    draft: Draft, axis: Axis, notation: Notation, beam: float, offsets: Floats
) -> None:
    """`offsets` are (stations, waterlines)."""
    numbers = label_figures(axis.labels, "decimal")
    from_one = np.fmin.reduce(numbers) == 1
    _place(draft, axis, notation, beam, called_numbers=bool(from_one and numbers.size > 3))
    if from_one and draft.has("waterline_spacing") and not draft.has("measured_down_from"):
        if not np.nansum(offsets[:, np.nanargmin(numbers)]):
            draft.find("base_waterline", 1, "waterline 1 has no breadth, so it is the base")
        elif not draft.unanswered:
            draft.offer("base_waterline", "Which waterline is the base, 0 or 1?", "0")


def _place(
    draft: Draft, axis: Axis, notation: Notation, beam: float, *, called_numbers: bool
) -> None:
    """Labels are lengths only if they make a likely ship so, and are not plainly numbers."""
    name, labels, field = axis.name, axis.labels, _FIELDS[axis.name]
    spacing = f"{name}_spacing"
    if draft.has(spacing, f"fields.{field}.unit") or _LISTS[name] in draft.table:
        return
    parts = read_labels(labels)
    plain = notation != "decimal" and notation_of([part.figure for part in parts]) == "decimal"
    figures = label_figures(labels, "decimal" if plain else notation)
    figures = figures[np.isfinite(figures)]
    proportion = np.ptp(figures) / beam if len(figures) and beam else np.nan
    least, most = _LIKELY[name]
    question = f"The {name}s are numbered {labels[0]} to {labels[-1]}. How far apart are they"
    worded = 2 * sum(part.worded for part in parts) > len(parts)
    if is_numbered(labels) and not axis.is_measured:
        if called_numbers or worded or lettered(labels) or proportion < least or proportion > most:
            draft.ask(spacing, f"{question}, like 2 ft?")
            return
        _doubt_lengths(draft, axis, question)
    elif called_numbers and proportion < least and not _other_unit(draft, axis, proportion):
        draft.ask(spacing, f"{question}, like 2 ft?")
    if draft.has(spacing) or spacing in draft.unanswered:
        return
    if plain:
        draft.find(f"fields.{field}.notation", "decimal", f"the {name}s' labels are plain numbers")
    if not (axis.is_measured and any(part.figure[-1:].isalpha() for part in parts)):
        _settle_unit(draft, axis, proportion)


def _doubt_lengths(draft: Draft, axis: Axis, question: str) -> None:
    """Labels such as 0, 1, 2 that make a likely ship as lengths may yet be numbers."""
    unit, key = draft.table.get("unit"), f"{axis.name}_spacing"
    if not unit or draft.unanswered or unit_named_in(axis.heading):
        return
    if draft.offer(key, f"{question}?", f"1 {unit}") is None:
        draft.warnings.append(
            f"The {axis.name}s are labelled {axis.labels[0]} to {axis.labels[-1]}, and those are "
            f"taken as lengths in {unit}. If they are numbers, set `{key}`."
        )


def _other_unit(draft: Draft, axis: Axis, proportion: float) -> str | None:
    """The unit in which the labels make a likely ship, if in the cells' unit they do not."""
    unit = str(draft.table.get("unit"))
    inch = unit.replace("foot", "inch") if unit.endswith("_foot") else "in"
    other, size = (
        (inch, 1 / 12) if unit == "ft" or inch != "in" else _OTHER_UNITS.get(unit, ("", 0))
    )
    least, most = _LIKELY[axis.name]
    unlikely = proportion < least or proportion > most
    return other if unlikely and least <= proportion * size <= most else None


def _settle_unit(draft: Draft, axis: Axis, proportion: float) -> None:
    key, unit = f"fields.{_FIELDS[axis.name]}.unit", draft.table.get("unit")
    if other := _other_unit(draft, axis, proportion):
        draft.find(key, other, f"in {unit} the {axis.name}s would not suit her beam")
