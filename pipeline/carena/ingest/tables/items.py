"""Which lines of a list are its items: not its headings, and not its totals."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from carena.ingest.files.sheet import Block, Role, holds_only, lengths_of
from carena.ingest.reading import Entry
from carena.ingest.settings import ListSettings, as_spans, in_spans, setting
from carena.ingest.tables.headings import units_beneath
from carena.ingest.tables.numbers import marks_shown, only_mark, read_numbers
from carena.ingest.tables.sums import Figures, Summary
from carena.ingest.vocabulary import MEAN, TOTAL
from carena.methods.arrays import Flags, Integers
from carena.notation.numbers import Style

_MOST_REPEATS = 100_000
_MOST_LABELS = 20_000
_LABEL_FIELDS = 3
_SUMMING = TOTAL | MEAN


def item_lines(entry: Entry, block: Block, settings: ListSettings) -> Integers:
    """The lines of items. The others are marked as what they are."""
    lines = block.lines
    if settings.header:
        with_units = bool(units_beneath(block, entry.reading.units))
        if with_units:
            block.mark(Role.UNIT, lines[1], block.fields)
        lines = without_repeated_headings(block, lines[1 + with_units :])
    # Nothing is calculated from a plain table, and a hull's points are no list of things.
    if settings.kind in ("table", "offsets", "outline_points") or len(lines) < 2:
        return lines
    return _without_totals(entry, block, settings, lines)


def without_repeated_headings(block: Block, lines: Integers) -> Integers:
    """The lines less those that give the headings again, as on a new page."""
    headings = block.texts(block.lines[0])
    alike = pc.equal(block.strip(lines, block.fields[0]).text, headings[0])
    found = lines[alike.to_numpy(zero_copy_only=False)][:_MOST_REPEATS]
    if not (repeats := [line for line in found if block.texts(line) == headings]):
        return lines
    block.mark(Role.HEADING, np.array(repeats)[:, None], block.fields)
    return lines[~np.isin(lines, repeats)]


def _without_totals(
    entry: Entry, block: Block, settings: ListSettings, lines: Integers
) -> Integers:
    """A line is a total if it is called one and adds up. With half that evidence it is doubted."""
    labels = _total_labels(block, lines)
    labelled = np.isin(np.arange(len(lines)), list(labels))
    summaries = _figures(block, settings, lines).summaries(labelled)
    confirmed = in_spans(lines, settings.items or ())
    totals, doubts = {}, {}
    for index in sorted({*labels, *summaries} - set(np.flatnonzero(confirmed))):
        label, summary = labels.get(index, ""), summaries.get(index)
        if label and summary:
            totals[index] = f"{_described(block, lines, summary)}, so it is not read as an item"
        elif index == len(lines) - 1 and TOTAL.is_all_of(label) and not settings.rows:
            totals[index] = "is taken for a total, and is not read"
        elif summary:
            doubts[index] = _described(block, lines, summary)
        elif TOTAL.is_in(label) or MEAN.is_all_of(label):
            doubts[index] = f"is called {label!r}, though its figures are not those of the others"
    word = "column" if block.transposed else "row"
    for index, outcome in totals.items():
        block.mark(Role.TOTAL, lines[index], block.fields)
        remedy = setting("items", value=str(lines[index]))
        _complain(
            entry, block, lines[index], f"This {word} {outcome}. If it is one: {remedy}", "note"
        )
    kept = np.delete(lines, list(totals))
    if doubts:
        _doubt(
            entry,
            block,
            {int(lines[index]): why for index, why in doubts.items()},
            lines[confirmed],
        )
    return kept


def _doubt(entry: Entry, block: Block, doubts: dict[int, str], confirmed: Integers) -> None:
    word, numbers = "column" if block.transposed else "row", np.arange(1, block.lines[-1] + 1)
    empty = block.sheet.empty_lines(columns=block.transposed)
    others = np.isin(np.arange(1, len(empty) + 1), np.setdiff1d(block.lines, list(doubts)))
    skipping = setting(f"{word}s", value=as_spans(others, empty))
    reading = setting("items", value=as_spans(np.isin(numbers, [*doubts, *confirmed])))
    for line, why in doubts.items():
        message = f"This {word} {why}. It is read as an item. If it is one, say so: {reading}"
        _complain(entry, block, line, f"{message} If it is a total: {skipping}", "warning")


def _complain(entry: Entry, block: Block, line: int, message: str, severity: str) -> None:
    file, row, column = block.strip(line, block.fields[0]).place(0)
    entry.reading.complain(message, file, row, column if block.transposed else None, severity)


def _described(block: Block, lines: Integers, summary: Summary) -> str:
    word = "columns" if block.transposed else "rows"
    return f"is the {summary.what} of {word} {lines[summary.first]} to {lines[summary.last]}"


def _total_labels(block: Block, lines: Integers) -> dict[int, str]:
    """The labels with a word for a total or a mean, by line. One that repeats is a group's name."""
    labels: dict[int, str] = {}
    for field in block.fields[:_LABEL_FIELDS][::-1]:
        text = block.strip(lines, field).text
        if holds_only(text, b"-.,0123456789"):
            continue
        coded = text.dictionary_encode()
        words, codes = coded.dictionary[-_MOST_LABELS:].to_pylist(), coded.indices.to_numpy()
        start = len(coded.dictionary) - len(words)
        found = [start + code for code, word in enumerate(words) if _SUMMING.is_in(word)]
        repeated = codes[1:] == codes[:-1]
        alone = ~(np.append(repeated, False) | np.insert(repeated, 0, False))
        labels |= {
            int(i): words[codes[i] - start] for i in np.flatnonzero(np.isin(codes, found) & alone)
        }
    return labels


def _figures(block: Block, settings: ListSettings, lines: Integers) -> Figures:
    """The list's numbers, read in silence: their faults are reported when the fields are read."""
    strips = [block.strip(lines, field) for field in block.fields]
    opens = np.diff(lines, prepend=-1) > 1
    columns = []
    for strip in strips:
        if _is_words(strip.text):
            opens |= _opens_group(strip.text)
            continue
        mark = settings.decimal_mark or only_mark(marks_shown(strip)) or "."
        numbers = read_numbers(strip, Style(decimal_mark=mark), lambda *_, **__: None)
        # The items' own numbers are no figures.
        steps = np.diff(numbers.values)
        if len(lines) < 3 or strip is not strips[0] or 2 * (steps == 1).sum() < len(steps):
            columns.append(numbers)
    values, steps = np.array(columns, float).reshape(-1, 2, len(lines)).transpose(1, 2, 0)
    opens[1:] |= ~np.isfinite(values[:-1]).any(axis=1)
    return Figures(values, steps, opens)


def _is_words(text: pa.Array) -> bool:
    figures = pc.sum(pc.match_substring_regex(text, r"^[-+−]?[.,]?[0-9]")).as_py()
    return bool(2 * figures <= np.count_nonzero(lengths_of(text)))


def _opens_group(text: pa.Array) -> Flags:
    """Where a column of names changes, if its names are those of groups."""
    codes = text.dictionary_encode().indices.to_numpy()
    changes = np.insert(codes[1:] != codes[:-1], 0, True) & (lengths_of(text) > 0)
    return changes if 3 * changes.sum() <= 2 * len(codes) else np.zeros(len(codes), bool)
