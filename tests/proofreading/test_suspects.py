import shutil

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from carena.project import Project
from carena.report.checked import checked
from carena.transforms.proofreading.readings import PrintedNumber
from fleets import made_hull
from hull.forms import random_form
from hull.taken_off import clean_records
from projects import REPOSITORY
from reference_records import reference_record
from tables import table_entry

EIGHTHS = table_entry(kind="offsets", file="o.csv", unit="ft", notation="feet-inches-eighths")
BOAT = """,1-0-0,2-0-0,3-0-0
0-0-0,1-6-0,2-0-0,2-3-0
3-0-0,2-0-0,2-6-0,2-9-0
6-0-0,2-2-0,3-8-0,2-11-0
9-0-0,2-0-0,2-6-0,2-9-0
12-0-0,1-6-0,2-0-0,2-3-0
"""


def suspects(project):
    assert project.run("proofreading").errors == []
    rows = checked(Project(project.root))[1]
    return [
        (r["file"], r["file_row"], r["file_column"], r["printed"], r["suggested"]) for r in rows
    ]


def without_corrections(project, record_id, *, of):
    shutil.copytree(REPOSITORY / "data" / "raw" / record_id, project.raw / record_id)
    path = project.raw / record_id / "corrections.csv"
    lines = path.read_text(encoding="utf-8").splitlines(keepends=True)
    path.write_text("".join(line for line in lines if not line.startswith(of)), encoding="utf-8")
    return project


def test_a_foot_out_in_a_waterline(project):
    project.record("boat", EIGHTHS, {"o.csv": BOAT})

    assert suspects(project) == [("o.csv", 4, 3, "3-8-0", "2-8-0")]


def test_juans_one_wrong_offset(project):
    without_corrections(project, "juan-1771", of="offsets-")

    assert suspects(project) == [("offsets-fore.tsv", 3, 6, "5 4", "7 4")]


def test_the_slip_in_the_series_60(project):
    project.record("todd", *reference_record("series60_cb060.csv"))

    assert suspects(project) == [("series60_cb060.csv", 2, 4, "10", "0")]


def test_several_slips_in_one_hull_and_none_beside_them(project):
    rows = [line.split(",") for line in made_hull(np.random.default_rng(1)).grid().splitlines()]
    true = rows[5][6], rows[14][9]
    rows[5][6] = true[0].replace(".", "")[:2] + "." + true[0][3:]
    rows[14][9] = f"{(int(true[1][0]) + 2) % 10}{true[1][1:]}"
    toml = table_entry(kind="offsets", file="o.csv", unit="m")
    project.record("boat", toml, {"o.csv": "\n".join(map(",".join, rows))})

    assert {(row, column, reading) for _, row, column, _, reading in suspects(project)} == {
        (6, 7, true[0]),
        (15, 10, true[1]),
    }


def test_a_height_measured_down_from_a_base_line(project):
    table = """station,0,2,4,6,8,10,12,14
heights
sheer,0.50,0.68,0.80,0.86,0.36,0.80,0.68,0.50
chine,1.60,1.78,1.90,1.96,1.96,1.90,1.78,1.60
half-breadths
sheer,1.00,1.36,1.60,1.72,1.72,1.60,1.36,1.00
chine,0.80,1.16,1.40,1.52,1.52,1.40,1.16,0.80
"""
    keys = {"layout": "lines", "unit": "m", "measured_down_from": "2 m"}
    project.record("boat", table_entry(kind="offsets", file="o.csv", **keys), {"o.csv": table})

    assert suspects(project) == [("o.csv", 3, 6, "0.36", "0.86")]


def test_a_towing_run_with_two_digits_swapped(project):
    speeds = np.linspace(1, 4, 16)
    cells = [f"{value:.2f}" for value in 3 * speeds**2 + 0.1 * speeds**4]
    assert cells[10] == "35.10"
    cells[10] = "53.10"
    runs = "speed [kn],resistance [lbf]\n" + "".join(
        f"{v:.2f},{r}\n" for v, r in zip(speeds, cells, strict=True)
    )
    project.record("model", table_entry(kind="model_runs", file="runs.csv"), {"runs.csv": runs})

    assert suspects(project) == [("runs.csv", 12, 2, "53.10", "35.10")]


@pytest.mark.parametrize(
    ("total", "found"),
    [
        ("1.545", []),
        # Of these numbers, only 925 can change by 700 in one digit.
        ("845", [("t.csv", 2, 2, "925", "225")]),
        ("1.234", [("t.csv", 5, 2, "1.234", None)]),
    ],
)
def test_a_printed_total(project, total, found):
    table = f"item;tons\nhull;925\nguns;310\nstores;310\nSum;{total}\n"
    entry = table_entry(kind="table", file="t.csv", totals="5", decimal_mark=",")
    project.record("book", entry, {"t.csv": table})

    assert suspects(project) == found


@given(st.integers(100, 9999), st.integers(0, 3), st.integers(0, 9))
def test_one_wrong_digit_is_undone_when_the_true_value_is_known(hundredths, place, digit):
    true = f"{hundredths / 100:05.2f}"
    at = (0, 1, 3, 4)[place]
    printed = f"{true[:at]}{digit}{true[at + 1 :]}"
    slip = PrintedNumber.of(printed).likeliest(float(true), 0.001)

    assert slip is None if printed == true else float(slip.reading) == float(true)


def test_check_shows_a_suspect_and_accept_settles_it(project):
    earlier = "file;row;column;printed;corrected;reason\r\no.csv;2;B;1-6-0;1-6-1;Véase la fe\r\n"
    project.record("boat", EIGHTHS, {"o.csv": BOAT, "corrections.csv": earlier.encode("utf-16")})
    checked = project.cli("check")
    assert checked.returncode == 0
    assert "o.csv, row 4, column 3: the waterline at 2-0-0 of station 6-0-0" in checked.stdout
    assert "reads '3-8-0', perhaps '2-8-0'" in checked.stdout
    assert f"carena -C {project.root} accept boat/o.csv 4 3" in checked.stdout

    assert project.cli("accept", "boat/o.csv", 4, 3).returncode == 0

    assert suspects(project) == []
    assert (project.raw / "boat" / "o.csv").read_text() == BOAT
    project.run()
    corrections = project.rows("SELECT corrected, reason[:11] FROM corrections")
    assert corrections == [("1-6-1", "Véase la fe"), ("2-8-0", "Proofreadin")]


def test_a_cell_marked_as_right_keeps_its_value_and_is_not_suspected_again(project):
    project.record("boat", EIGHTHS, {"o.csv": BOAT})

    assert project.cli("accept", "data/raw/boat/o.csv", 4, 3, "--right").returncode == 0

    assert suspects(project) == []
    project.run()
    assert project.value("SELECT max(y_m) FROM offsets") == pytest.approx(44 * 0.0254)


def test_clean_tables_of_many_forms_seldom_raise_an_alarm(project):
    random = np.random.default_rng(5)
    records = clean_records({number: random_form(random) for number in range(6)})
    for number, record in enumerate(records.values()):
        project.record(f"form_{number}", *record)
    project.run("proofreading")

    assert len(checked(Project(project.root))[1]) < 0.2 * len(records)
