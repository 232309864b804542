"""`init` and `run`."""

import json
import sys
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated

import typer

from carena import runner
from carena.errors import CarenaError
from carena.project import Project, start_project
from carena.report.text import show
from carena.stages import STAGES, stages_for
from carena.store.atomic import replacing
from carena.summary import Summary

_SECONDS_BETWEEN_LINES = 5


def init(
    context: typer.Context,
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to start it.")],
    empty: Annotated[bool, typer.Option("--empty", help="Leave out the bundled records.")] = False,
) -> None:
    """Start a project, with the bundled records."""
    project = start_project(context.obj / folder, empty=empty)
    print(
        f"Started a project in {project.root} with {_count(len(project.record_ids()), 'record')}."
    )
    print(f"Next: carena -C {project.root} {'add FILE' if empty else 'run'}")


def _known_stage(stage: str) -> str:
    try:
        return stages_for(stage)[-1]
    except CarenaError as error:
        raise typer.BadParameter(str(error)) from error


def run(
    context: typer.Context,
    stage: Annotated[
        str, typer.Argument(callback=_known_stage, help=f"One of: {', '.join(STAGES)}.")
    ] = "report",
    jobs: Annotated[
        int | None, typer.Option(min=1, help="Local processes; by default, one a core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Work on this Dask cluster instead.")
    ] = None,
    keep_going: Annotated[
        bool, typer.Option("--keep-going", help="Exit with 0 though some record has an error.")
    ] = False,
    metrics: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the counts there, as JSON.")
    ] = None,
) -> None:
    """Build everything, or one stage and what it needs."""
    with showing_progress() as progress:
        summary = runner.run(context.obj, stage, jobs=jobs, scheduler=scheduler, progress=progress)
    for error in summary.errors:
        print(show(error), file=sys.stderr)
    print(f"Built     {', '.join(summary.built) or 'nothing: all is up to date'}")
    print_contents(Project(context.obj), summary)
    if summary.verdicts:
        slips = _count(summary.first_slips.get("clear", 0), "clear first slip")
        print(f"Audit     {slips}; of all figures, {_counts(summary.verdicts)}")
    for path in summary.outputs:
        print(f"Output    {path}")
    if not summary.outputs:
        print("Output    none: no record could be read, so the last database is left as it was")
    if metrics:
        counts = {name: getattr(summary, name) for name in ("problems", "verdicts", "first_slips")}
        with replacing(metrics) as aside:
            aside.write_text(json.dumps(counts, indent=2, sort_keys=True), encoding="ascii")
    raise typer.Exit(0 if summary.ok or (keep_going and summary.outputs) else 1)


def print_contents(project: Project, summary: Summary) -> None:
    for path in project.loose_files():
        print(
            show(f"warning: {path} is in no record. Bring it in with `carena add`."),
            file=sys.stderr,
        )
    sizes = [summary.rows.get("records", 0), summary.rows.get("ships", 0), len(summary.rows)]
    print("Contents  " + ", ".join(map(_count, sizes, ("record", "ship", "table"))))
    problems = [_count(count, severity) for severity, count in sorted(summary.problems.items())]
    print(f"Problems  {', '.join(problems) + '; see the table problems' if problems else 'none'}")
    if suspects := summary.rows.get("suspects"):
        print(f"Suspects  {_count(suspects, 'cell')}; see carena check")


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def _counts(counts: Mapping[str, int]) -> str:
    return ", ".join(f"{count:,} {name}" for name, count in sorted(counts.items()))


@contextmanager
def showing_progress() -> Iterator[runner.Progress]:
    """One changing line on a terminal; elsewhere a line a stage, and more while one lasts."""
    terminal = sys.stderr.isatty()
    last_stage, last_time, width = "", 0.0, 0

    def report(stage: str, detail: str) -> None:
        nonlocal last_stage, last_time, width
        line = f"{stage}: {detail}" if detail else stage
        if stage != last_stage or time.monotonic() - last_time > (
            0.1 if terminal else _SECONDS_BETWEEN_LINES
        ):
            print(line.ljust(width), end="\r" if terminal else "\n", file=sys.stderr, flush=True)
            last_stage, last_time, width = stage, time.monotonic(), len(line) * terminal

    try:
        yield report
    finally:
        print(" " * width, end="\r" * terminal, file=sys.stderr)
