"""The methods for small craft, the one to quote, and the factors of 1984."""

import numpy as np
import pytest

from carena.methods.propellers.wageningen import b_series
from carena.methods.resistance import holtrop, oortmerssen
from carena.publish.quoted import PREFERRED
from projects import Scratch, shared
from resistance.tanks import against_tanks, destroyer_from_sections, scatter

RECORD = """
    [[ships]]
    id = "planing"
    speeds = ["13.07 m/s"]
    water_density = "1025.87 kg/m3"
    [[planing_particulars]]
    ship = "planing"
    mass = "84.3713 t"
    chine_beam = "7.315 m"
    deadrise = "15 deg"
    lcg = "10.67 m"
    vcg = "1.045 m"
    flap_chord = "0.3048 m"
    flap_angle = "5 deg"
    roughness = "0.15 mm"
    [[ships]]
    id = "steamer"
    speeds = ["11 kn"]
    [[propellers]]
    propeller = "p"
    diameter = "5 m"
    blades = 4
    area_ratio = 0.55
    pitch_ratio = 0.9
    [[propulsion]]
    ship = "steamer"
    propeller = "p"
    [[ships]]
    id = "third_rate"
    speeds = ["4 kn", "10 kn"]
    [[tables]]
    kind = "resistance_particulars"
    file = "hulls.csv"
    [[ships]]
    id = "ohio"
    [[ships]]
    id = "brig"
    [[tonnage_measures]]
    ship = "ohio"
    length = "105.5 ft"
    breadth = "27.4 ft"
    [[tonnage_measures]]
    ship = "brig"
    keel = "74 ft"
    breadth = "26 ft 6 in"
    decks = 2
"""
HULLS = """ship,length [m],beam [m],draft [m],volume [m3],midship_coefficient,\
waterplane_coefficient,lcb [%],wetted_surface [m2]
steamer,120,16,7.5,10800,0.98,0.84,1,3000
third_rate,46,12.8,5.3,1800,0.72,0.85,1,780
model,5.72,0.7678,0.2477,0.5507,0.821,0.773,-0.683,4.824
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    project = Scratch(tmp_path_factory.mktemp("craft")).record(
        "craft", RECORD, {"hulls.csv": HULLS}
    )
    assert project.run("report").errors == []
    return project


def test_savitsky_and_browns_boat(built):
    (found,) = built.rows("""
        SELECT trim_deg, total_resistance_n, friction_resistance_n, flap_drag_n
        FROM resistance NATURAL JOIN planing_attitudes WHERE in_range
    """)

    # As OpenPlaning works it.
    assert found == pytest.approx((2.879, 72_981, 31_894, 1_841), rel=0.02)


def test_van_oortmerssen_against_an_independent_working():
    given = {"length": 40, "beam": 10, "draft": 10 / 2.6, "lcb": -1, "entrance_angle": 25}
    given |= {"midship_coefficient": 0.85, "volume": 0.6 * 0.85 * 4000 / 2.6}
    hull = holtrop.Hull(
        **{name: np.array([given.get(name, 0.0)]) for name in holtrop.Hull.__annotations__}
    )

    found = oortmerssen.residuary_share(hull, froude=np.linspace(0.2, 0.4, 5))

    assert found == pytest.approx([0.000785, 0.001457, 0.004153, 0.007917, 0.021825], abs=5e-7)


def test_the_errors_that_are_quoted_are_those_against_the_tanks(project):
    rows = against_tanks(project, shared("reference"))
    measured = scatter(rows[rows["in_range"]], "method").round()

    for method, quoted in PREFERRED.items():
        assert quoted[:2] == (
            tuple(measured.loc[method])[:2] if method in measured.index else (None, None)
        )
    assert measured.loc["delft_2008", "mean"] <= 13


def test_a_ship_of_the_line_has_an_answer_at_four_knots_and_none_at_ten(built):
    best = built.rows("SELECT method FROM best_resistance WHERE ship_id = 'third_rate'")

    assert best == [("friction",), (None,)]


def test_no_speed_lacks_a_method_only_because_juans_rule_has_speeds_of_its_own(bundled):
    query = "SELECT method FROM best_resistance WHERE ship_id = 'ohio' AND speed_kn < 6"

    assert set(bundled().rows(query)) == {("friction",)}


def test_holtrop_is_not_for_a_model_unless_its_allowance_is_stated(built):
    query = "SELECT bool_or(in_range) FROM resistance WHERE ship_id = 'model' AND method LIKE 'h%'"

    assert built.value(query) is False


def test_each_edition_has_its_own_propulsion_factors(built):
    query = "SELECT wake_fraction, thrust_deduction, rotative_efficiency FROM {} WHERE method = ?"

    (earlier,) = built.rows(query.format("powering"), "holtrop_1982")
    (later,) = built.rows(query.format("best_powering"), "holtrop_1984")

    assert earlier == pytest.approx((0.269, 0.172, 1), abs=0.0006)
    assert later == pytest.approx((0.317, 0.176, 1.015), abs=0.0006)


def test_a_larger_screw_is_more_efficient():
    screw = {"blades": 4, "area_ratio": 0.55, "pitch_ratio": 1.0}
    loading = b_series(**screw).thrust_at(0.6) / 0.6**2

    _, found = b_series(**screw, reynolds_number=[2e6, 1e7, 2e7, 5e7]).working_point(loading)

    assert found == pytest.approx([0.585, 0.597, 0.601, 0.607], abs=0.0006)


def test_american_tonnage(built):
    found = dict(built.rows("SELECT method, tons_burthen FROM tonnage WHERE method LIKE 'us%'"))

    assert found == pytest.approx({"us_1789": 351 + 86 / 95, "us_carpenters": 273.51}, abs=0.006)


def test_dtmb_5415_at_her_design_speed_from_23_stations_as_from_81(project):
    errors = destroyer_from_sections(project, shared("reference"))

    assert max(abs(design) for _, design, _ in errors.values()) < 0.05
    assert errors["ship", 23] == pytest.approx(errors["ship", 81], abs=0.05)
