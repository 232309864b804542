"""The author has the benefit of his rounding, of his units, and of our assumptions."""

import pytest

from projects import Scratch

HEADINGS = "quantity,printed,unit,recompute,label,units,approximate,assumes,scale,working,follows"
RECORD = """
    [audit]
    decimal_mark = "."
    [audit.workings.slide_rule]
    tolerance = "0.5%"
    reason = "A test."
    [audit.workings.exact]
    tolerance = "0%"
    reason = "A test."
    [[tables]]
    kind = "table"
    name = "cargo"
    file = "cargo.csv"
"""
CARGO = (
    "item,weight [castilian_quintal],tare [castilian_quintal]\nwine,1550.4,1549.2\noil,687.3,1\n"
)
FIGURES = """\
in his tons,2237,t,SELECT 1550 + 687,sum,printed
his own column,2237.7,castilian_quintal,SELECT sum(weight) FROM cargo
by a named unit,102.95,t,SELECT sum(weight) * unit('castilian_quintal') FROM cargo
rounded numerals,2238,t,SELECT 1550 + 687,,printed
rounded cells,1.3,,SELECT weight - tare FROM cargo WHERE item = 'wine'
rounded figures,4475,t,SELECT 2 * printed('sum'),,printed
about,2300,,SELECT 1550 + 687,,,yes
a small difference,0.004,,SELECT 1 / 1000,,,,,1,slide_rule
exact,2238,,SELECT 1550 + 687,,,,,,exact
cut short,34,,SELECT 69.8 / 2
a third,1/3,,SELECT 57 / 200
assumed,20,,SELECT 3 * 5,guess,,,That all voted.
its heir,40,,SELECT 3 * 5 * 2,,,,,,,SELECT 2 * printed('guess')
clear,2337,,SELECT 1550 + 687
input,110,,,angle
first result,50,,SELECT printed('angle') / 2
second result,130,,SELECT printed('angle') + 30
unconverted,2237,t,SELECT 1550 + 687
unconverted slip,2337,t,SELECT 1550 + 687
unconverted cells,1118.85,castilian_quintal,SELECT sum(weight) / 2 FROM cargo
from itself,5,,SELECT printed('itself'),itself
repeated,5,,SELECT 5
""".splitlines()


@pytest.fixture(scope="module")
def audited(tmp_path_factory):
    rows = [f"p. 1,A note.,{row}\n" for row in FIGURES]
    files = {"printed.csv": f"locator,note,{HEADINGS}\n" + "".join(rows), "cargo.csv": CARGO}
    project = Scratch(tmp_path_factory.mktemp("fair")).record("book", RECORD, files)
    project.summary = project.run()
    return project


def finding(audited, quantity):
    return audited.rows("SELECT verdict, certainty, slip FROM audit WHERE quantity = ?", quantity)


@pytest.mark.parametrize("quantity", [row.split(",")[0] for row in FIGURES[:8]])
def test_what_agrees(audited, quantity):
    assert finding(audited, quantity) == [("agrees", None, None)]


@pytest.mark.parametrize(
    ("quantity", "certainty", "slip"),
    [
        ("exact", "marginal", "first"),
        ("cut short", "marginal", "first"),
        ("a third", "marginal", "first"),
        ("assumed", "assumed", "first"),
        ("its heir", "assumed", "inherited"),
        ("clear", "clear", "first"),
        ("input", "clear", "first"),
        ("first result", "clear", "inherited"),
        ("second result", "clear", "inherited"),
    ],
)
def test_how_sure_a_discrepancy_is(audited, quantity, certainty, slip):
    assert finding(audited, quantity) == [("inconsistent", certainty, slip)]


def test_only_clear_first_slips_are_led_with(audited):
    led_with = audited.rows("SELECT quantity, recomputed, heirs FROM discrepancies")

    assert led_with == [("clear", 2237, 0), ("input", 100, 2)]
    assert audited.summary.first_slips["clear"] == 2


@pytest.mark.parametrize(
    ("quantity", "words"),
    [
        ("unconverted", "only before it is converted"),
        ("unconverted slip", "only before it is converted"),
        ("unconverted cells", "seems to be in castilian_quintal"),
        ("from itself", "cannot fail"),
        ("repeated", "cannot fail"),
    ],
)
def test_a_fault_of_the_record_is_no_verdict(audited, quantity, words):
    row = 2 + [figure.split(",")[0] for figure in FIGURES].index(quantity)

    assert finding(audited, quantity) == []
    assert words in audited.value("SELECT message FROM problems WHERE file_row = ?", row)
