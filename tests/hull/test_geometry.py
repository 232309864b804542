"""Small hulls whose answers can be worked by hand."""

from dataclasses import astuple, replace

import numpy as np
import pytest

from carena.methods.hull.fairing import built_up, fair
from carena.methods.hull.form import end_forms
from carena.methods.hull.offsets import HullError, WaterlineEnd, with_topsides
from carena.methods.hull.planking import planked
from carena.methods.hull.upright import immerse, upright
from hull.shapes import box, grid, level, points


@pytest.mark.parametrize("draft", [1, 1 - 1e-9, 1 + 1e-9])
def test_box_on_a_tabulated_waterline_and_a_hair_either_side(draft):
    found = level(box(), draft)

    assert (found.volume, found.waterplane_area, found.kb) == pytest.approx((20, 20, 0.5))
    assert (found.bmt, found.bml, found.wetted_surface) == pytest.approx((1 / 3, 25 / 3, 44))


def test_box_floating_at_its_deck_still_has_its_waterplane():
    assert level(box(), 2).waterplane_area == pytest.approx(20)


def test_box_far_from_the_origin():
    found = level(box(x=(100, 110)), 1)

    assert (found.bml, found.lcb, found.lcf) == pytest.approx((25 / 3, 105, 105))


def test_box_listed_deck_first():
    assert vars(level(box(z=(2, 1, 0)), 1)) == pytest.approx(vars(level(box(), 1)))


def test_box_with_its_origin_at_mid_depth():
    found = level(box(z=(-1, 1)), 0.5)

    assert (found.volume, found.mean_draft, found.kb) == pytest.approx((30, 1.5, -0.25))


def test_box_given_with_its_bottom_and_deck():
    outline = [(0, 0), (0.5, 0), (1, 0), (1, 2), (0, 2)]

    found = level(points({0: outline, 10: outline}), 1)

    assert (found.volume, found.wetted_surface) == pytest.approx((20, 44))


def test_undeclared_chine_does_not_bulge():
    hull = fair(grid([0, 10], [0, 1, 2, 3], [[0, 1, 1, 1]] * 2))

    assert hull.y.max() <= 1
    assert hull.waterlines(np.linspace(0, 3, 301)).max() <= 1 + 1e-12


def test_declared_chine_is_straight_on_both_sides():
    table = grid([0, 10], [0, 1, 2, 3], [[0, 1, 1, 1]] * 2)

    found = level(replace(table, knuckle=table.z == 1), 2)

    assert found.largest_section == pytest.approx(3)
    assert found.wetted_surface == pytest.approx(20 * (np.sqrt(2) + 1) + 6)


def test_chine_that_rises_along_the_hull_stays_sharp():
    table = points({0: [(0, 0), (1, 0.5), (1, 3)], 10: [(0, 0), (1, 1.5), (1, 3)]})

    assert level(
        replace(table, knuckle=np.tile([False, True, False], 2)), 2
    ).volume == pytest.approx(30)


def test_chine_that_some_stations_lack():
    chined, straight = [(0, 0), (1, 1), (1, 2)], [(0, 0), (1, 2)]
    table = points({0: chined, 5: chined, 10: straight})
    hull = fair(replace(table, knuckle=table.z == 1))

    assert immerse(hull, np.array([2.0])).area[hull.stations, 0] == pytest.approx([3, 3, 2])


def test_level_step_beside_a_bar_keel():
    section = [(0.1, 0), (0.1, 0.37), (2, 0.37), (2, 2)]

    assert level(points({0: section, 10: section}), 1).volume == pytest.approx(
        10 * (0.074 + 4 * 0.63)
    )


def test_bulb_has_area_but_no_waterplane():
    hull = fair(grid([0, 5, 10], [0, 1, 2, 3], [[1, 1, 1, 1], [1, 1, 1, 1], [0, 0.5, 0, 0]]))

    cut = immerse(hull, np.array([2.5]))
    ends = end_forms(hull, cut, upright(hull, np.array([2.5])), 0)

    assert 1 <= cut.area[-1, 0] <= 4 / 3
    assert cut.breadth[-1, 0] == 0
    assert (ends.bulb_area, ends.transom_area) == pytest.approx((cut.area[-1, 0], 5))


def test_cut_up_stern_is_not_wet_where_there_is_no_hull():
    full = [1.2] * 4
    hull = fair(grid([0, 1, 2, 10], [0, 1, 2, 3], [[0, 0, 0, 1.2], [0, 0, 0, 1.2], full, full]))

    assert not immerse(hull, np.array([1.5])).skin[hull.x <= 1].any()


def test_keel_drag():
    found = level(points({0: [(1, -1), (1, 2)], 10: [(1, 0), (1, 2)]}), 1)

    assert (found.volume, found.draft_aft, found.draft_forward) == pytest.approx((30, 2, 1))


def test_a_fin_does_not_tilt_the_line_of_the_keel():
    body, fin = [(0, 1), (2, 1), (2, 3)], [(0.1, 0), (0.1, 1), (2, 1), (2, 3)]

    found = level(points({0: body, 1.99: body, 2: fin, 4.5: fin, 4.51: body, 10: body}), 1.5)

    assert (found.volume, found.draft_aft - found.draft_forward) == pytest.approx(
        (20.502, 0), abs=0.01
    )


@pytest.mark.parametrize("rake", [{0: 1.6}, {0: 1.6, 2: 1.067, 4: 0.533}], ids=["bare", "stations"])
def test_barge_with_a_straight_rake(rake):
    keel = rake | {6: 0, 20: 0}

    barge = level(points({x: [(3, z), (3, 2)] for x, z in keel.items()}), 1.3)

    assert barge.volume == pytest.approx(6 * 1.3 * (14 + 4.875 / 2), rel=5e-4)
    assert barge.waterplane_area == pytest.approx(6 * (14 + 4.875), rel=5e-4)


def test_barge_with_a_pointed_bow():
    assert level(grid([0, 30, 40], [0, 2], [[3, 3], [3, 3], [0, 0]]), 1).volume == pytest.approx(
        210
    )


@pytest.mark.parametrize("draft", [0.31, 0.5, 0.77])
def test_raked_flat_bottom_leaves_the_water_between_sections(draft):
    found = level(points({0: [(1, 0), (1, 2)], 10: [(1, 1), (1, 2)]}), draft)

    assert found.forward_end == pytest.approx(10 * draft)
    assert (found.waterplane_area, found.lcf) == pytest.approx((20 * draft, 5 * draft), rel=2e-3)
    assert found.volume == pytest.approx(10 * draft**2, rel=2e-3)


def test_tumblehome_and_sections_with_different_numbers_of_points():
    def circle(count):
        angles = np.linspace(0, 0.8 * np.pi, count)
        return list(zip(np.sin(angles), 1 - np.cos(angles), strict=True))

    found = level(points({0: circle(9), 3: circle(14), 10: circle(11)}), 1.5)

    assert found.volume == pytest.approx(10 * (2 * np.pi / 3 + np.sqrt(3) / 4), rel=1e-3)


def test_sheer_limits_the_draft_and_leaves_the_underbody_alone():
    hull = fair(points({x: [(1, 0), (1, top)] for x, top in ((0, 2.5), (4, 2), (10, 3))}))

    assert hull.deepest_draft == 2
    assert upright(hull, np.array([1.9])).volume == pytest.approx([38])


def test_forecastle_step_leaves_the_underbody_alone():
    low = [(0, 0), (0.8, 0.5), (1, 1), (1, 2)]
    stepped = points({0: low, 5: low, 5.5: [*low, (1, 4)], 10: [*low, (1, 4)]})

    flush = level(points({0: low, 10: low}), 1.5)

    assert level(stepped, 1.5).volume == pytest.approx(flush.volume, rel=5e-3)


def test_empty_stations_beyond_the_ends_add_nothing():
    rows = [[0, 0], [0, 0], [1, 1], [0, 0], [0, 0]]

    found = level(grid([-5, 0, 5, 10, 15], [0, 2], rows), 1)

    assert vars(found) == pytest.approx(vars(level(grid([0, 5, 10], [0, 2], rows[1:-1]), 1)))


def test_keel_closes_a_table_that_stops_short():
    wedge = grid([0, 10], [1, 2, 3], [[1.5, 2.5, 3.5]] * 2)

    assert level(wedge, 2, keel_half_breadth_m=0.5).volume == pytest.approx(60)


def test_topsides_with_tumblehome():
    assert upright(built_up(fair(box()), 4, 0.5), np.array([4])).volume == pytest.approx([40 + 30])
    assert with_topsides(box(), 4, 0.5).y.tolist() == [1, 1, 1, 0.5] * 2


def test_topsides_change_nothing_below_them():
    hull = fair(grid([0, 1, 5, 10], [0, 1, 2], [[0, 0, 1], [1, 2, 2.2], [1, 2, 3], [0, 1, 1.5]]))
    drafts = np.array([0.7, 2])

    np.testing.assert_allclose(
        astuple(upright(built_up(hull, 9, 1), drafts)), astuple(upright(hull, drafts))
    )


def test_waterline_ends_by_position_and_by_triangle_agree():
    def volume(x, area):
        ends = [WaterlineEnd(True, z, x, area) for z in (0, 1, 2)]
        return level(box(), 1, ends).volume

    assert volume(np.nan, 1.0) == pytest.approx(volume(12, np.nan))
    assert 22 <= volume(12, np.nan) < 24


def test_planking_grows_a_box_on_sides_bottom_and_ends():
    outside = upright(planked(fair(box()), 0.1), np.array([1.0]))

    assert outside.volume == pytest.approx([10.2 * 2.2 * 1.1])


@pytest.mark.parametrize(
    "section",
    [
        pytest.param([(0, 1), (2, 1), (2, 0), (3, 0), (3, 2)], id="from-the-wet-deck"),
        pytest.param([(2, 2), (2.5, 0), (3, 2)], id="one-float"),
    ],
)
def test_multihull_is_refused(section):
    with pytest.raises(HullError, match="multihull"):
        fair(points({0: section, 10: section}))


@pytest.mark.parametrize(
    ("table", "words"),
    [
        (grid([0], [0, 1], [[1, 1]]), "no volume"),
        (grid([0, 1], [0], [[1], [1]]), "no volume"),
        (grid([0, 1], [0, 1], [[0, 0], [0, 0]]), "no volume"),
        (grid([0, 1, 2], [0, 1], [[1, 1], [0, 0], [1, 1]]), "x = 1 m has no breadth"),
    ],
)
def test_what_is_no_hull_is_refused(table, words):
    with pytest.raises(HullError, match=words):
        fair(table)


def test_scattered_corners_do_not_twist_the_hull():
    heights = np.linspace(0, 2, 9)
    plain = grid(np.arange(7), heights, [heights] * 7)
    corners = ((plain.x == 1) & (plain.z == 0.25)) | ((plain.x == 2) & (plain.z == 1.75))
    flared = replace(plain, y=plain.y**2, knuckle=corners)

    breadths = fair(flared).waterlines(np.array([1.0]))

    assert breadths == pytest.approx(1, abs=1e-3)


def test_a_bulb_stays_under_water_when_the_stem_head_overhangs_it():
    bow = [(0, 0), (0.6, 0.5), (0, 1), (0, 2.5), (1, 4)]
    hull = fair(points({0: [(1, 0), (1, 4)], 9: bow, 10: [(0, 4)]}))

    assert not hull.waterlines(np.array([1.5, 2]))[hull.x > 9].any()
