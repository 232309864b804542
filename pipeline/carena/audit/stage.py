"""The audit stage: every record's printed figures, against the tables as they are now."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from functools import partial
from itertools import groupby
from operator import itemgetter
from queue import LifoQueue

import pyarrow as pa

from carena.audit.figure import Figure
from carena.audit.figures import RecordAudit
from carena.audit.queries import one_value, sandbox
from carena.store.database import scratch
from carena.store.frames import layout_of
from carena.store.guarded import Guarded
from carena.store.tables import Stored, store_stage
from carena.store.validation import validated
from carena_schemas.audit import Audit, PrintedFigures
from carena_schemas.catalogue import Model, columns
from carena_schemas.notes import Problems

Row = dict[str, object]
_PROCESSES = 2


def audit(stored: Stored, progress: Callable[[str], None]) -> dict[Model, pa.Table]:
    """A query may read any record's rows, so all are run again whenever anything has changed."""
    found: dict[Model, list[Row]] = {Audit: [], Problems: []}
    if figures := stored.rows(layout_of(PrintedFigures)).sort_by("record_id").to_pylist():
        queries = (row[name] or "" for row in figures for name in ("recompute", "follows"))
        with sandbox(stored, queries) as setup:
            for rows, problems in _judged(figures, setup, progress):
                found[Audit] += rows
                found[Problems] += problems
    made = {model: [validated(model, rows)] for model, rows in found.items()}
    return store_stage(stored.project.derived("audit"), made)


def _judged(
    figures: list[Row], setup: str, progress: Callable[[str], None]
) -> list[tuple[list[Row], list[Row]]]:
    """Record by record, in a few processes that each serve one record at a time."""
    guards = [Guarded(setup) for _ in range(_PROCESSES)]
    idle: LifoQueue[Guarded] = LifoQueue()
    for guard in guards:
        idle.put(guard)

    def judge(its_figures: list[Row]) -> tuple[list[Row], list[Row]]:
        progress(str(its_figures[0]["record_id"]))
        guard = idle.get()
        try:
            with closing(scratch()) as parser:
                return _rows(partial(one_value, guard, parser), its_figures)
        finally:
            idle.put(guard)

    records = [list(group) for _, group in groupby(figures, itemgetter("record_id"))]
    with ExitStack() as stack, ThreadPoolExecutor(_PROCESSES) as threads:
        for guard in guards:
            stack.callback(guard.close)
        return list(threads.map(judge, records))


def _rows(
    one_value: Callable[[str], tuple[float, str]], printed: list[Row]
) -> tuple[list[Row], list[Row]]:
    """Those of `audit` and of `problems`, for one record's rows of `printed_figures`."""
    given = {Figure.of(row): row for row in printed}
    found = RecordAudit(one_value, list(given))
    rows = [given[figure] | vars(figure) for figure in found.judged]
    problems = [
        {name: given[figure][name] for name in ("record_id", "file", "file_row")}
        | {"stage": "audit", "severity": "error", "message": message}
        for figure, message in found.faults
    ]
    return [{name: row[name] for name in columns(Audit)} for row in rows], problems
