import shutil

import pytest
from filelock import FileLock

from projects import REPOSITORY, Scratch


@pytest.fixture
def project(tmp_path):
    """An empty project."""
    return Scratch(tmp_path / "project")


@pytest.fixture(scope="session")
def bundled(tmp_path_factory, worker_id):
    """`bundled("aledo-1930")` is a built project of those records, or of all. Only read it."""
    folder = tmp_path_factory.getbasetemp()
    folder = folder if worker_id == "master" else folder.parent

    def build(*record_ids):
        raw = REPOSITORY / "data" / "raw"
        name = "+".join(record_ids) or "all"
        with FileLock(folder / f"{name}.lock"):
            project = Scratch(folder / name)
            for record_id in record_ids or [path.name for path in raw.iterdir()]:
                shutil.copytree(raw / record_id, project.raw / record_id, dirs_exist_ok=True)
            summary = project.run("publish" if record_ids else "report")
        assert summary.errors == []
        return project

    return build
