"""Book V, on his own ships and on a box whose answers are closed forms."""

import math

import pytest

from projects import Scratch
from sheets import differences_from_sheet

BUILDING = """
    kg = "0.6 m"
    water_density = "1000 kg/m3"
    [[juan_building]]
    hull_mass = "10 t"
    hull_kg = "0.8 m"
    ballast_height = "0.2 m"
    [[juan_alterations]]
    alteration = "ballast"
    change = "weight"
    mass = "4 t"
    [[juan_alterations]]
    alteration = "midbody"
    change = "midbody"
    length = "5 m"
""" + "".join(
    f'[[juan_alterations]]\nalteration = "{change}"\nchange = "{change}"\nshare = "50%"\n'
    for change in ("length", "beam", "depth")
)
MOULDED = """x,half_breadth,breadth_height,floor_half_breadth,floor_height,lower_radius,\
middle_radius,upper_radius,sheer_height,narrowing,rising,camber
0,5,2,3,0,2,2,2,4,0,0,0.05
30,,,,,,,,,3,0.5,
"""


@pytest.fixture(scope="module")
def yard(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("maxims")).box("box", BUILDING)
    project.box("bare", '[[juan_alterations]]\nalteration = "a"\nchange = "beam"\nshare = 0.1')
    toml = '[[tables]]\nkind = "arc_frames"\nfile = "f.csv"\nunit = "m"'
    project.record("moulded", toml, {"f.csv": MOULDED}).run("report")
    return project


def stiffness(length=10, beam=2, draft=1, keel=0, added=()):
    """Of a box in fresh water, with 20 t at 0.6 m and these masses at these heights."""
    mass = length * beam * draft
    moment = 20 * 0.6 + sum(each * height for each, height in added)
    return mass * (keel + draft / 2 + beam**2 / 12 / draft) - moment


@pytest.mark.parametrize(
    ("alteration", "after"),
    [
        ("ballast", stiffness(draft=1.2, added=[(4, 0.2)])),
        ("length", stiffness(length=15, added=[(5, 0.8), (5, 0.2)])),
        ("midbody", stiffness(length=15, added=[(5, 0.8), (5, 0.2)])),
        ("beam", stiffness(beam=3, added=[(5, 0.8), (5, 0.2)])),
        ("depth", stiffness(draft=1.5, keel=-0.5, added=[(5, 0.8), (5, 0.2)])),
    ],
)
def test_the_altered_hull_of_a_box(yard, alteration, after):
    query = "SELECT added_stiffness_t_m FROM juan_altered_ships WHERE alteration = ? AND method = ?"

    added = yard.value(query, alteration, "modern")

    assert added == pytest.approx(after - stiffness(), abs=1e-3)
    if alteration in ("length", "midbody", "beam"):
        assert yard.value(query, alteration, "juan_1771") == pytest.approx(added, rel=1e-3)


def test_an_alteration_that_lacks_its_inputs_is_said_to(yard):
    query = "SELECT message FROM problems WHERE ship_id = 'bare' AND severity = 'warning'"

    assert "ballast_height" in yard.value(query)


def test_scantlings_need_only_a_beam_and_are_on_her_page(yard):
    query = "SELECT floor_width_m FROM juan_scantlings WHERE ship_id = 'bare' AND rule = 'mean'"

    assert yard.value(query) == pytest.approx(2 / 40)
    assert "Scantlings" in (yard.processed / "reports/ships/bare.html").read_text("utf-8")


def test_whole_moulding_moves_the_masters_mould_in_and_up(yard):
    frame = yard.frame("FROM offsets WHERE ship_id = 'moulded' AND x_m = 30")
    bilge = frame[frame["z_m"] <= 2.5]

    assert list(map(math.hypot, bilge["y_m"], bilge["z_m"] - 2.5)) == pytest.approx(
        [2] * len(bilge)
    )
    assert frame["z_m"].max() == pytest.approx(4 + 0.05 * 4)


def test_book_five_against_an_independent_recomputation(bundled):
    juan = bundled("juan-1771")

    paired, different = differences_from_sheet(
        juan, "juan-1771", "juan-1771-book-five", tolerance=0.04
    )

    assert paired > 100
    # The sheet takes a smaller inertia, a curved sail, his own 0.217, and a weaker blow.
    assert {line for line, _ in different} == {6537, 6708, 6764, 6879, 6883}


def test_the_five_short_sinkages_and_the_lost_half(bundled):
    found = bundled("juan-1771").rows("""
        SELECT locator, difference_percent FROM audit
        WHERE file = 'building/printed.csv' AND certainty = 'clear'
            AND (unit = 'in' OR label = 'half_gain')
    """)

    assert [locator for locator, _ in found] == ["§498", "§506", "§515", "§558", "§560", "§562"]
    assert all(-45 < percent < -35 for _, percent in found[:-1])
    assert found[-1][1] == pytest.approx(100)
