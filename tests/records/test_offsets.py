"""Offsets in each layout, and as each kind of source labels them."""

import pandas as pd
import pytest

from projects import BOX_GRID
from samples import FREESHIP, GHS, LINES
from tables import Read, table_entry

FOOT = 0.3048
BOAT = {"layout": "lines", "unit": "ft", "notation": "feet-inches-eighths"}


def positions(labels, **keys):
    rows = "".join(f"{label},1,1\n" for label in labels.split(";"))
    read = Read(f",0,1\n{rows}", unit="m", **keys)
    return [x for _, x in sorted(set(read.rows("file_row", "x_m")))]


def in_feet(read, x=0):
    """The (y, z) of one station's points."""
    return [(round(y / FOOT, 4), round(z / FOOT, 4)) for at, y, z in read.points if at == x]


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        (",2,1,0\n10,1,1,1\n0,1,1,1\n", {}),
        (",0,10\n0,1,1\n1,1,1\n2,1,1\n", {"stations": "columns"}),
        (",0,1,2\n0,1,1,1\n10,1,1,1\n", {"measured_down_from": "2 m"}),
        (",WL 0,WL 1,WL 2\nSt. 0,1,1,1\nSt. 10,1,1,1\n", {"waterline_spacing": "1 m"}),
        (",0 m,100 cm,2 m WL\nx=0,1,1,1\nx=10,1,1,1\n", {}),
        (",base,low,high\n0,1,1,1\n10,1,1,1\n", {"waterline_heights": [0, "1 m", 2]}),
        (
            "1,1,1\n1,1,1\n",
            {"header": False, "station_positions": [0, 10], "waterline_heights": [0, 1, 2]},
        ),
        (
            ",0,0.5,1\n0,0.5,0.5,0.5\n1,0.5,0.5,0.5\n",
            {"half_beam": "2 m", "waterline_spacing": "2 m", "station_spacing": "10 m"},
        ),
    ],
)
def test_the_box_however_it_is_laid_out(content, keys):
    assert Read(content, unit="m", **keys).points == Read(BOX_GRID, unit="m").points


@pytest.mark.parametrize(
    ("labels", "keys", "x"),
    [
        ("0;½;1;1 1/2", {}, [0, 1, 2, 3]),
        ("0;III;VI;IX", {}, [0, 6, 12, 18]),
        ("A;B;C;D", {}, [2, 4, 6, 8]),
        ("4;2;⊕;B;D", {}, [-8, -4, 0, 4, 8]),
        ("G;H;I;K;L", {}, [14, 16, 18, 20, 22]),
        ("0;1;2", {"measured_aft_from": "4 m"}, [4, 2, 0]),
        ("AP;1;2", {"station_positions": {"AP": "-0.5 m"}}, [-0.5, 2, 4]),
        ("Stem;1;2", {"station_positions": {"Stem": 0}}, [0, -2, -4]),
    ],
)
def test_numbered_stations(labels, keys, x):
    assert positions(labels, station_spacing="2 m", **keys) == x


@pytest.mark.parametrize(
    ("content", "keys", "message"),
    [
        (",0,1\nI,1,1\nII,1,1\n", {}, "numbered, not measured. Set `station_spacing`"),
        (",WL1,WL2\n0,1,1\n9,1,1\n", {}, "numbered, not measured. Set `waterline_spacing`"),
        (",0,1\n0,1,1\n3,1,1\n", {"station_positions": {"0": "0 m"}}, "lacks '3'"),
        (BOX_GRID, {"knuckles": ["1.5 m"]}, "No offset is at the height of the knuckle"),
        (BOX_GRID, {"notation": "feet-inches"}, "the unit has no inches"),
        (BOX_GRID, {"lines": {"a": {}}}, "`lines` is not for offsets as grid"),
        (",0,1\n0,1250,1250\n9,1250,1250\n", {}, "half-breadth of 1,250 m, which no ship has"),
    ],
)
def test_what_a_grid_leaves_in_doubt_is_asked_for(content, keys, message):
    assert message in Read(content, unit="m", **keys).error


def test_a_table_that_has_lost_its_stations_is_doubted():
    read = Read(",1,2\n0.2,0.5,1\n1.1,1.5,2\n0.4,0.6,1\n", unit="m")

    assert read.messages("warning")[0].startswith("3,1: The stations turn back here")


def test_one_huge_offset_is_left_to_proofreading():
    read = Read(",0,1\n0,1.25,125\n9,1.25,1.25\n", unit="m")

    assert read.messages() == []
    assert read.messages("warning")[0].startswith("2,3: This offset has a half-breadth of 125 m")


def test_a_label_may_run_past_twelve_inches_and_an_offset_may_not():
    table = ",0-0-0,0-36-0\n0-0-0,1-0-0,{}\n9-0-0,1-0-0,1-0-0\n"
    keys = {"unit": "ft", "notation": "feet-inches-eighths"}

    assert in_feet(Read(table.format("2-0-0"), **keys)) == [(1, 0), (2, 3)]
    assert Read(table.format("3-14-0"), **keys).error.startswith("2,3: '3-14-0' has 14 inches")


def test_an_amsterdam_foot_has_eleven_inches():
    read = Read(",0,1\n0,1 10,2\n9,2,2\n", unit="amsterdam_foot", notation="feet-inches")

    assert read.points[0][1] == pytest.approx(0.283133 * 21 / 11)


def test_a_gap_in_a_waterline_is_bridged_and_its_ends_are_no_hull():
    read = Read(",0,1\n0,—,1\n1,1,1\n2,x,1\n3,2,1\n4,1,\n5,,\n", unit="m")

    assert read.rows("y_m")[::2] == [0, 1, pytest.approx(1.75, abs=0.25), 2, 1, 0]
    assert read.rows("y_m", "blank")[-3:] == [(0, True)] * 3
    (warning,) = read.messages("warning")
    assert warning.startswith("4,2: This offset is missing from the middle of its waterline")


def test_a_section_ends_where_the_waterlines_pass_above_the_sheer():
    read = Read(",0,1,2\n0,1,1,\n5,2,2,\n10,0,0.5,1\n", unit="m")

    assert [z for x, _, z in read.points if x < 10] == [0, 1, 0, 1]


def test_a_ditto_repeats_the_cell_above_it_whichever_way_the_stations_run():
    assert Read(",0,10\n0,1,2\n1,»,»\n", unit="m", stations="columns").rows("y_m") == [1, 1, 2, 2]


def points(rows, **keys):
    return Read("x,y,z\n" + rows.replace(" ", "\n"), layout="points", unit="m", **keys)


def test_points_may_be_listed_by_waterline_or_from_the_deck():
    box = [(0, 1, 0), (0, 1, 2), (9, 1, 0), (9, 1, 2)]

    assert points("0,1,0 9,1,0 0,1,2 9,1,2").points == box
    assert points("9,1,2 9,1,0 0,1,2 0,1,0").points == box


@pytest.mark.parametrize(
    ("rows", "severity", "message"),
    [
        (
            "0,0,0 0,1,1 0,1,2 5,1,0 5,1,2 0,0,0 0,2,1 0,2,2",
            "error",
            "7,2: The station at x = 0 m be",
        ),
        ("0,0,0 0,2,2 0,1,1 0,2,3 5,1,0 5,1,2", "error", "4,2: The station at x = 0 m comes down"),
        ("0,0,0 0,2,2 0,1.8,1 5,1,0 5,1,2", "warning", "4,2: The station at x = 0 m comes down"),
    ],
)
def test_a_station_given_twice_or_out_of_order_is_caught(rows, severity, message):
    assert points(rows).messages(severity)[0].startswith(message)


def test_a_deck_is_not_out_of_order():
    assert points("0,0,0 0,1,0.5 0,1.5,1 0,2,2 0,0,1.8 5,1,0 5,1,2").reading.problems == []


def test_every_kind_of_line_shapes_the_section():
    more = {
        "HEIGHTS\n": 'HEIGHTS\nButtock 12",0-6-0,0-6-0,0-6-0\n',
        "HALF-BREADTHS\n": "HALF-BREADTHS\nLWL,2-0-0,2-0-0,2-0-0\n0-30-0,2-0-0,2-0-0,2-0-0\n",
    }
    table = LINES + "DIAGONALS\nA,1-3-0,1-3-0,1-3-0\n"
    for old, new in more.items():
        table = table.replace(old, new)
    lines = {"LWL": {"height": "2 ft"}, "A": {"height": "1 ft 4.5 in", "half_breadth": "12.375 in"}}

    read = Read(table, lines=lines, **BOAT)

    assert in_feet(read) == [(0, 0), (0.75, 0.375), (1, 0.5), (2, 1), (2, 2), (2, 2.5), (2, 3)]
    assert read.rows("line", "measure", "knuckle", "file_row", "height_row")[1:4] == [
        ("A", "diagonal", False, 14, None),
        ('Buttock 12"', "height", False, 4, 4),
        ("Chine", "half_breadth", True, 12, 6),
    ]


@pytest.mark.parametrize(
    ("table", "keys"),
    [
        (
            "Station,0,1\nHeight of sheer,3,3\nChine height,1,1\nKeel ht.,0,0\n"
            "Sheer half-breadth,2,2\nHalf-breadth at chine,2,2\n",
            {},
        ),
        (
            ",,0,1\nHeights above base,Sheer,3,3\n,Chine,1,1\n,Keel,0,0\n"
            "Half-breadths,Sheer,2,2\n,Chine,2,2\n",
            {},
        ),
        (
            "Station,Sheer height,Chine height,Keel height,Sheer width,Chine width\n"
            "0,0,2,3,2,2\n1,0,2,3,2,2\n",
            {"stations": "rows", "measured_down_from": "3 ft"},
        ),
    ],
)
def test_the_ways_in_which_a_table_of_lines_is_labelled(table, keys):
    read = Read(table, layout="lines", unit="ft", station_spacing="20 ft", **keys)

    assert in_feet(read) == [(0, 0), (2, 1), (2, 3)]


def test_a_line_that_is_not_placed_or_has_a_gap_is_reported():
    table = LINES.replace("Chine,1-0-0,1-0-0", "Chine,1-0-0,x") + "LWL,2-0-0,2-0-0,2-0-0\n"

    read = Read(table, **BOAT)

    gap, unplaced = read.messages("warning")
    assert '"LWL" = { height = "2 ft" }' in unplaced
    assert gap.startswith("5,3: This offset is missing from the middle of the line 'Chine'")
    assert in_feet(read, x=3.048) == [(0, 0), (2, 1), (2, 3)]


def test_files_of_other_programs_have_their_own_units():
    for content in (GHS, FREESHIP):
        read = Read(content, "hull.txt")
        assert in_feet(read, 0) == in_feet(read, 6.096) == [(0, 0), (2, 1), (2, 3)]
    assert "is in ft. Remove `unit`" in Read(FREESHIP, "hull.txt", unit="m").error
    assert "cut short" in Read(GHS[:70], "hull.gf").error
    assert "cut short" in Read(FREESHIP[:-4], "hull.txt").error


def test_chines_stay_sharp(project):
    hulls = {
        "lines": (LINES, BOAT),
        "ghs": (GHS, {}),
        "freeship": (FREESHIP, {"knuckles": ["1 ft"]}),
    }
    for ship, (content, keys) in hulls.items():
        entry = table_entry(kind="offsets", file="hull.txt", **keys)
        project.record(
            ship, f'[[ships]]\nid = "{ship}"\ndraft = "2 ft"\n{entry}', {"hull.txt": content}
        )

    assert project.run("hydrostatics").errors == []

    rows = pd.read_parquet(project.processed / "derived/hydrostatics/hydrostatics.parquet")
    volumes = rows.query("at_design_draft and method == 'modern'").volume_m3 / FOOT**3
    assert list(volumes) == pytest.approx([20 * (2 + 4)] * 3)
