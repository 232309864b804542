"""`carena add`: what it works out, what it asks, and what it leaves alone."""

import tomllib

import pytest

from carena.editing.adding import add_table
from carena.editing.adding.draft import Draft
from carena.errors import CarenaError
from carena.project import Project
from projects import BOX_GRID
from samples import GHS, LINES, ROWS, xlsx

TRIALS = "Ship,Speed (kn),Displacement (t),Length (m),Tow power ({})\na,14.5,1180,59,720\n"
TURNED = "z/x [m],0,4,8,12\n0,0,0.5,0.5,0\n0.5,0.2,1.2,1.1,0\n1.5,0.8,1.5,1.4,0.1\n"
NUMBERED = "Station,WL1,WL2,WL3\n0,0 6,1 0,1 6\n1,2 0,2 6,3 0\n2,0 1,0 2,0 3\n"
SHEERED = """\
Frame,x (mm),WL 200,WL 400,WL 600,Sheer
0,0,0,100,300,420
1,2000,450,650,720,750
2,4000,0,20,60,100
"""
PLAIN_LABELS = {"x": {"notation": "decimal"}, "z": {"notation": "decimal", "unit": "in"}}


@pytest.fixture
def add(project, tmp_path):
    """Adds a file, giving these answers in turn. Returns the entry written, and the questions."""

    def run(content, *answers, file="boat.csv", **table):
        source, asked = tmp_path / file, []
        source.write_bytes(content.encode() if isinstance(content, str) else content)

        def answer(question, default):
            # What a record can do without is left unanswered, as when there is no terminal.
            if default not in (None, "ft"):
                return None
            asked.append(question)
            return answers[len(asked) - 1]

        added = add_table(Project(project.root), source, "boat", Draft(answer, table))
        if added.folder is None:
            return None, asked
        assert (added.folder / file).read_bytes() == source.read_bytes()
        (entry,) = tomllib.loads((added.folder / "record.toml").read_text("utf-8"))["tables"]
        return {key: value for key, value in entry.items() if key != "file"}, asked

    return run


@pytest.mark.parametrize(
    ("content", "answers", "entry"),
    [
        (BOX_GRID, ["m"], {"unit": "m"}),
        ("Half-breadths in metres\n" + BOX_GRID, [], {"unit": "metres"}),
        (TURNED, [], {"unit": "m", "stations": "columns"}),
        (LINES, ["ft"], {"layout": "lines", "unit": "ft", "notation": "feet-inches-eighths"}),
        (GHS, [], {}),
        ("0 1 0\n0 1 1\n9 1 0\n9 1 1\n", ["m"], {"layout": "points", "header": False, "unit": "m"}),
        ("X_m,Y_m,Z_m\n0,1,0\n0,1,1\n9,1,0\n9,1,1\n", [], {"layout": "points"}),
        (xlsx(fore=ROWS, aft=ROWS), ["aft", "m"], {"sheet": "aft", "unit": "m"}),
        (TRIALS.format("CV"), [], {"kind": "trials"}),
        (TRIALS.format("HP"), ["CV"], {"kind": "trials", "fields": {"tow_power": {"unit": "CV"}}}),
        ("ship,a,b\ndraft [m],1,2\nkg [m],1,1\n", [], {"kind": "ships", "transposed": True}),
        ("ship;displacement [t]\na;33.200\n", [","], {"kind": "ships", "decimal_mark": ","}),
        (SHEERED, [], {"unit": "mm", "columns": "2-", "fields": {"sheer_half_breadth": {"at": 6}}}),
        (
            ",6,18,30\n0,0-1-0,0-6-0,1-0-0\n7,1-6-0,2-0-0,2-3-0\n14,0-0-4,0-1-0,0-2-0\n",
            ["ft"],
            {"unit": "ft", "notation": "feet-inches-eighths", "fields": PLAIN_LABELS},
        ),
        ("Año,Coste\n1930,12.5\n", [], {"kind": "table"}),
    ],
)
def test_it_asks_only_for_what_the_file_does_not_show(add, content, answers, entry):
    written, asked = add(content, *answers)

    assert written == {"kind": "offsets"} | entry
    assert len(asked) == len(answers)


def test_numbered_stations_and_waterlines_are_never_taken_for_lengths(add):
    written, _ = add(NUMBERED, "burgos_foot", "8 burgos_foot", "1 burgos_foot")

    assert written["notation"] == "feet-inches"
    assert written["station_spacing"] == "8 burgos_foot"
    assert written["waterline_spacing"] == "1 burgos_foot"


def test_it_never_overwrites_a_record(add, project):
    project.box("Boat")

    with pytest.raises(CarenaError, match="There is a record 'boat' already"):
        add(TURNED)


def test_a_wrong_option_adds_nothing_and_a_wrong_cell_is_kept_to_be_corrected(add, project):
    assert add(BOX_GRID, unit="furlong")[0] is None
    assert list(project.raw.iterdir()) == []
    assert add(BOX_GRID.replace("10,1", "10,l"), unit="m")[0] == {"kind": "offsets", "unit": "m"}


def test_with_no_terminal_it_names_the_options_to_give(project, tmp_path):
    (tmp_path / "boat.csv").write_text(NUMBERED)

    done = project.cli("add", tmp_path / "boat.csv")

    assert done.returncode == 2
    assert "Give --unit." in done.stderr
    assert "Give --station-spacing." in done.stderr
    assert "Give --waterline-spacing." in done.stderr
    assert list(project.raw.iterdir()) == []


def test_it_starts_a_project_only_if_it_has_something_to_add(tmp_path):
    (tmp_path / "boat.csv").write_text(BOX_GRID)
    new = Project(tmp_path / "new")

    for unit, started in (("furlong", False), ("m", True)):
        add_table(new, tmp_path / "boat.csv", "boat", Draft(lambda *_: None, {"unit": unit}))

        assert new.root.exists() == started
    assert new.record_ids() == ["boat"]
    assert (new.root / "dvc.yaml").is_file()
