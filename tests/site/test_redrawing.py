import shutil
from contextlib import closing

import pytest

import carena
from carena.project import Project
from carena.report import site as writer
from carena.report.site.text import ship_page, source_page
from pages import Page, copy_of


@pytest.fixture
def built(site, tmp_path):
    return copy_of(site, tmp_path)


def times(project):
    files = (path for path in project.processed.glob("reports/**/*") if path.is_file())
    return {path: path.stat().st_mtime_ns for path in files if path.suffix in (".html", ".svg")}


def test_only_the_changed_ship_is_redrawn(built, monkeypatch):
    drawn, draw = [], writer.draw_ship

    def noting(facts, methods):
        drawn.append(facts["ships"][0]["ship_id"])
        return draw(facts, methods)

    monkeypatch.setattr(writer, "draw_ship", noting)
    before, table = times(built), built.raw / "Odd #names/ships.csv"

    table.write_text(table.read_text("utf-8").replace("1800", "1555"), "utf-8")
    built.run("report", jobs=1)

    assert drawn == ["con"]
    changed = {path for path, time in times(built).items() if time != before[path]}
    pages = (ship_page("con"), source_page("Odd #names"), "index.html")
    assert changed == {built.processed / "reports" / page for page in pages}


def test_damaged_or_deleted_files_are_written_again(built):
    reports = built.processed / "reports"
    whole = {path: path.read_bytes() for path in times(built)}

    (reports / "index.html").write_text("torn")
    (reports / "sources/yard.html").unlink()
    (reports / "figures/ships/cutter/body.svg").write_text("")
    assert built.run("report").built == ["report"]

    assert {path: path.read_bytes() for path in times(built)} == whole


def test_damaged_ledger_costs_only_a_redraw(built):
    before = times(built)
    (built.processed / "stamps/pages.json").write_text("[1")

    with closing(carena.connect(built.root)) as connection:
        files = writer.write_site(Project(built.root), connection, lambda detail: None)

    assert set(files) == set(before)
    assert times(built) == before


def test_fault_in_drawing_one_ship_is_told_on_her_page(built, monkeypatch):
    monkeypatch.delenv("CARENA_DEBUG")
    monkeypatch.setattr("carena.report.site.sections.lines.LinesPlan.along", lambda plan: 1 / 0)
    (built.processed / "reports/ships/cutter.html").unlink()

    built.run("report")

    assert "could not be drawn" in Page(built.processed / "reports/ships/cutter.html").text
    assert "Niña" in Page(built.processed / "reports/ships/nina.html").text


def test_nothing_stays_of_a_removed_broken_or_renamed_record(built):
    shutil.rmtree(built.raw / "yard")
    (built.raw / "wigley/record.toml").write_text("[")
    (built.raw / "Odd #names").rename(built.raw / "renamed")
    built.run("report", jobs=1)

    reports = built.processed / "reports"
    assert {path.stem for path in reports.glob("sources/*")} == {"box", "renamed"}
    assert not {path.stem for path in reports.rglob("*")} & {"yard", "cutter", "wigley"}
    assert "../sources/renamed.html" in Page(reports / "ships/nina.html").each("href")
    assert "cutter" not in (reports / "hydrostatics.csv").read_text("utf-8")


def test_large_fleet_gets_pages_on_request_and_they_stay_true(large_site, tmp_path):
    project = copy_of(large_site, tmp_path)
    reports, table = project.processed / "reports", project.raw / "fleet/ships.csv"
    assert not (reports / "ships").exists()
    assert "carena report SHIP" in Page(reports / "index.html").text

    done = project.cli("report", "s0602")

    assert (done.returncode, done.stdout) == (0, f"{reports / 'ships' / 's0602.html'}\n")
    assert "ships/s0602.html" in Page(reports / "index.html").each("href")
    assert project.run("report").built == []

    table.write_text(table.read_text().replace("s0602,4314", "s0602,999"))
    project.run("report", jobs=1)
    assert [path.name for path in reports.glob("ships/*")] == ["s0602.html"]
    assert "999.0" in Page(reports / "ships/s0602.html").text


def test_report_of_an_unknown_ship_suggests_one(built):
    done = built.cli("report", "cuter")

    assert done.returncode == 1
    assert "There is no ship 'cuter'. Did you mean 'cutter'?" in done.stderr
