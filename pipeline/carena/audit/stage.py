"""The audit stage: every record's printed figures, against the tables as they are now."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial
from itertools import groupby
from operator import itemgetter

import pyarrow as pa

from carena.audit.figure import Figure
from carena.audit.figures import RecordAudit
from carena.audit.queries import one_value, sandbox
from carena.project import Project
from carena.stages import stages_for
from carena.store.database import THREADS, another
from carena.store.frames import layout_of
from carena.store.tables import Stored, store_stage
from carena.store.validation import validated
from carena_schemas.audit import Audit, PrintedFigures
from carena_schemas.catalogue import Model, columns
from carena_schemas.notes import Problems

Row = dict[str, object]


def audit(project: Project, progress: Callable[[str], None]) -> dict[Model, pa.Table]:
    """A query may read any record's rows, so all are run again whenever anything has changed."""
    found: dict[Model, list[Row]] = {Audit: [], Problems: []}
    with closing(Stored(project, stages_for("audit")[:-1])) as stored:
        figures = stored.rows(layout_of(PrintedFigures)).sort_by("record_id").to_pylist()
        queries = (figure[name] or "" for figure in figures for name in ("recompute", "follows"))
        connection = sandbox(stored, queries)

        def judge(its_figures: list[Row]) -> tuple[list[Row], list[Row]]:
            progress(str(its_figures[0]["record_id"]))
            with closing(another(connection)) as own:
                return _rows(partial(one_value, own), its_figures)

        records = [list(group) for _, group in groupby(figures, itemgetter("record_id"))]
        with ThreadPoolExecutor(THREADS) as threads:
            for rows, problems in threads.map(judge, records):
                found[Audit] += rows
                found[Problems] += problems
    made = {model: [validated(model, rows)] for model, rows in found.items()}
    return store_stage(project.derived("audit"), made)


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
