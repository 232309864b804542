"""Numbers as they are printed, and the evidence for a decimal mark."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from carena.errors import BadInput
from carena.notation.numbers import Style, read_number
from carena.notation.quantities import read_quantity
from tables import Read

EIGHTHS = Style("feet-inches-eighths")
FEET_INCHES = Style("feet-inches")


@pytest.mark.parametrize(
    ("printed", "style", "inches"),
    [
        ("1-07-4+", EIGHTHS, 19.5625),
        ("1-07-4-", EIGHTHS, 19.4375),
        ("1–7–4", EIGHTHS, 19.5),
        ("1.7.4", EIGHTHS, 19.5),
        ("20 11", FEET_INCHES, 251),
        ("20' 11\"", FEET_INCHES, 251),
        ("20′11″", FEET_INCHES, 251),
        ("20’-11”", FEET_INCHES, 251),
        ("20-11", FEET_INCHES, 251),
        ("20 ft 11 in", FEET_INCHES, 251),
        ("20 11½", FEET_INCHES, 251.5),
        ('7 1/2"', FEET_INCHES, 7.5),
    ],
)
def test_feet_and_inches(printed, style, inches):
    assert 12 * read_number(printed, style).value == pytest.approx(inches)


@pytest.mark.parametrize(
    ("printed", "value"),
    [
        ("7 1/6", 43 / 6),
        ("7⅙", 43 / 6),
        (r"$7\frac{1}{6}$", 43 / 6),
        ("0'15", 0.15),
        ("0·15", 0.15),
        ("13,5", 13.5),
        ("−2", -2),
        ("–2", -2),
        ("80000 (1)", 80000),
        ("80000<sup>1</sup>", 80000),
        ("80000†", 80000),
        ("1.250.000", 1_250_000),
        ("1 250,5", 1250.5),
        ("1,250.5", 1250.5),
        ("2,5 × 10⁻³", 0.0025),
    ],
)
def test_decimals(printed, value):
    assert read_number(printed, Style()).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("printed", "style", "message"),
    [
        ("3-14-0", EIGHTHS, "has 14 inches"),
        ("3-4-8", EIGHTHS, "has 8 eighths"),
        ("3 11", Style("feet-inches", parts=11), "only 11 to the whole"),
        ("2004-02-03", EIGHTHS, "is a date"),
        ("2/3/2004", EIGHTHS, "is a date"),
        ("20-Nov", FEET_INCHES, "Format the cells as text"),
        ("20.11", FEET_INCHES, "not a number in feet-inches"),
        ("1/0", Style(), "not a number"),
        ("inf", Style(), "not a number"),
    ],
)
def test_what_cannot_be_right_is_refused(printed, style, message):
    with pytest.raises(BadInput, match=message):
        read_number(printed, style)


@pytest.mark.parametrize("stated", ["2 ft 6 in", "2' 6\"", "2'-6\"", "2ft6in", "2½ ft", "762 mm"])
def test_a_quantity_in_any_spelling(stated):
    assert read_quantity(stated, "m", {}) == pytest.approx(0.762)


def displacements(*cells, other="displacement [t]\tname", **keys):
    rows = "".join(f"s{index}\t{cell}\n" for index, cell in enumerate(cells))
    return Read(f"ship\t{other}\n{rows}", kind="ships", **keys)


@pytest.mark.parametrize(
    ("cells", "keys", "tonnes"),
    [
        (["33.200", "9.220"], {"decimal_mark": ","}, [33200, 9220]),
        (["33.200", "9.220"], {"decimal_mark": "."}, [33.2, 9.22]),
        (["33.200", "850,5"], {}, [33200, 850.5]),
        (["33.200", "1.250.000"], {}, [33200, 1250000]),
        (["33.200", "0.750"], {}, [33.2, 0.75]),
        (["6,470", "12.5"], {}, [6470, 12.5]),
        (["5", "»", '"', "id.", "do."], {}, [5] * 5),
        (["5", "x", "—", ""], {}, [5, None, None, None]),
    ],
)
def test_a_column_is_read_as_a_whole(cells, keys, tonnes):
    assert displacements(*cells, **keys).rows("displacement_t") == tonnes


@pytest.mark.parametrize(
    "cells",
    [["33.200", "32.500", "9.220"], ["6,470", "850"], ["33.200", "1,5", "2.5"], ["33.200\t1.2"]],
)
def test_a_mark_that_nothing_settles_is_asked_for(cells):
    assert displacements(*cells).error.startswith("2,2: In ")
    assert "Set decimal_mark" in displacements(*cells).error


def test_another_column_settles_the_mark():
    read = displacements("33.200\t9,5", other="displacement [t]\tdraft [m]")

    assert read.rows("displacement_t", "draft_m") == [(33200, 9.5)]


def test_three_decimals_are_decimals_where_thousands_would_be_impossible():
    ships = Read("ship,draft [m],displacement [t]\na,2.125,33.200\n", kind="ships")
    hull = Read(",1.000,2.000\n1.000,1.125,1.250\n9.000,1.125,1.250\n", unit="m")
    in_millimetres = Read(",1.000,2.000\n1.000,1.125,1.250\n9.000,1.125,1.250\n", unit="mm")

    assert ships.rows("draft_m", "displacement_t") == [(2.125, 33.2)]
    assert hull.points[0] == (1, 1.125, 1)
    assert "decimal_mark" in in_millimetres.error


def test_a_plain_table_between_commas_is_read_with_a_warning_and_any_other_is_refused():
    table = "ship,displacement [t]\na,33.200\n"

    assert Read(table, kind="table").rows("displacement") == [33.2]
    assert "Confirm it with decimal_mark" in Read(table, kind="table").messages("warning")[0]
    assert "Set decimal_mark" in Read(table, kind="ships").error
    assert "Set decimal_mark" in Read("ship,displacement\na,33.200 t\n", kind="ships").error


def test_a_figure_that_may_have_lost_a_zero_is_pointed_out():
    read = displacements("33.200", "9.22", decimal_mark=",")

    assert read.messages("warning")[0].startswith("3,2: '9.22' is read as 9.22")


def test_evidence_from_a_cell_that_is_written_otherwise_is_not_trusted_in_silence():
    assert (
        displacements("33.200", "9.22").messages("warning")[0].startswith("2,2: '33.200' is read")
    )
    assert displacements("33.200", "0.220").messages("warning") == []
    assert displacements("33.125", "9.22").messages("warning") == []


def test_a_ditto_needs_a_value_before_it():
    assert "ditto mark has no value" in displacements("»", "5").error


@given(
    st.lists(st.integers(1, 10**9), min_size=1, max_size=5),
    st.integers(0, 5),
    st.sampled_from([".", ","]),
    st.booleans(),
    st.booleans(),
)
def test_a_column_of_decimals_reads_back_or_is_refused(digits, places, mark, grouped, stated):
    values = [number / 10**places for number in digits]
    swap = str.maketrans(".,", ",." if mark == "," else ".,")
    cells = [f"{value:{',' * grouped}.{places}f}".translate(swap) for value in values]

    read = displacements(*cells, **({"decimal_mark": mark} if stated else {}))

    if read.messages():
        assert not stated
        assert "decimal_mark" in read.error
    else:
        assert read.rows("displacement_t") == pytest.approx(values)


@given(st.integers(0, 999), st.integers(0, 11), st.integers(0, 7), st.data())
def test_feet_inches_and_eighths_read_back(feet, inches, eighths, data):
    nudge = data.draw(st.sampled_from(["", "+", "-"]))
    form = data.draw(st.sampled_from(["{}-{}-{}", "{}-{:02}-{}", "{} {} {}", "{}.{}.{}"]))
    exact = feet + (inches + (eighths + {"": 0, "+": 0.5, "-": -0.5}[nudge]) / 8) / 12

    assert read_number(form.format(feet, inches, eighths) + nudge, EIGHTHS).value == exact


@given(st.integers(0, 999), st.sampled_from([10, 11, 12]), st.integers(0, 15), st.data())
def test_feet_and_inches_read_back_in_any_foot(feet, parts, sixteenths, data):
    inches, sign = data.draw(st.integers(0, parts - 1)), data.draw(st.sampled_from(["", "−", "-"]))
    form = data.draw(st.sampled_from(["{} {}", "{}-{}", "{}' {}\"", "{} ft {} in"]))
    fraction = f" {Fraction(sixteenths, 16)}" if sixteenths else ""
    printed = sign + form.format(feet, f"{inches}{fraction}")

    value = read_number(printed, Style("feet-inches", parts=parts)).value

    assert value == pytest.approx((-1 if sign else 1) * (feet + (inches + sixteenths / 16) / parts))


@given(st.integers(0, 999), st.fractions(0, 1, max_denominator=99).filter(lambda f: 0 < f < 1))
def test_fractions_read_back(whole, part):
    assert read_number(f"{whole} {part}", Style()).value == pytest.approx(float(whole + part))


@given(st.integers(0, 359), st.integers(0, 59))
def test_degrees_and_minutes_read_back(degrees, minutes):
    value = read_number(f"{degrees}° {minutes}'", Style("degrees-minutes")).value

    assert value == pytest.approx(degrees + minutes / 60)
