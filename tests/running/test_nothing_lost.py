"""carena deletes or replaces only what it wrote, whatever a user has named things."""

import os

import pytest

from carena.publish.views import ready_views
from carena.store.database import VIEWS


def plain_table(project, name, text="a,b\n1,2\n"):
    entry = f'[[tables]]\nkind = "table"\nfile = "t.csv"\nname = "{name}"\n'
    return project.record("own", entry, {"t.csv": text})


def test_a_run_leaves_a_users_files_among_its_own(project):
    project.box("a").box("b").run("report")
    names = ["reports/thesis.csv", "reports/ships/mine.html", "chapter.unfinished.txt"]
    for name in names:
        (project.processed / name).write_text("mine")
    (project.raw / "b").rename(project.root / "b")

    project.run("report")

    assert [(project.processed / name).read_text() for name in names] == ["mine"] * 3
    assert not (project.processed / "reports" / "ships" / "b.html").exists()


def test_export_and_stl_replace_their_own_files_and_no_others(project):
    project.box().run()
    table, folder = project.raw / "box" / "offsets.csv", project.root / "out"
    typed = table.read_bytes()
    folder.mkdir()
    (folder / "offsets.csv").write_text("mine")

    assert project.cli("stl", "box", "--out", table).returncode == 1
    assert project.cli("export", "offsets", "--out", folder).returncode == 1
    assert [project.cli("export", "ships", "--out", folder).returncode for _ in "12"] == [0, 0]
    assert (table.read_bytes(), (folder / "offsets.csv").read_text()) == (typed, "mine")


def test_stl_says_when_the_hull_is_older_than_its_record(project):
    project.box().run()
    project.box(files={"offsets.csv": ",0,2\n0,3,3\n10,3,3\n"})

    assert "carena run" in project.cli("stl", "box", "--out", project.root / "a.stl").stderr


def test_accept_keeps_every_byte_of_the_corrections(project):
    before = "# From the errata, página 2\r\nfile,row,column,printed,corrected,reason\r\n"
    project.box(files={"corrections.csv": before.encode("cp1252")})

    done = project.cli("accept", "box/offsets.csv", 2, 3, "--right")

    after = (project.raw / "box" / "corrections.csv").read_bytes()
    assert done.returncode == 0, done.stderr
    assert after.startswith(before.encode("cp1252") + b"offsets.csv,2,3,1,1,")


def test_the_reserved_names_are_those_of_the_views():
    assert set(VIEWS) == {view.name for view in ready_views()}


def test_a_table_named_like_a_newer_one_of_ours_is_kept_under_another_name(project):
    assert plain_table(project, "tanks").run().problems == {"warning": 1}

    record = project.value("SELECT record_id FROM records")
    assert project.rows(f"FROM {record}_tanks")


def test_a_table_named_like_the_databases_own_is_an_error_of_its_record_alone(project):
    summary = plain_table(project.box(), "database_format").run()

    assert len(summary.errors) == 1
    assert project.rows("SELECT record_id FROM records") == [("box",)]


def test_a_table_named_aux_with_a_column_named_rowid_is_written_in_order(project):
    plain_table(project, "aux", "rowid,word\n3,first\n1,second\n2,third\n").run("report")

    text = (project.processed / "reports" / "aux_.csv").read_text(encoding="utf-8")
    assert text.index("first") < text.index("second") < text.index("third")


def test_no_environment_variable_switches_validation_off(project):
    project.box(more='kg = "1 m"\nspeeds = ["900 kn"]')
    switches = {"PANDERA_VALIDATION_ENABLED": "False", "PANDERA_VALIDATION_DEPTH": "SCHEMA_ONLY"}

    assert project.cli("run", "ingest", env=switches).returncode == 1


@pytest.mark.skipif(os.name != "posix", reason="needs symbolic links")
def test_a_linked_record_toml_is_refused(project):
    manifest = project.box().raw / "box" / "record.toml"
    manifest.symlink_to(manifest.rename(project.root / "outside.toml"))

    assert "outside its own folder" in str(project.run().errors[0])


def test_too_many_speeds_are_one_error(project):
    speeds = [f"{1 + step / 1000} kn" for step in range(1500)]

    (error,) = project.box(more=f"speeds = {speeds}").run().errors

    assert "no more than 1,000 speeds" in str(error)


def test_a_long_dotted_key_is_refused(project):
    (error,) = project.record("long", "a." * 20000 + "a = 1\n").run().errors

    assert "32" in str(error)
