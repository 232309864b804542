"""The project as a whole: its records, and running it."""

import threading
from contextlib import suppress
from dataclasses import dataclass, field

from carena import runner
from carena.errors import CarenaError
from carena.freshness import Sources, Stamp
from carena.ingest.files.manifest import Manifest
from carena.project import RECORD_FILE, Project
from carena.report.site.text import ship_page, source_page
from carena.stages import STAGES
from carena.units import LENGTH, UNITS
from carena.workbench.desk import Desk
from carena.workbench.showing import Json

MOST_RECORDS = 500


def overview(desk: Desk) -> Json:
    project = desk.project
    lengths = (each for each in UNITS.items() if each[1].dimension == LENGTH and each[1].size < 5)
    return {
        "project": project.root.resolve().name,
        "records": [_record(desk, name) for name in project.record_ids()[:MOST_RECORDS]],
        "record_count": len(project.record_ids()),
        "units": [[name, unit.meaning] for name, unit in lengths],
        "stale": Stamp.load(project, "report").key != Sources.of(project).key("report"),
    }


def _record(desk: Desk, record_id: str) -> Json:
    """One whose record.toml cannot be read is listed too: proofreading it says what is wrong."""
    found: Json = {"id": record_id, "title": "", "tables": [], "page": None}
    pages = [source_page(record_id)]
    with suppress(CarenaError, OSError, LookupError, TypeError, AttributeError):
        content = Manifest.read(desk.file(record_id, RECORD_FILE)).content
        found["title"] = str(content["source"]["title"])
        found["tables"] = [
            {"file": str(table.get("image") or table["file"]), "traced": "image" in table}
            for table in content.get("tables", [])
        ]
        ships = [str(ship["id"]) for ship in content.get("ships", [])] or [record_id]
        pages[:0] = [ship_page(ships[0])] * (len(ships) == 1)
    found["page"] = next((page for page in pages if (desk.project.reports / page).is_file()), None)
    return found


@dataclass
class Run:
    """The run that the page has asked for, which goes on while it asks how far that has got."""

    project: Project
    state: Json = field(default_factory=lambda: {"running": False})

    def start(self) -> Json:
        if not self.state["running"]:
            self.state = {"running": True, "stage": "starting", "detail": "", "share": 0}
            # Stopping the workbench need not wait: a run that is cut short loses nothing.
            threading.Thread(target=self._run, daemon=True).start()
        return self.state

    def _run(self) -> None:
        errors = ["The run failed, through a fault in carena. Try `carena run`."]
        try:
            errors = runner.run(self.project.root, progress=self._progress).errors
        except (CarenaError, OSError) as error:
            errors = [str(error)]
        finally:
            self.state = {"running": False, "errors": errors}

    def _progress(self, stage: str, detail: str) -> None:
        share = list(STAGES).index(stage) / len(STAGES) if stage in STAGES else 0
        self.state = {"running": True, "stage": stage, "detail": detail, "share": share}
