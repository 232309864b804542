"""Where the reader must guess, it is right or it says what it did."""

import pytest

from projects import BOX_GRID
from samples import LINES
from tables import Read

FOOT = 0.3048
BOAT = {"layout": "lines", "unit": "ft", "station_spacing": "20 ft"}
BREADTHS = "Half-breadths\nSheer,2,2\nChine,2,2\n"
TRIALS = "ship,speed [kn],displacement [t],length [m],tow_power [kW]\n"


def in_feet(read, x=0):
    return [(round(y / FOOT, 4), round(z / FOOT, 4)) for at, y, z in read.points if at == x]


def test_a_row_that_is_taken_for_a_note_is_named():
    ships = "ship,name,draft [m]\na,A,2\nb,B,3\n\n{}\n"

    unmarked = Read(ships.format("La Real Trinidad"), kind="ships")
    marked = Read(ships.format("Source: a list"), kind="ships")
    figure = Read("ship,guns,year,tons\na,74,1770,9\n\nSan Juan,60\n", kind="ships")

    assert unmarked.messages("note")[0].startswith("5,None: The row 'La Real Trinidad' is taken")
    assert marked.reading.problems == []
    assert figure.rows("ship_id") == ["a", "San Juan"]


def test_a_field_of_a_transposed_table_that_is_taken_for_a_note_gets_a_warning():
    table = "ship,a,b,c\ndraft [m],1,2,3\nname,A,B,C\n\nkg [m],1\n"

    read = Read(table, kind="table", transposed=True)
    ships = Read(table, kind="ships")

    assert read.rows("kg") == ships.rows("kg_m") == [1, None, None]
    grid = Read(f"{BOX_GRID}\nDeck line,1\n", unit="m")
    assert grid.messages("warning")[0].startswith("5,1: The row 'Deck line' is taken")


def test_headings_down_the_side_need_no_setting():
    table = "ship,a,b\nspeed [kn],14,15\ndisplacement [t],9,8\nlength [m],7,6\ntow_power [kW],5,4\n"

    assert Read(table, kind="trials").rows("ship_id", "speed_kn") == [("a", 14), ("b", 15)]
    assert "The table has no speed" in Read(table, kind="trials", transposed=False).error


def test_a_ship_called_total_keeps_her_last_point():
    points = "ship,x,y,z\n" + "".join(f"Total,{x},1,{z}\n" for x in (0, 9) for z in (0, 1))

    assert len(Read(points, layout="points", unit="m").points) == 4


def test_a_plain_table_keeps_its_codes_and_its_first_item():
    read = Read("code,unit\n007,m\n010,kg\n", kind="table")
    units = Read("symbol,other\nm,ft\nkg,lb\n", kind="table")

    assert read.rows("code") == ["007", "010"]
    assert units.rows("symbol") == ["m", "kg"]


def test_a_mark_that_only_other_columns_settle_is_noted():
    read = Read(TRIALS + "a,14.5,33.200,59.13,720\n", kind="trials")

    assert read.messages("note")[0].startswith("2,3: '33.200' is read as 33.2")


@pytest.mark.parametrize("cells", ["3,20'6,20'11", "19.3,20.6,20.11"])
def test_feet_and_inches_that_pass_for_decimals_are_doubted(cells):
    grid = f",0,1,2\n0,{cells}\n90,{cells}\n"

    assert "read as decimal feet" in Read(grid, unit="ft").messages("warning")[0]
    assert Read(grid, unit="ft", decimal_mark=".").reading.problems == []
    assert Read(grid, unit="m").reading.problems == []


@pytest.mark.parametrize(
    ("content", "keys"),
    [
        ("x [m],0,1,2\n0,1,1,1\n10,1,1,1\n", {}),
        ("x [mm],0,1,2\n0,1,1,1\n10000,1,1,1\n", {"unit": "m"}),
        ("x,0 [m],100 (cm),2 [m]\n0,1,1,1\n10,1,1,1\n", {"unit": "m"}),
        ("x,z=0,z=1,z=2\n0,1,1,1\n10,1,1,1\n", {"unit": "m"}),
    ],
)
def test_the_labels_of_a_grid_may_carry_their_unit(content, keys):
    assert Read(content, **keys).points == Read(BOX_GRID, unit="m").points


def test_plain_labels_over_feet_inches_and_eighths_are_feet_with_a_warning():
    grid = ",0,1.5\n0,1-0-0,2-0-0\n30,1-0-0,2-0-0\n"

    read = Read(grid, unit="ft", notation="feet-inches-eighths")

    assert in_feet(read, x=9.144) == [(1, 0), (2, 1.5)]
    assert len(read.messages("warning")) == 2


@pytest.mark.parametrize(
    ("labels", "x"),
    [
        ("AP 1 2 FP", [0, 1, 2, 3]),
        ("AP ½ 1 1½ FP", [0, 0.5, 1, 1.5, 2]),
        ("AP 2 4 FP", [0, 2, 4, 6]),
    ],
)
def test_the_perpendiculars_continue_the_numbers_of_the_stations(labels, x):
    grid = ",0,1\n" + "".join(f"{label},1,1\n" for label in labels.split())

    assert Read(grid, unit="m", station_spacing="1 m").rows("x_m")[::2] == x


def test_heights_above_and_below_the_waterline():
    table = "Station,0,1\nHeights above LWL\nSheer,1,1\nDepths below LWL\nChine,1,1\nKeel,2,2\n"

    assert in_feet(Read(table + BREADTHS, **BOAT)) == [(0, -2), (2, -1), (2, 1)]


def test_heights_from_two_lines_need_the_height_of_one():
    table = "Station,0,1\nHeights above LWL\nSheer,1,1\nHeights above base\nChine,1,1\nKeel,0,0\n"

    placed = Read(table + BREADTHS, lines={"LWL": {"height": "2 ft"}}, **BOAT)

    assert '"LWL" = { height = "2 ft" }' in Read(table + BREADTHS, **BOAT).error
    assert in_feet(placed) == [(0, 0), (2, 1), (2, 3)]


def test_heights_that_all_run_down_or_run_both_ways_are_not_passed_for_upward():
    table = "Station,0,1\nHeights {} base\nSheer,0,0\nChine,2,2\nKeel,3,3\n" + BREADTHS

    down = Read(table.format("below"), measured_down_from="3 ft", **BOAT)

    assert "`measured_down_from`" in Read(table.format("below"), **BOAT).error
    assert in_feet(down) == [(0, 0), (2, 1), (2, 3)]
    assert "above and below" in Read(table.format("above and below"), **BOAT).messages("warning")[0]


def test_buttocks_after_the_half_breadths_are_heights():
    table = LINES + "Buttocks\n12 in,0-6-0,0-6-0,0-6-0\n"

    read = Read(table, layout="lines", unit="ft", notation="feet-inches-eighths")

    assert in_feet(read) == [(0, 0), (1, 0.5), (2, 1), (2, 3)]


@pytest.mark.parametrize(
    ("keel", "lowest", "stem"),
    [("x,2,0", "x", [(0.1, 4)]), ("x,0,0", "0.5", [(0.1, 1), (0.1, 3), (0.1, 4)])],
)
def test_a_raked_stem_is_no_upright_station(keel, lowest, stem):
    table = (
        f"Station,Stem,1,2\nPosition,0,2,4\nHeights\nSheer,4,4,4\nKeel,{keel}\nHalf-breadths\n"
        f"Sheer,0.1,1,2\nWL 3 ft,0.1,0.8,2\nWL 1 ft,0.1,{lowest},1\n"
    )

    assert in_feet(Read(table, layout="lines", unit="ft")) == stem


def test_a_lone_printed_figure_is_read_with_a_warning_and_corrections_may_say_file_row():
    files = {
        "printed.csv": "locator,subject,quantity,printed,unit,recompute,note\n"
        "p. 1,box,BMl,8.333,m,SELECT 25 / 3,\n",
        "corrections.csv": "file,file_row,file_column,printed,corrected,reason\n"
        "table.csv,2,2,1,2,So on the plan\n",
    }

    read = Read(BOX_GRID, unit="m", files=files)

    assert read.rows("y_m")[0] == 2
    assert read.messages("warning")[0].startswith("2,4: No figure shows whether '8.333'")


def test_a_fraction_that_has_lost_its_space_is_no_number():
    table = "ship,draft [m]\na,{}\n"

    assert "lost the space" in Read(table.format("71/2"), kind="ships").error
    assert Read(table.format("11/16"), kind="ships").rows("draft_m") == [0.6875]


def test_an_apostrophe_is_a_plain_decimal_mark_in_any_unit_but_feet():
    read = Read("ship,displacement [t]\na,0'15\n", kind="ships")

    assert (read.rows("displacement_t"), read.reading.problems) == ([0.15], [])


def test_two_speeds_that_pass_for_one_are_doubted():
    read = Read('ship,speeds [kn]\na,"6,8"\n', kind="ships")

    assert read.messages("warning")[0].startswith("2,2: '6,8' is read as one speed")


@pytest.mark.parametrize(
    ("labels", "x"),
    [("4 2 X B D", [-4, -2, 0, 2, 4]), ("St-1 St-2", [1, 2]), ("St-1 St0 St1", [-1, 0, 1])],
)
def test_labels_as_they_are_typed(labels, x):
    grid = ",0,1\n" + "".join(f"{label},1,1\n" for label in labels.split())

    assert Read(grid, unit="m", station_spacing="1 m").rows("x_m")[::2] == x


def test_a_buttock_is_no_waterline_and_a_breadth_no_half_breadth():
    whole = LINES.replace("HALF-BREADTHS", "Full breadths")

    assert "'Butt 2' is no waterline" in Read(",0,1,Butt 2\n0,1,1,5\n9,1,1,5\n", unit="m").error
    assert "whole breadths" in Read(whole, layout="lines", unit="ft").error


def test_a_corner_in_inches_over_a_table_in_feet():
    assert Read("x [in],0,1\n0,1,1\n120,1,1\n", unit="ft").rows("x_m")[-1] == 3.048
