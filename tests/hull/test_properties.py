"""What must hold for any table of offsets, however unfair."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays

from carena.methods.hull.curves import fair_curves
from carena.methods.hull.fairing import fair
from carena.methods.hull.mesh import triangles
from carena.methods.hull.upright import immerse, upright
from hull.shapes import grid, level

FIGURES = ("volume", "kb", "bmt", "bml", "wetted_surface")


@st.composite
def tables(draw):
    """Uneven grids of arbitrary breadths, some of whose stations begin above the bottom."""
    stations, waterlines = draw(st.integers(2, 9)), draw(st.integers(3, 7))
    x = np.cumsum(draw(arrays(int, stations, elements=st.integers(1, 9))))
    z = np.cumsum(draw(arrays(int, waterlines, elements=st.integers(1, 4)))) / 4
    y = draw(arrays(int, (stations, waterlines), elements=st.integers(1, 999), fill=st.nothing()))
    zeros = draw(arrays(int, (stations, 1), elements=st.integers(0, waterlines - 2)))
    return grid(x, z - z[0], y / 256 * (np.arange(waterlines) >= zeros))


def figures(table, draft):
    found = level(table, draft)
    return np.array([getattr(found, name) for name in FIGURES])


@given(arrays(float, (7, 1), elements=st.floats(0, 9)), arrays(bool, 7))
def test_a_curve_stays_between_each_pair_of_its_points(values, corner):
    knots = np.array([0, 1, 1.1, 3, 7, 7.5, 9])
    places = np.linspace(knots[:-1], knots[1:], 9)

    found = fair_curves(knots, values, corner).at(places)

    assert (found >= np.minimum(values[1:], values[:-1]) - 1e-9).all()
    assert (found <= np.maximum(values[1:], values[:-1]) + 1e-9).all()


@given(tables())
def test_the_surface_is_no_wider_than_its_table(table):
    assert fair(table).y.max() <= table.y.max() * (1 + 1e-9)


@given(tables(), st.sampled_from([1 / 64, 0.5, 8]))
def test_scaling(table, scale):
    scaled = replace(table, x=table.x * scale, y=table.y * scale, z=table.z * scale)
    draft = 0.93 * table.z.max()

    expected = figures(table, draft) * scale ** np.array([3, 1, 1, 1, 2])

    assert figures(scaled, draft * scale) == pytest.approx(expected, rel=1e-6)


@given(tables(), st.integers(-500, 500), st.integers(-20, 20))
def test_shifting_the_origin(table, forward, up):
    shifted = replace(table, x=table.x + forward, z=table.z + up)
    draft = 0.93 * table.z.max()

    expected = figures(table, draft) + np.array([0, up, 0, 0, 0])

    assert figures(shifted, draft + up) == pytest.approx(expected, rel=1e-5, abs=1e-7)


@given(tables())
def test_turning_the_hull_end_for_end_and_listing_it_deck_first(table):
    turned = replace(table, x=-table.x).take(np.arange(len(table.x))[::-1])
    draft = 0.93 * table.z.max()

    assert figures(turned, draft) == pytest.approx(figures(table, draft), rel=1e-5)
    assert level(turned, draft).lcb == pytest.approx(-level(table, draft).lcb)


@given(tables())
def test_volume_and_its_centre_rise_with_draft(table):
    hull = fair(table)

    found = upright(hull, np.linspace(hull.keel.min(), hull.deepest_draft, 40)[1:])

    assert (np.diff(found.volume) > 0).all()
    assert (np.diff(found.kb) > 0).all()


@given(tables())
def test_the_mesh_is_watertight_and_holds_the_volume(table):
    hull = fair(table)
    faces = triangles(hull)
    _, corners = np.unique(faces.astype("f4").reshape(-1, 3), axis=0, return_inverse=True)
    corners = corners.reshape(-1, 3)
    edges = Counter(zip(corners.flat, np.roll(corners, 1, axis=1).flat, strict=True))

    assert all(count == 1 and edges[end, start] == 1 for (start, end), count in edges.items())
    whole = hull.weights @ immerse(hull, hull.top[:1]).area
    assert np.linalg.det(faces).sum() / 6 == pytest.approx(whole.item(), rel=0.02)
