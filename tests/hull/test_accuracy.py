"""Errors against formulas and published figures."""

import numpy as np
import pytest

from carena.methods.hull.fairing import fair
from carena.methods.hull.form import end_forms
from carena.methods.hull.upright import immerse, upright
from hull.formulas import FAMILY, FAMILY_DRAFT, WIGLEY, WIGLEY_EXACT, FormulaHull
from hull.published import REAL_HULLS
from hull.shapes import grid, level, margins_of, points
from hull.varied import random_cases
from projects import shared


@pytest.mark.parametrize("hull", [WIGLEY, FormulaHull(depth=6.25 * 1.25)], ids=["bare", "sides"])
def test_wigley_from_21_by_11_offsets(hull):
    found = vars(level(hull.offsets(21, 11), 6.25))

    assert {name: found[name] for name in WIGLEY_EXACT} == pytest.approx(WIGLEY_EXACT, rel=5e-4)


def test_wigley_entrance_and_half_breadths_off_the_table():
    hull, z = fair(WIGLEY.offsets(21, 11)), np.array([0.2, 4.4])

    assert hull.waterlines(z) == pytest.approx(WIGLEY.half_breadths(hull.x, z))
    draft = np.array([6.25])
    ends = end_forms(hull, immerse(hull, draft), upright(hull, draft), 0)
    assert ends[:3] == pytest.approx((np.arctan(0.95 / 5), 0, 0))


def test_family_from_21_by_9_offsets_between_waterlines():
    errors = []
    for hull in FAMILY:
        found = vars(level(hull.offsets(21, 9), FAMILY_DRAFT))
        errors += [found[name] / true - 1 for name, true in hull.hydrostatics(FAMILY_DRAFT).items()]

    assert np.abs(errors).mean() < 0.003


def test_a_rockered_keel_is_found_between_waterlines():
    hull = FormulaHull("elliptic", "transom", rocker=4)

    faired = fair(hull.offsets(21, 9))

    assert faired.keel[:-2] == pytest.approx(4 * (faired.x[:-2] / 50 - 1) ** 2, abs=1.25 / 3)
    assert level(hull.offsets(21, 9), 5).volume == pytest.approx(
        hull.hydrostatics(5)["volume"], rel=0.01
    )


def test_the_truth_is_inside_the_uncertainty_nine_times_in_ten():
    inside = []
    for hull, table, rounding, draft in random_cases(200, seed=1):
        value, coarseness, rounded = np.array(margins_of(table, draft, rounding))[:, :4]
        true = hull.hydrostatics(draft, cells=150)
        errors = np.abs(value - [true[name] for name in ("volume", "kb", "bmt", "bml")])
        inside.append(errors <= coarseness + rounded)

    assert np.mean(inside, axis=0).min() >= 0.9


def test_a_step_drawn_with_two_stations_is_not_coarseness():
    body, fin = [(0, 1), (2, 1), (2, 3)], [(0.1, 0), (0.1, 1), (2, 1), (2, 3)]
    table = points({0: body, 3.99: body, 4: fin, 6: fin, 6.01: body, 10: body})

    found = margins_of(table, 1.5)

    assert abs(found.value[0] - 20.402) < found.coarseness[0] < 0.02


@pytest.mark.parametrize("name", REAL_HULLS)
def test_published_volume(name):
    table, draft, volume = REAL_HULLS[name](shared("reference/offsets"))

    assert level(table, draft).volume == pytest.approx(volume, rel=0.01 if name == "Tug" else 0.005)


def test_a_raked_stem_leaves_a_straight_keel_on_the_base_line():
    x, z = np.linspace(-30, 30, 21), np.linspace(0, 8, 9)
    place = np.maximum(-x[:, None] / 30, x[:, None] / (22 + z))
    y = 5 * np.maximum(1 - place**2, 0) * (1 - (1 - z / 8) ** 2)

    # Each waterline is two parabolas, of area 2/3 x 10 x (52 + z) times the section's shape.
    exact = 20 / 3 * (52 * 16 / 3 + 80 / 3)

    assert not fair(grid(x, z, y)).keel[:34].any()
    assert level(grid(x, z, y), 8).volume == pytest.approx(exact, rel=0.002)
