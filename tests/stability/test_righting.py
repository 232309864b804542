"""Righting arms, their features and girder loads, against closed forms."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from carena.methods.constants import GRAVITY
from carena.methods.hull.fairing import fair
from carena.methods.stability.buoyancy import Shell
from carena.methods.stability.curve import SURVEY_DEGREES, features, general_criteria
from carena.methods.stability.equilibrium import Load, settle
from carena.methods.stability.strength import Items, girder_loads
from hull.formulas import FAMILY, FAMILY_DRAFT
from hull.shapes import box

BOX = Shell.of(fair(box()))
TRANSOM = Shell.of(fair(FAMILY[2].offsets(11, 7)))
SURVEY = np.radians(SURVEY_DEGREES)


def read(load, flooding=np.nan, shell=BOX):
    return features(shell, load, settle(shell, load, SURVEY), flooding)


def test_box_follows_the_wall_sided_formula_and_has_half_a_metre_on_its_side():
    heel = np.radians([0, 5, 20, 45])

    found = settle(BOX, Load(20, 5, 0.5), np.append(heel, np.pi / 2)).gz

    assert found == pytest.approx([*np.sin(heel) * (1 / 3 + np.tan(heel) ** 2 / 6), 0.5], abs=1e-9)


def test_box_trims_until_b_is_under_g():
    # With the keel 0.3 m deeper aft and as much shallower forward, B is 0.5 m aft and 0.515 m up.
    afloat = settle(BOX, Load(20, 4.5, 0.515), np.zeros(1))

    assert (afloat.level[0], np.tan(afloat.trim[0])) == pytest.approx((1, 0.06))


def test_area_under_the_curve_of_a_wall_sided_box():
    def area(heel):
        return (1 - np.cos(heel)) / 3 + (1 / np.cos(heel) + np.cos(heel) - 2) / 6

    curve, flooded = read(Load(20, 5, 0.5)), read(Load(20, 5, 0.5), np.radians(35))

    assert curve.intact[:2] == pytest.approx(area(np.radians([30, 40])))
    assert flooded.intact.area_30_to_40 == pytest.approx(
        area(np.radians(35)) - area(np.radians(30))
    )
    assert np.degrees(curve.deck_edge_angle) == pytest.approx(45)


def test_box_passes_some_criteria_and_fails_others():
    criteria = general_criteria(read(Load(20, 5, 0.5)).intact, gm=1 / 3)

    assert [c.criterion for c in criteria if not c.met] == ["area_to_30", "area_to_40"]


def test_angle_of_loll():
    assert np.tan(read(Load(20, 5, 0.85)).rest) == pytest.approx(
        np.sqrt(2 * (0.85 - 5 / 6) * 3), rel=1e-4
    )


def test_list_from_a_weight_off_the_centreline():
    tcg = 0.2 * (1 / 3 + 0.2**2 / 6)

    assert np.tan(read(Load(20, 5, 0.5, tcg)).rest) == pytest.approx(0.2, rel=1e-4)


def test_a_hull_that_turns_over_has_no_angle_of_rest():
    assert np.isnan(read(Load(20, 5, 1.9)).rest)


def test_largest_arm_and_vanishing_angle_match_a_fine_sweep():
    load, heel = Load(0.4 * TRANSOM.capacity, 27, 4.2), np.radians(np.arange(0.2, 130, 0.2))
    gz = settle(TRANSOM, load, heel).gz

    curve = read(load, shell=TRANSOM)

    assert curve.largest_arm == pytest.approx(gz.max(), rel=1e-4)
    assert curve.angle_of_largest == pytest.approx(heel[gz.argmax()], abs=0.004)
    assert curve.vanishing_angle == pytest.approx(heel[(gz < 0).argmax()], abs=0.004)
    assert curve.area_to_vanishing == pytest.approx(gz[gz > 0].sum() * np.radians(0.2), rel=1e-3)


@given(st.floats(0.05, 0.85), st.floats(-1, 1), st.floats(1, 5))
def test_buoyancy_equals_weight_at_every_heel(share, lcg, kg):
    load = Load(share * TRANSOM.capacity, 27.5 + lcg, kg)

    afloat = settle(TRANSOM, load, SURVEY)

    cut = TRANSOM.buoyancy(SURVEY, afloat.level, afloat.slope)
    assert cut.volume == pytest.approx(load.volume, rel=1e-6)
    assert afloat.gz[[0, -1]] == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("hull", FAMILY[::5], ids=lambda hull: f"{hull.section}-{hull.waterline}")
def test_arms_are_within_a_five_hundredth_of_the_beam_of_a_dense_integration(hull):
    load = Load(hull.hydrostatics(FAMILY_DRAFT)["volume"], 0.48 * hull.length, 3.5)
    heel = np.radians([10, 35, 60, 90, 130, 170])

    found = settle(Shell.of(fair(hull.offsets(21, 17))), load, heel).gz

    dense = [hull.righting_arm(load.volume, load.lcg, load.kg, angle) for angle in heel]
    assert found == pytest.approx(dense, abs=0.002 * hull.beam)


def loads_on_the_box(*items):
    """At 0, 2.5 ... 10 m, in tonnes and tonne-metres, for items of (mass, centre, aft, forward)."""
    found = girder_loads(
        np.linspace(0, 10, 5), Items(*np.array(items, dtype=float).T), BOX.hull.x, np.ones(41)
    )
    return np.array(found) / GRAVITY


def test_a_weight_amidships_sags_the_box_by_an_eighth_of_weight_times_length():
    shear, moment = loads_on_the_box((8, 5, np.nan, np.nan))

    assert shear[[0, 1, 3, 4]] == pytest.approx([0, -2, 2, 0])
    assert moment == pytest.approx([0, -2.5, -10, -2.5, 0])


def test_weights_in_the_ends_hog_it():
    _, moment = loads_on_the_box((4, 1, 0, 2), (4, 9, 8, 10))

    assert moment[2] == pytest.approx(4 * 4 - 4 * 2.5)


@pytest.mark.parametrize("centre", [4, 5, 6.5])
def test_a_weight_spread_like_the_buoyancy_bends_nothing(centre):
    assert loads_on_the_box((8, centre, 0, 10)) == pytest.approx(0, abs=1e-3)
