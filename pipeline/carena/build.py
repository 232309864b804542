"""Building the stale stages, one run at a time."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass
from functools import cache, partial

import duckdb
import pyarrow as pa
import pyarrow.compute as pc
from filelock import FileLock, Timeout

from carena.audit.stage import audit
from carena.errors import CarenaError
from carena.execution.derive import derive
from carena.execution.executors import Workers
from carena.freshness import Sources, Stamp, signatures
from carena.ingest.stage import ingest
from carena.project import Project
from carena.publish.stage import publish
from carena.report.stage import write_reports
from carena.stages import output_of
from carena.store.atomic import clear_unfinished
from carena.store.database import FORMAT_TABLE, NewerFormat, reading, row_counts
from carena.store.tables import Stored
from carena.summary import MOST_MESSAGES, Tally, describe_problem
from carena_schemas.audit import Audit
from carena_schemas.base import Packed
from carena_schemas.catalogue import Model, table_name
from carena_schemas.notes import Problems

_BYTES_WORTH_SHARING = 2_000_000


@dataclass(frozen=True)
class _Run:
    """What each stage of one run is given. `records` has the fingerprints of those that count."""

    project: Project
    sources: Sources
    records: dict[str, str]
    workers: Workers
    stored: Callable[[], Stored]
    progress: Callable[[str], None]


def build(
    project: Project,
    stages: list[str],
    *,
    jobs: int | None,
    scheduler: str | None,
    progress: Callable[[str, str], None],
) -> tuple[list[str], dict[str, Stamp]]:
    """Which stages had to be built, and the stamp of each that is now up to date."""
    built: list[str] = []
    stamps: dict[str, Stamp] = {}
    with exclusive(project, progress), Workers(jobs, scheduler) as workers, ExitStack() as stack:
        if not Stamp.load(project, "publish").key:
            _refuse_newer(project)
        stored = cache(lambda: stack.enter_context(closing(Stored(project, []))))
        # Taken under the lock, since another run may have done the work while this one waited.
        sources = Sources.of(project)
        for stage in stages:
            stamp = Stamp.load(project, stage)
            if stamps and _no_record_was_read(stamps["ingest"]) and project.database.exists():
                break  # The last good results stay, and with them the hulls that they rest on.
            if stamp.key != sources.key(stage):
                progress(stage, "")
                Stamp.void(project, stage)
                records = stamps["ingest"].records if stamps else sources.records
                step = partial(progress, stage)
                run = _Run(project, sources, records, workers, stored, step)
                stamp = _build_stage(run, stage, stamp)
                stamp.save(project, stage)
                built.append(stage)
                pa.default_memory_pool().release_unused()
            stamps[stage] = stamp
    return built, stamps


@contextmanager
def exclusive(project: Project, progress: Callable[[str, str], None]) -> Iterator[None]:
    """Hold the project's lock, which the system frees if we are killed, and tidy up first."""
    try:
        project.processed.mkdir(parents=True, exist_ok=True)
        lock = FileLock(project.processed / ".lock")
        try:
            held = lock.acquire(timeout=0)
        except Timeout:
            progress("waiting", "for another run in this project to finish")
            held = lock.acquire()
        with held:
            clear_unfinished(project.processed)
            yield
    except (
        OSError,
        duckdb.IOException,
        duckdb.FatalException,
        duckdb.TransactionException,
    ) as error:
        raise CarenaError(
            f"Writing to {project.processed} failed: {error}\nThe last good results are as they "
            "were. Free some space, or check the folder's permissions, and run again."
        ) from error


def _refuse_newer(project: Project) -> None:
    try:
        reading(project.database).close()
    except NewerFormat:
        raise
    except CarenaError:
        return  # Missing or damaged: it is about to be rebuilt.


def _no_record_was_read(ingested: Stamp) -> bool:
    return bool(ingested.tally.errors) and not ingested.tally.rows.get("records")


def _build_stage(run: _Run, stage: str, last: Stamp) -> Stamp:
    project, records, workers, progress = run.project, run.records, run.workers, run.progress
    kept = {name for name, digest in records.items() if last.records.get(name) == digest}
    changed = records.keys() - kept
    output = project.root / output_of(stage)
    tally, files = Tally(), [output]
    if stage == "ingest":
        if _size(project, changed) > _BYTES_WORTH_SHARING:
            workers.start()  # They get ready while the records are read.
        clashing = ingest(project, changed=changed, kept=kept, progress=progress)
        # Whether these can be let in depends on other records, so they are never kept.
        records = {name: digest for name, digest in records.items() if name not in clashing}
        tally = _tally_records(run.stored())
    elif stage == "publish":
        tally = _tally(
            {
                Problems: publish(
                    run.stored().before(stage), changed=changed, kept=kept, anew=not last.key
                )
            }
        )
    elif stage == "report":
        stale = (changed | last.records.keys()) - kept if last.key else set()
        files = write_reports(project, stale, progress)
    else:
        if stage == "audit":
            workers.close()  # The rest is done here, and needs their memory.
            made = audit(run.stored().before(stage), progress)
        else:
            made = derive(
                run.stored().before(stage),
                stage,
                changed=changed,
                kept=kept,
                workers=workers,
                progress=progress,
            )
        tally, files = _tally(made), [output / f"{table_name(model)}.parquet" for model in made]
    outputs = signatures(project, files)
    return Stamp(run.sources.key(stage), run.sources.code, records, outputs, tally)


def _size(project: Project, record_ids: set[str]) -> int:
    paths = (path for record_id in record_ids for path in (project.raw / record_id).glob("*"))
    return sum(path.stat().st_size for path in paths if path.is_file())


def _tally(made: dict[Model, pa.Table], rows: dict[str, int] | None = None) -> Tally:
    counts = rows or {
        table_name(model): len(table)
        for model, table in made.items()
        if not issubclass(model, Packed)
    }
    tally = Tally({name: count for name, count in counts.items() if count})
    with suppress(KeyError):
        tally.verdicts.update(Counter(made[Audit]["verdict"].to_pylist()))
        first = made[Audit].filter(pc.equal(made[Audit]["slip"], "first"))
        tally.first_slips.update(Counter(first["certainty"].to_pylist()))
    if (problems := made.get(Problems)) is not None:
        tally.problems.update(Counter(problems["severity"].to_pylist()))
        errors = problems.filter(pc.equal(problems["severity"], "error"))
        tally.errors.extend(map(describe_problem, errors.slice(0, MOST_MESSAGES).to_pylist()))
    return tally


def _tally_records(stored: Stored) -> Tally:
    rows = row_counts(stored.connection, stored.ingested - {FORMAT_TABLE})
    problems = stored.connection.sql("FROM problems ORDER BY record_id, file, file_row, rowid")
    return _tally({Problems: problems.to_arrow_table()}, rows)
