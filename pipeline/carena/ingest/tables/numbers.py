"""Whole strips of cells as numbers, and the evidence for their decimal mark."""

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple, Protocol

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from carena.errors import BadInput
from carena.ingest.files.sheet import Strip, holds_only, lengths_of
from carena.methods.arrays import Flags, Floats, Integers, floats
from carena.notation.numbers import (
    DITTO,
    NO_VALUE,
    DecimalMark,
    Number,
    Style,
    decimal_mark_shown,
    in_doubt,
    read_number,
    read_percentage,
)

# No ship is as long as this, so a length in doubt that would be has decimals.
LONGEST_SHIP_M = 500.0

_SIMPLE = r"^-?[0-9]{1,15}([.,][0-9]{1,30})?$"
_STEPS = floats(10.0 ** -np.arange(50))
_MOST_COMPLAINTS = 200
_FEWEST_FOR_A_PATTERN = 5
_read_number = lru_cache(maxsize=4096)(read_number)


class Complain(Protocol):
    def __call__(
        self, message: str, file: str, row: int, column: int, /, severity: str = ...
    ) -> None: ...


class Numbers(NamedTuple):
    """Values and the worth of each one's last digit; NaN where a cell has no value."""

    values: Floats
    steps: Floats


class _Survey(NamedTuple):
    """What Arrow can tell of a strip at once, which is what makes long tables quick.

    A simple cell is digits with at most one mark. Its value takes that for a decimal mark.
    """

    values: Floats
    decimals: NDArray[np.int8]
    marked: dict[DecimalMark, Flags]
    doubtful: Flags
    others: Integers


def _survey(strip: Strip) -> _Survey:
    text, lengths = strip.text, lengths_of(strip.text)
    comma = np.zeros(len(text), bool)
    values = None
    if lengths.all() and lengths.max(initial=0) < 30 and holds_only(text, b"-.0123456789"):
        with suppress(pa.ArrowInvalid):
            values = text.cast(pa.float64()).to_numpy(zero_copy_only=False, writable=True)
    if values is None:
        text = pc.if_else(pc.match_substring_regex(text, _SIMPLE), text, "nan")
        comma = pc.match_substring(text, ",").to_numpy(zero_copy_only=False)
        text = pc.replace_substring(text, ",", ".") if comma.any() else text
        values = text.cast(pa.float64()).to_numpy(zero_copy_only=False, writable=True)
    at = pc.find_substring(text, ".").to_numpy()
    decimals = np.where(at < 0, 0, lengths - at - 1).astype(np.int8)
    evident = decimals > 0 if strip.typed is None else (decimals > 0) & ~strip.typed
    size = np.abs(values)
    doubtful = evident & (decimals == 3) & (size >= 1) & (size < 1000)
    others = np.flatnonzero(np.isnan(values) & (lengths > 0))
    return _Survey(values, decimals, {".": evident & ~comma, ",": comma}, doubtful, others)


def marks_shown(strip: Strip, most: float = np.inf) -> set[DecimalMark]:
    """The decimal marks that these cells prove.

    A cell in doubt proves its mark too, if with thousands it would be more than the `most` that
    its field can be.
    """
    return _marks(strip, _survey(strip), most)


def _marks(strip: Strip, survey: _Survey, most: float) -> set[DecimalMark]:
    proof = ~survey.doubtful | (np.abs(survey.values) > most / 1000)
    marks = {mark for mark, cells in survey.marked.items() if (cells & proof).any()}
    for text in _distinct(strip, survey.others):
        doubt = in_doubt(text)
        if mark := doubt[0] if doubt and doubt[1] > most else decimal_mark_shown(text):
            marks.add(mark)
    return marks


def _distinct(strip: Strip, indices: Integers) -> list[str]:
    """The different texts among these cells that have a point or a comma."""
    if not len(indices):
        return []
    texts = strip.text.take(indices).unique()
    return texts.filter(pc.match_substring_regex(texts, "[.,].*[0-9]")).to_pylist()


def only_mark(marks: Iterable[DecimalMark]) -> DecimalMark | None:
    found = set(marks)
    return found.pop() if len(found) == 1 else None


def read_numbers(
    strip: Strip,
    style: Style,
    complain: Complain,
    table_mark: Callable[[], DecimalMark | None] = lambda: None,
    most: float = np.inf,
) -> Numbers:
    """The cells' numbers. The decimal mark is the style's, else the strip's, else the table's."""
    if style.notation == "decimal":
        survey = _survey(strip)
        if not style.decimal_mark:
            style = replace(style, decimal_mark=_settle(strip, survey, table_mark, most))
            _doubt_padded(strip, survey, style.decimal_mark, most, complain)
            if style.in_feet:
                _doubt_decimal_feet(strip, survey, complain)
        numbers, rest = _simple_numbers(strip, survey, style.decimal_mark, most, complain)
    else:
        numbers = Numbers(np.full(len(strip), np.nan), np.full(len(strip), np.nan))
        rest = np.flatnonzero(lengths_of(strip.text))
    if len(rest):
        _read_each(strip, rest, style, numbers, complain)
    return numbers


def _settle(
    strip: Strip, survey: _Survey, table_mark: Callable[[], DecimalMark | None], most: float
) -> DecimalMark | None:
    if not survey.doubtful.any() and not _distinct(strip, survey.others):
        return None
    marks = _marks(strip, survey, most)
    return only_mark(marks) if marks else table_mark()


def _doubt_padded(
    strip: Strip, survey: _Survey, mark: DecimalMark | None, most: float, complain: Complain
) -> None:
    """Whoever pads `33.200` to three decimals pads `9.22` and `850` too, so it may be thousands."""
    if mark is None:
        return
    doubts = np.flatnonzero(survey.doubtful & survey.marked[mark])
    values = np.abs(survey.values[doubts])
    padded = doubts[(values <= most / 1000) & (np.round(values * 1000) % 10 == 0)]
    if not len(padded):
        return
    mixed = ((survey.decimals < 3) & (np.abs(survey.values) > 0)).any()
    # Some books have one mark for both, so another column is weak evidence.
    if mixed or not _marks(strip, survey, most):
        complain(
            f"{strip.text[padded[0]].as_py()!r} is read as {survey.values[padded[0]]:g}, as "
            "the rest of the table suggests. Confirm that, or not, with decimal_mark.",
            *strip.place(padded[0]),
            severity="warning" if mixed else "note",
        )


def _doubt_decimal_feet(strip: Strip, survey: _Survey, complain: Complain) -> None:
    """`20'11` and `20.11` are decimals, but in a column of feet may be meant as feet and inches."""
    signed = pc.match_substring_regex(strip.text.take(survey.others), r"^[0-9]+['’][0-9]+$")
    suspect = survey.others[signed.to_numpy(zero_copy_only=False)]
    if not len(suspect) and survey.decimals.max(initial=0) == 2:
        two = np.flatnonzero(survey.decimals == 2)
        inches = np.round(np.abs(survey.values[two]) % 1 * 100)
        if inches.max() < 12 and np.count_nonzero(survey.decimals) >= _FEWEST_FOR_A_PATTERN:
            suspect = two[inches >= 10]
    if len(suspect):
        complain(
            f"{strip.text[suspect[0]].as_py()!r} and its like are read as decimal feet. Confirm "
            "that with decimal_mark, or write them like 20-11 and set `notation` to feet-inches.",
            *strip.place(suspect[0]),
            severity="warning",
        )


def _simple_numbers(
    strip: Strip, survey: _Survey, mark: DecimalMark | None, most: float, complain: Complain
) -> tuple[Numbers, Integers]:
    """The simple cells' numbers, and the places of those that must be read one by one."""
    values, steps = survey.values, _STEPS[survey.decimals]
    rest = survey.others
    if mark is None:
        rest = np.union1d(rest, np.flatnonzero(survey.doubtful & (np.abs(values) <= most / 1000)))
    elif (thousands := survey.doubtful & ~survey.marked[mark]).any():
        values[thousands], steps[thousands] = np.round(values[thousands] * 1000), 1
        # `9.22` among `33.200` may have lost a zero.
        strays = survey.marked["," if mark == "." else "."] & ~survey.doubtful
        for index in np.flatnonzero(strays)[:_MOST_COMPLAINTS]:
            message = (
                f"{strip.text[index].as_py()!r} is read as {values[index]:g}, though the same "
                "mark is one of thousands in other cells. If it has lost a digit, correct it."
            )
            complain(message, *strip.place(index), severity="warning")
    values[rest] = np.nan
    steps[np.isnan(values)] = np.nan
    return Numbers(values, steps), rest


def _read_each(
    strip: Strip, indices: Integers, style: Style, numbers: Numbers, complain: Complain
) -> None:
    """Fill in these cells, reading each different text once."""
    coded = strip.text.take(indices).dictionary_encode()
    texts, codes = coded.dictionary.to_pylist(), coded.indices.to_numpy()
    typed = strip.typed is not None and bool(strip.typed[indices].any())
    read, faults = np.full((len(texts), 2), np.nan), {}
    for code, text in enumerate(texts):
        try:
            if text not in NO_VALUE and text not in DITTO:
                read[code] = _one(text, style, typed=typed)
        except BadInput as error:
            faults[code] = str(error)
    numbers.values[indices], numbers.steps[indices] = read[codes].T
    for at in np.flatnonzero(np.isin(codes, list(faults)))[:_MOST_COMPLAINTS] if faults else ():
        complain(faults[codes[at]], *strip.place(indices[at]))
    for index in indices[np.array([text in DITTO for text in texts])[codes]]:
        before = index - 1
        in_line = strip.rows[index] == strip.rows[before] or (
            strip.columns[index] == strip.columns[before]
        )
        if index and in_line:
            numbers.values[index], numbers.steps[index] = (each[before] for each in numbers)
        else:
            complain(
                "This ditto mark has no value before it. Write the value.", *strip.place(index)
            )


def _one(text: str, style: Style, *, typed: bool) -> Number:
    if typed and style.notation.startswith("feet-inches-") and text.isdecimal() and len(text) == 5:
        raise BadInput(
            f"{text!r} is the serial number of a date: a spreadsheet makes one of a number such "
            "as 2-3-4. Format the cells as text, and type or import them again."
        )
    return (read_percentage if typed and text.endswith("%") else _read_number)(text, style)
