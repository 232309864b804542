import re
from collections import defaultdict
from contextlib import closing
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import carena
from carena.project import Project
from carena.report.site.drawing.axes import Scale
from carena.report.site.drawing.chart import Chart
from carena.report.site.drawing.contours import contours
from carena.report.site.drawing.svg import BLUE, pen
from carena.report.site.sections.floating import loaded_position
from carena.report.site.sections.shape import Shape
from carena.report.site.ship import ship_facts
from carena.report.site.text import shown
from pages import LIST_TANGENT

NUMBERS = st.floats(-1e9, 1e9)


def paths(sheet, colour):
    drawing = ElementTree.fromstring(sheet.svg("A test"))
    return [part for part in drawing.iter() if part.get("stroke") == colour]


def facts_of(site, ship):
    with closing(carena.connect(site.parents[2])) as connection:
        return dict(ship_facts(Project(site.parents[2]), connection, [ship]))[ship]


@pytest.fixture(scope="module")
def wigley(site):
    return Shape.of(facts_of(site, "wigley"))


@given(st.lists(NUMBERS, max_size=5))
def test_scale_covers_its_values_with_a_few_distinct_labels(numbers):
    scale = Scale.covering(np.array(numbers), 6)

    assert all(-1e-5 <= scale.at(number) <= 1 + 1e-5 for number in numbers)
    assert 2 <= len(set(scale.labels)) == len(scale.ticks) <= 9


@given(NUMBERS)
def test_shown_number_is_true_to_four_digits(number):
    read = float(shown(number).replace(",", "").replace("−", "-"))

    assert read == pytest.approx(number, rel=5.1e-4, abs=1e-12)


@given(st.lists(st.tuples(NUMBERS, NUMBERS | st.just(np.nan)), min_size=1, max_size=6), st.text())
def test_any_curve_and_label_make_a_well_formed_drawing(points, label):
    chart = Chart("x [m]", "y [m]")
    chart.curve(label, *np.transpose(points), pen(0))

    for path in paths(chart.draw(), BLUE):
        assert not re.search("nan|inf", path.get("d"))
    assert bool(chart.series) == any(np.isfinite(y) for _, y in points)


def test_only_the_stretch_in_range_is_drawn_at_full_strength():
    chart = Chart("x [m]", "y [m]")
    chart.curve("", [0, 1, 2, 3], [0, 1, 2, 3], pen(0), [True, True, False, False])

    pale, full = paths(chart.draw(), BLUE)

    assert (pale.get("opacity"), pale.get("d").count("L")) == ("0.6", 3)
    assert (full.get("opacity"), full.get("d").count("L")) == (None, 1)


def test_contour_of_a_cone_is_one_closed_circle():
    x, y = np.mgrid[-2:2:41j, -2:2:41j]

    (line,) = contours(np.hypot(x, y), 1.23, x, y)

    assert np.hypot(*line) == pytest.approx(1.23, abs=0.002)
    assert line[:, 0].tolist() == line[:, -1].tolist()


def test_lines_of_a_wigley_hull_lie_on_its_formula(wigley):
    def half_breadth(x, z):
        return 3 * (1 - (x / 15 - 1) ** 2) * (1 - (np.minimum(z, 2) / 2 - 1) ** 2)

    assert wigley.waterline_heights.tolist() == [0, 0.5, 1, 1.5, 2, 2.5, 3]
    ((x, y),) = wigley.waterline(0.75)
    assert y == pytest.approx(half_breadth(x, 0.75), abs=0.015)
    assert (x.min(), x.max()) == (0, 30)
    ((x, z),) = wigley.buttock(1.2)
    assert half_breadth(x, z) == pytest.approx(1.2, abs=0.015)
    assert wigley.hull.x[wigley.fullest] == 15


def test_centres_of_a_listing_box_are_those_of_the_wall_sided_formula(site):
    # At a tangent t of heel, B moves BM t across and BM t² / 2 up, and BM is 1/3.
    tangent, facts = LIST_TANGENT, facts_of(site, "box")

    position = loaded_position(Shape.of(facts), *facts["loading_conditions"])

    assert (position.heeled, position.tilt) == pytest.approx((1, tangent), abs=1e-3)
    assert position.centres["B"] == pytest.approx(
        (5, 0.5, tangent / 3, 0.5 + tangent**2 / 6), abs=1e-3
    )
    assert position.centres["M"][1] == pytest.approx(0.5 + 1 / 3, abs=1e-3)


def test_buttocks_are_the_builders_own(wigley):
    points = [
        {"line": line, "x_m": x, "y_m": y, "z_m": z}
        for x in (5.0, 10.0, 20.0, 25.0)
        for line, y, z in (("keel", 0.05, x / 99), ("B1", 1.1, x / 20), ("sheer", x / 9, 3.0))
    ]

    assert replace(wigley, points=points).buttock_breadths.tolist() == [1.1]


def test_ship_without_offsets_has_no_shape():
    assert Shape.of(defaultdict(list)) is None
