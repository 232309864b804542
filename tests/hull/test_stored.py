"""Each hull is faired once a run, and whatever needs its shape reads that one."""

import pickle
import tarfile

import numpy as np
import pyarrow as pa
import pytest

from carena.project import Project
from carena.report.hull import published_ship
from carena.transforms.hull import fairing
from carena.transforms.hull.fairing import FairedHull
from carena.transforms.packing import pack, unpack
from projects import Scratch, shared


@pytest.fixture
def fairings(monkeypatch):
    """Counts the hulls that are faired from their offsets as printed."""
    calls, faired_hull = [], fairing.faired_hull

    def counted(*arguments, **keys):
        calls.append(arguments)
        return faired_hull(*arguments, **keys)

    monkeypatch.setattr(fairing, "faired_hull", counted)
    return calls


def test_a_run_with_its_pages_and_an_stl_fair_a_hull_once(project, fairings):
    project.box(more='kg = "0.5 m"').run("report")
    ship = published_ship(Project(project.root), "box")

    assert len(fairings) == 1
    assert (ship.stated.kg_m, ship.stated.displacement_t) == (0.5, None)
    assert unpack(FairedHull, pack(ship.faired)).surface.y.tobytes() == ship.hull.y.tobytes()


def test_the_hull_of_an_stl_is_that_of_the_database_when_a_stage_has_run_since(project):
    project.box().run()
    project.box(files={"offsets.csv": ",0,2\n0,3,3\n10,3,3\n"}).run("hydrostatics")

    assert published_ship(Project(project.root), "box").hull.y == pytest.approx(1)


def test_a_project_of_the_first_release_gives_an_stl_and_reruns(tmp_path):
    with tarfile.open(shared("released/format-1/project.tar.xz")) as archive:
        archive.extractall(tmp_path, filter="data")
    project = Scratch(tmp_path / "project")
    before = published_ship(Project(project.root), "dinghy")

    assert project.run("report").ok
    assert np.array_equal(published_ship(Project(project.root), "dinghy").hull.y, before.hull.y)


def test_a_packed_value_can_name_no_function_but_our_own():
    plain = pickle.dumps(print)
    packed = len(plain).to_bytes(8) + pa.compress(plain, "zstd", asbytes=True)

    with pytest.raises(pickle.UnpicklingError, match="print cannot be part"):
        unpack(FairedHull, packed)
