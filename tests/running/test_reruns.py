import shutil
import tempfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from carena import freshness
from carena.execution import derive
from carena.report.export import revising
from carena.stages import STAGES
from fleets import made_hull
from projects import Scratch, box_record, contents

CORRECTION = "file,row,column,printed,corrected,reason\noffsets.csv,2,2,1,{},Blot\n"


@pytest.fixture
def worked(monkeypatch):
    """The ships for which any transform was run."""
    ships, work = set(), derive.work

    def watched(piece):
        ships.update(piece.ships["ship_id"].to_pylist())
        return work(piece)

    monkeypatch.setattr(derive, "work", watched)
    return ships


def test_only_what_changed_is_built_again(project, worked):
    assert project.box("a").box("b").run("report").built == list(STAGES)
    assert project.run("report").built == []

    worked.clear()
    project.box("b", files={"corrections.csv": CORRECTION.format("0.5")}).run()

    assert worked == {"b"}
    volumes = "SELECT volume_m3 FROM hydrostatics WHERE at_design_draft AND method = 'modern'"
    (first,), (second,) = project.rows(f"{volumes} ORDER BY ship_id")
    assert second < first == pytest.approx(20)


def test_a_rerun_rewrites_only_the_files_that_change_and_gives_those_of_a_new_build(
    project, monkeypatch, tmp_path
):
    def files(of):
        return {path.name: path.read_bytes() for path in of.processed.glob("reports/*.csv")}

    monkeypatch.setattr(revising, "LEAST_BYTES", 0)
    project.box("a", 'name = "A\\nc,d"').box("c").box("d").box("e").run("report")
    unmoved = project.processed / "reports" / "methods.csv"
    written = unmoved.stat().st_mtime_ns
    shutil.rmtree(project.raw / "d")
    project.box("b").box("c", 'kg = "0.7 m"').box("f").run("report")
    fresh = Scratch(tmp_path / "fresh")
    shutil.copytree(project.raw, fresh.raw, dirs_exist_ok=True)
    fresh.run("report")

    assert files(project) == files(fresh)
    assert unmoved.stat().st_mtime_ns == written


def test_new_code_builds_everything_again(project, worked, monkeypatch):
    project.box("a").box("b").run("hydrostatics")
    worked.clear()
    monkeypatch.setattr(freshness, "code_fingerprint", lambda: "a later release")

    assert project.run("hydrostatics").built == ["ingest", "hydrostatics"]
    assert worked == {"a", "b"}


def test_damaged_and_deleted_outputs_are_built_again(project):
    project.box().run("report")
    before = contents(project)
    report = project.processed / "reports" / "ships.csv"
    text = report.read_bytes()

    (project.processed / "records.duckdb").write_bytes(b"damaged")
    (project.processed / "derived" / "hydrostatics" / "hydrostatics.parquet").unlink()
    (project.processed / "stamps" / "stability.json").write_text("[")
    with (project.processed / "carena.duckdb").open("r+b") as file:
        file.write(b"damaged" * 2000)
    report.write_text("damaged")

    built = project.run("report").built
    assert built == ["ingest", "hydrostatics", "stability", "publish", "report"]
    assert contents(project) == before
    assert report.read_bytes() == text


RECORDS = st.sampled_from("abc")
EDITS = st.one_of(
    # Ships come from few names, so that records clash over them.
    st.tuples(st.just("write"), RECORDS, st.sampled_from("xyz"), st.integers(0, 3)),
    st.tuples(st.just("break"), RECORDS),
    st.tuples(st.just("rename"), RECORDS, RECORDS),
    st.tuples(st.just("delete"), RECORDS),
)
# A run may stop at any stage, and leave the later ones further behind.
STEPS = st.tuples(EDITS, st.sampled_from(["ingest", "hydrostatics", "stability", "publish"]))


def edit(project, action, record_id, *details):
    folder = project.raw / record_id
    if action == "write":
        ship, seed = details
        toml = box_record(ship, 'kg = "1 m"') + '[[tables]]\nkind = "table"\nfile = "notes.csv"'
        files = {
            "offsets.csv": made_hull(np.random.default_rng(seed), 7, 5).grid(),
            "notes.csv": f"n{seed}\n{seed}\n",
            "printed.csv": "locator,quantity,printed,recompute\n1,n,2,SELECT count(*) FROM ships\n",
        }
        project.record(record_id, toml, files)
    elif not folder.exists():
        return
    elif action == "break":
        (folder / "offsets.csv").write_text("nonsense")
    elif action == "delete":
        shutil.rmtree(folder)
    elif not (project.raw / details[0]).exists():
        folder.rename(project.raw / details[0])


@settings(max_examples=3)
@given(st.lists(STEPS, min_size=3, max_size=6))
@example([(("write", "b", "x", 0), "publish"), (("write", "a", "x", 1), "stability")])
@example([(("write", n, "x", 0), "publish") for n in "ab"] + [(("delete", "a"), "ingest")])
def test_any_edits_and_reruns_give_the_rows_of_a_build_from_nothing(steps):
    with tempfile.TemporaryDirectory() as folder:
        project = Scratch(Path(folder) / "edited").box()
        for change, stage in steps:
            edit(project, *change)
            project.run(stage)
        errors = project.run().errors
        fresh = Scratch(Path(folder) / "fresh")
        shutil.copytree(project.raw, fresh.raw, dirs_exist_ok=True)

        assert fresh.run().errors == errors
        assert contents(project) == contents(fresh)


def test_a_hull_that_fails_a_calculation_costs_only_its_own_rows(project, monkeypatch):
    from carena.execution import work

    def to_frame(model, rows, convert=work.to_frame) -> pd.DataFrame:
        if "b" in rows["ship_id"].to_pylist():
            raise FloatingPointError("overflow")
        return convert(model, rows)

    monkeypatch.setattr(work, "to_frame", to_frame)
    monkeypatch.delenv("CARENA_DEBUG")
    errors = project.box("a").box("b").box("c").run("hydrostatics").errors

    assert all(error.startswith("error: data/raw/b") for error in errors)
    assert "ship b: No faired_hulls" in errors[0]
    assert "overflow" in errors[0]
    table = pd.read_parquet(project.processed / "derived" / "hydrostatics" / "hydrostatics.parquet")
    assert set(table["ship_id"]) == {"a", "c"}
