"""The report stage: a CSV file of each table and view, and the HTML pages."""

from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

from carena.project import Project
from carena.report.export.package import Package
from carena.report.export.selection import table_queries
from carena.report.site import write_site
from carena.report.written import remember, written_in
from carena.store.database import another, lock_down, reading


def write_reports(
    project: Project, stale: Collection[str], progress: Callable[[str], None]
) -> list[Path]:
    """Write the reports and return their files.

    `stale` are the records that have changed, if the files are as they were last written.
    """

    def pages() -> list[Path]:
        with closing(another(connection)) as own:
            return write_site(project, own, progress)

    earlier = written_in(project.reports)
    # The pages are Python's work and the tables DuckDB's, so they can be done side by side.
    with (
        closing(lock_down(reading(project.database))) as connection,
        ThreadPoolExecutor(1) as thread,
    ):
        drawn = thread.submit(pages)
        written = Package(connection, project.reports, is_ours=True, stale=stale).write(
            table_queries(connection), progress
        )
        written += drawn.result()
    for path in earlier - set(written):
        path.unlink(missing_ok=True)
    remember(project.reports, (path for path in written if path.parent == project.reports))
    return written
