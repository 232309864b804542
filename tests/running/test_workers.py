import shutil
import socket
import subprocess
import sys

import pytest

import carena
from carena.execution import derive
from fleets import made_fleet, write_fleet
from projects import Scratch, contents


@pytest.fixture(scope="module")
def alone(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("alone"))
    write_fleet(project.raw / "fleet", made_fleet(7))
    assert project.box().run(jobs=1).ok
    return project


@pytest.fixture
def again(alone, project, monkeypatch):
    """The same records, to be worked a few ships at a time."""
    monkeypatch.setattr(derive, "SHIPS_A_PIECE", 3)
    monkeypatch.setattr(derive, "ROWS_A_PIECE", 1)
    monkeypatch.setattr(derive, "SHIPS_WORTH_SHARING", 1)
    shutil.copytree(alone.raw, project.raw, dirs_exist_ok=True)
    return project


def test_local_processes_give_the_same_rows_from_a_script_with_no_main_guard(alone, again):
    script = again.root / "script.py"
    script.write_text(
        "import carena, carena.execution.derive as derive\n"
        "derive.SHIPS_A_PIECE, derive.ROWS_A_PIECE, derive.SHIPS_WORTH_SHARING = 3, 1, 1\n"
        "print(carena.run('.', 'publish', jobs=2).ok)\n"
    )
    done = subprocess.run([sys.executable, script], cwd=again.root, capture_output=True, text=True)

    assert (done.stdout, done.stderr) == ("True\n", "")
    assert contents(again) == contents(alone)


def test_a_dask_cluster_gives_the_same_rows(alone, again):
    distributed = pytest.importorskip("distributed")
    options = {"n_workers": 2, "threads_per_worker": 1, "dashboard_address": None}
    with distributed.LocalCluster(host="127.0.0.1", **options) as cluster:
        assert again.run(scheduler=cluster.scheduler_address).ok
        assert cluster.scheduler.n_tasks > 10

    assert contents(again) == contents(alone)


def test_a_scheduler_that_does_not_answer_is_a_message(again, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("carena.execution.executors.CONNECTION_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(carena.CarenaError, match="No Dask scheduler answers"):
            again.run(scheduler=f"tcp://127.0.0.1:{ours.getsockname()[1]}")


def test_a_cluster_that_loses_its_last_worker_is_a_message(again, monkeypatch):
    distributed = pytest.importorskip("distributed")
    monkeypatch.setattr("carena.execution.executors.CONNECTION_SECONDS", 2)
    options = {"n_workers": 1, "processes": False, "protocol": "tcp", "dashboard_address": None}
    with distributed.LocalCluster(host="127.0.0.1", **options) as cluster:

        def lose_it(stage, _):
            if stage == "stability" and cluster.workers:
                cluster.scale(0)

        with pytest.raises(carena.CarenaError, match="lost its scheduler or its last worker"):
            again.run(scheduler=cluster.scheduler_address, progress=lose_it)
